import { dirname, resolve } from "../../../src-common/paths.js";
import { ConfigError, RuleNameError } from "../errors/index.js";
import { nameOf } from "./checks.js";
import { passedOverIn } from "./find.js";
import { SETTING_KEYS, type Layer } from "./layers.js";
import type { FileConfig } from "./project.js";

function describeLayer({ document, path }: Layer): string {
  if (document?.file === undefined) return "command line";
  return path.length === 0 ? document.file : `${document.file} (${nameOf(path)})`;
}

/** A file's settings and where each came from, as JSON. */
export function describeConfig(path: string, { settings, origins, configFile, extended, ignored }: FileConfig): string {
  const keys = SETTING_KEYS.filter((key) => key !== "grammar" || settings.grammar !== undefined);
  const passedOver = passedOverIn(dirname(resolve(path)), configFile).filter((file) => !extended.includes(file));
  const description = {
    file: resolve(path),
    configFile: configFile ?? null,
    ...(extended.length > 0 && { extends: extended }),
    ...(passedOver.length > 0 && { passedOver }),
    ignored,
    settings: Object.fromEntries(keys.map((key) => [key, settings[key] ?? "off"])),
    sources: Object.fromEntries(keys.map((key) => [key, origins[key]?.map(describeLayer).join(" and ") ?? "default"])),
  };
  return `${JSON.stringify(description, undefined, 2)}\n`;
}

/** Rule names can be checked only once the queries are read. This points such an error at the name in the file. */
export function blameConfig(error: unknown, { origins }: FileConfig): unknown {
  if (!(error instanceof RuleNameError)) return error;
  const { setting, rule } = error;
  for (const { values, document, path } of origins[setting] ?? []) {
    const index = values[setting]?.indexOf(rule) ?? -1;
    if (document === undefined || index === -1) continue;
    return new ConfigError(error.message, document.locate([...path, setting, index], "value"));
  }
  return error;
}
