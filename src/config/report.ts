import { resolve } from "node:path";
import { ConfigError } from "../errors/index.js";
import { nameOf } from "./checks.js";
import { SETTING_KEYS, type Layer } from "./layers.js";
import type { FileConfig } from "./project.js";

function describeLayer({ document, path }: Layer): string {
  if (document?.file === undefined) return "command line";
  return path.length === 0 ? document.file : `${document.file} (${nameOf(path)})`;
}

/** A file's settings and where each came from, as JSON. */
export function describeConfig(path: string, { settings, origins, configFile, ignored }: FileConfig): string {
  const keys = SETTING_KEYS.filter((key) => key !== "grammar" || settings.grammar !== undefined);
  const description = {
    file: resolve(path),
    configFile: configFile ?? null,
    ignored,
    settings: Object.fromEntries(keys.map((key) => [key, settings[key] ?? "off"])),
    sources: Object.fromEntries(keys.map((key) => [key, origins[key]?.map(describeLayer).join(" and ") ?? "default"])),
  };
  return `${JSON.stringify(description, undefined, 2)}\n`;
}

/** Rule names can be checked only once the queries are read. This points such an error at the name in the file. */
export function blameConfig(error: unknown, { origins }: FileConfig): unknown {
  if (!(error instanceof ConfigError) || error.file !== undefined) return error;
  const quoted = /"(.*?)"/.exec(error.message)?.[1];
  for (const { values, document, path } of origins.disable ?? []) {
    const index = values.disable?.findIndex((name) => name === quoted) ?? -1;
    if (document === undefined || index === -1) continue;
    return new ConfigError(error.message, document.locate([...path, "disable", index], "value"));
  }
  return error;
}
