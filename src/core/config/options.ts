import { resolve } from "../../../src-common/paths.js";
import { BUILT_IN_STYLES } from "../format/assets.js";
import { absolutePath, boolean, inside, mappingOf, problem, text } from "./checks.js";
import { documentOf } from "./document.js";
import { Project, type FileConfig } from "./project.js";
import { CONFIG_CHECKS, type FormatOptions, LANGUAGE_CHECKS } from "./schema.js";

const checkOptions = mappingOf<FormatOptions>({
  ...CONFIG_CHECKS,
  filePath: absolutePath,
  ...LANGUAGE_CHECKS,
  ignored: boolean,
  configFile: text,
});

/** Checks and resolves the options that a program passed. No configuration file is read. */
export function resolveOptions(options: unknown): { config: FileConfig; filePath: string | undefined } {
  const spot = { document: documentOf(options), base: resolve(), path: [] };
  const checked = checkOptions(options, spot);
  if (checked.grammar !== undefined && BUILT_IN_STYLES.has(checked.style ?? "standard")) {
    throw problem(inside(spot, "style"), "with a grammar, style must be the path of a query for that grammar.");
  }
  const config = new Project(checked, spot.document, spot.base).configFor(checked.filePath);
  return { config: { ...config, ignored: config.ignored || checked.ignored === true }, filePath: checked.filePath };
}
