import { dirname, resolve } from "../../../src-common/paths.js";
import { ConfigError, SettingError } from "../errors/index.js";
import { SETTING_LIST, type SettingName } from "../format/settings.js";
import { nameOf } from "./checks.js";
import { passedOverIn } from "./find.js";
import type { Layer } from "./layers.js";
import type { FileConfig } from "./project.js";

function describeLayer({ document, path }: Layer): string {
  if (document?.file === undefined) return "command line";
  return path.length === 0 ? document.file : `${document.file} (${nameOf(path)})`;
}

/** A file's settings and where each came from, as JSON. */
export function describeConfig(path: string, { settings, origins, configFile, extended, ignored }: FileConfig): string {
  const keys = SETTING_LIST.flatMap(([name, { languageOnly }]) => (languageOnly && !(name in settings) ? [] : name));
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

/** Some faults of a setting show only when its formatter is loaded. This gives such an error its place in the file. */
export function blameConfig(error: unknown, { origins }: FileConfig): unknown {
  if (!(error instanceof SettingError)) return error;
  const setting = error.setting as SettingName;
  for (const { values, document, path } of origins[setting] ?? []) {
    const inList = error.item === undefined ? [] : [(values[setting] as string[]).indexOf(error.item)];
    if (document === undefined || inList[0] === -1) continue;
    return new ConfigError(error.message, document.locate([...path, setting, ...inList], "value"));
  }
  return error;
}
