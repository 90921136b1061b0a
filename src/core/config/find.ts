// Finds the configuration file in a folder.
// cosmiconfig cannot do the search: making an explorer runs .config/config.js, and it reads the disk without the host.
import { host } from "../../../src-common/host.js";
import { basename, dirname, join } from "../../../src-common/paths.js";
import { FormatError } from "../errors/index.js";
import { readText } from "../text/read.js";
import { scanJson } from "./document.js";

const PACKAGE_FILE = "package.json";
export const PACKAGE_KEY = "ncl-fmt";
/** Within one folder, the first of these wins. package.json comes after them. */
const FILE_NAMES = [".ncl-fmtrc", ".ncl-fmtrc.json", ".ncl-fmtrc.yaml", ".ncl-fmtrc.yml", ".ncl-fmtrc.ncl"];

/** A package.json that does not hold our key is never an error, whatever is wrong with it. */
function holdsSettings(packageFile: string): boolean {
  let text = "";
  try {
    if (isFile(packageFile)) text = readText(packageFile);
    return text.includes(`"${PACKAGE_KEY}"`) && JSON.parse(text)?.[PACKAGE_KEY] !== undefined;
  } catch (error) {
    return !(error instanceof FormatError) && scanJson(text).keys.includes(PACKAGE_KEY);
  }
}

/** Anything but a folder counts, so that a named pipe gets an error and is not silently skipped. */
function isFile(path: string): boolean {
  return (host().files.stat(path)?.kind ?? "folder") !== "folder";
}

/** The configuration file in `folder` itself, if there is one. */
export function configFileIn(folder: string): string | undefined {
  const packageFile = join(folder, PACKAGE_FILE);
  const file = FILE_NAMES.map((name) => join(folder, name)).find(isFile);
  return file ?? (holdsSettings(packageFile) ? packageFile : undefined);
}

/**
 * Files that look like a configuration and are not the one in use, from `folder` up to that one's. Other tools have
 * taught people cosmiconfig's names, such as ncl-fmt.config.js and .config/ncl-fmtrc.yaml.
 */
export function passedOverIn(folder: string, configFile: string | undefined): string[] {
  const customary = host().load("cosmiconfig")?.getDefaultSearchPlaces(PACKAGE_KEY) ?? [];
  const files = [...new Set([...FILE_NAMES, ...customary])]
    .map((name) => join(folder, name))
    .filter((file) => file !== configFile && (basename(file) === PACKAGE_FILE ? holdsSettings(file) : isFile(file)));
  const isLast = dirname(folder) === folder || (configFile !== undefined && dirname(configFile) === folder);
  return isLast ? files : [...files, ...passedOverIn(dirname(folder), configFile)];
}
