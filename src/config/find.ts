import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { asConfigFault, ConfigError } from "../errors/index.js";
import { readTextFile } from "../files/read.js";
import { parseJson, parseNickel, parseYaml, section, type ConfigDocument } from "./document.js";
import { cosmiconfigLibrary } from "./libraries.js";

const PACKAGE_FILE = "package.json";
const PACKAGE_KEY = "ncl-fmt";
/** Within one folder, the first of these wins. package.json comes after them. */
const FILE_NAMES = [".ncl-fmtrc", ".ncl-fmtrc.json", ".ncl-fmtrc.yaml", ".ncl-fmtrc.yml", ".ncl-fmtrc.ncl"];
const SCRIPT_EXTENSION = /\.[cm]?[jt]s$/i;

function parse(text: string, file: string): ConfigDocument {
  const extension = extname(file).toLowerCase();
  if (extension === ".ncl") return parseNickel(text, file);
  return extension === ".json" ? parseJson(text, file) : parseYaml(text, file);
}

/** Undefined for a package.json without our key. */
function load(file: string): ConfigDocument | undefined {
  // Read first: cosmiconfig would wait on a pipe, pass over an unreadable file, and take UTF-16 for UTF-8.
  const text = asConfigFault(() => readTextFile(file));
  const loader = (): object => {
    const document = parse(text, file);
    // The settings stay wrapped, or cosmiconfig would follow an `$import` key.
    if (basename(file, extname(file)) !== "package") return document;
    const settings = section(document, PACKAGE_KEY);
    return settings.value === undefined ? {} : { [PACKAGE_KEY]: settings };
  };
  const explorer = new (cosmiconfigLibrary().ExplorerSync)({
    searchPlaces: [basename(file)],
    searchStrategy: "none",
    packageProp: PACKAGE_KEY,
    loaders: { default: loader },
    transform: (result) => result,
  });
  const found = explorer.search(dirname(file));
  if (found?.isEmpty) return { file, value: null, locate: () => ({ file }) };
  return found?.config as ConfigDocument | undefined;
}

/** A package.json that does not concern us is never an error, whatever is wrong with it. */
function mayHoldSettings(packageFile: string): boolean {
  try {
    return existsSync(packageFile) && readTextFile(packageFile).includes(`"${PACKAGE_KEY}"`);
  } catch {
    return false;
  }
}

/** The configuration in `folder` itself, if there is one. */
export function findConfigIn(folder: string): ConfigDocument | undefined {
  for (const name of FILE_NAMES) {
    const file = join(folder, name);
    if (existsSync(file) && !statSync(file).isDirectory()) return load(file);
  }
  const packageFile = join(folder, PACKAGE_FILE);
  return mayHoldSettings(packageFile) ? load(packageFile) : undefined;
}

/** Reads a configuration file that the user named. */
export function readConfig(file: string): ConfigDocument {
  if (SCRIPT_EXTENSION.test(file)) {
    throw new ConfigError("JavaScript configuration is not loaded; write it in YAML, JSON or Nickel", { file });
  }
  const document = load(file);
  if (document === undefined) throw new ConfigError(`there is no "${PACKAGE_KEY}" key in this file`, { file });
  return document;
}
