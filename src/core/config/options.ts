import { resolve } from "../../../src-common/paths.js";
import { BUILT_IN_STYLES } from "../format/query-files.js";
import type { Settings } from "../format/settings.js";
import { absolutePath, boolean, checkOf, entriesOf, inside, mappingOf, problem, type Spot, text } from "./checks.js";
import { documentOf } from "./document.js";
import { mergeLayers } from "./layers.js";
import { Project, type FileConfig } from "./project.js";
import { CONFIG_CHECKS, type FormatOptions, LANGUAGE_CHECKS, type LanguageValues, SETTING_CHECKS } from "./schema.js";

const checkLanguage = mappingOf<LanguageValues>({ ...SETTING_CHECKS, ...LANGUAGE_CHECKS });

function injectedSettings(value: unknown, spot: Spot): Record<string, Settings> {
  const settingsOf = (name: string, values: unknown): Settings =>
    mergeLayers([{ values: checkLanguage(values, inside(spot, name)), path: [] }]).settings;
  return Object.fromEntries(entriesOf(value, spot).map(([name, values]) => [name, settingsOf(name, values)]));
}

const checkOptions = mappingOf<FormatOptions>({
  ...CONFIG_CHECKS,
  filePath: absolutePath,
  ...LANGUAGE_CHECKS,
  injected: checkOf({ type: "object" }, injectedSettings),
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
  if (checked.injected) config.settings.injected = checked.injected as Record<string, Settings>;
  return { config: { ...config, ignored: config.ignored || checked.ignored === true }, filePath: checked.filePath };
}
