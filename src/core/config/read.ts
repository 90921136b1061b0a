// Reads and checks one configuration file.
import { basename, dirname, extname } from "../../../src-common/paths.js";
import { strayCause } from "../../../src-common/stray-characters.js";
import { asConfigFault, ConfigError, placeAt } from "../errors/index.js";
import { readText } from "../text/read.js";
import { mappingOf } from "./checks.js";
import { type ConfigDocument, parseJson, parseNickel, parseYaml, section } from "./document.js";
import { PACKAGE_KEY } from "./find.js";
import { type Config, CONFIG_CHECKS } from "./schema.js";

/** A configuration that has passed its checks, with its paths made absolute. */
export interface CheckedConfig {
  config: Config;
  document: ConfigDocument;
}

const SCRIPT_EXTENSION = /\.[cm]?[jt]s$/i;
const checkConfig = mappingOf<Config>(CONFIG_CHECKS);

/** Reads a configuration file that was found, or that the user named. Throws ConfigError. */
export function readConfig(file: string): CheckedConfig {
  if (SCRIPT_EXTENSION.test(file)) {
    throw new ConfigError("JavaScript configuration is not loaded; write it in YAML, JSON or Nickel", { file });
  }
  const text = asConfigFault(() => readText(file));
  try {
    return checked(text, file);
  } catch (error) {
    // Nickel's parser names such characters itself.
    const offset = extname(file).toLowerCase() === ".ncl" ? undefined : offsetOf(error, text);
    const stray = offset === undefined ? undefined : strayCause(text, offset, (mended) => firstFault(mended, file));
    throw stray ? new ConfigError(stray.message, placeAt(text, stray.offset, file)) : error;
  }
}

function checked(text: string, file: string): CheckedConfig {
  const document = documentIn(text, file);
  return { config: checkConfig(document.value ?? {}, { document, base: dirname(file), path: [] }), document };
}

function documentIn(text: string, file: string): ConfigDocument {
  if (text.trim() === "") return { file, value: null, locate: () => ({ file }) };
  const extension = extname(file).toLowerCase();
  const document = (extension === ".ncl" ? parseNickel : extension === ".json" ? parseJson : parseYaml)(text, file);
  if (basename(file) !== `package${extname(file)}`) return document;
  const settings = section(document, PACKAGE_KEY);
  if (settings.value === undefined) throw new ConfigError(`there is no "${PACKAGE_KEY}" key in this file`, { file });
  return settings;
}

/** A stray character often leaves valid YAML that means something else, so a failed check counts as well as bad syntax. */
function firstFault(text: string, file: string): number | undefined {
  try {
    checked(text, file);
    return undefined;
  } catch (error) {
    return offsetOf(error, text) ?? 0;
  }
}

/** Where in `text` a ConfigError points. */
function offsetOf(error: unknown, text: string): number | undefined {
  if (!(error instanceof ConfigError) || error.position === undefined) return undefined;
  const lines = text.split("\n", error.position.line);
  const lastLine = Array.from(lines.pop() ?? "").slice(0, error.position.column - 1);
  return [...lines, lastLine.join("")].join("\n").length;
}
