// The settings that keep the example with no new rule.
import { unlessFormatError } from "../errors/index.js";
import { rulesIn } from "../engine/index.js";
import { readLayer } from "../format/load-style.js";
import { builtInFile, withEditions } from "../format/query-files.js";
import type { Rule } from "../engine/query/rule.js";
import { loadLanguages } from "../format/load-languages.js";
import { MAX_INDENT, NEWEST_EDITION, type Settings } from "../format/settings.js";
import type { Differences } from "./differences.js";
import { basicTastes, gapsReached } from "./taste.js";
import type { Workshop } from "./workshop.js";

/** One line of a configuration. */
export interface Alternative {
  key: "style" | "edition" | "indent" | "enable" | "disable";
  value: string | number;
}

/** `tastes` are the rules of later layers that are in the way. */
export async function alternativesFor(
  shop: Workshop,
  differences: Differences,
  tastes: readonly string[],
): Promise<Alternative[]> {
  const { settings, queries, style } = shop.setup;
  const offer = (key: Alternative["key"], values: Iterable<string | number>): Alternative[] =>
    [...values].map((value) => ({ key, value }));
  const readyMade = [...queries.readyMadeRules()];
  const rulesOfFile = (file: string): Rule[] =>
    withEditions(file, settings.edition).flatMap((layer) => rulesIn(style.grammar, readLayer(builtInFile(layer))));
  const { misspaced } = differences;
  const reaches = (rules: readonly Rule[]): boolean => gapsReached(shop, rules, misspaced).length === misspaced.length;
  const offered = [
    ...offer("indent", differences.shifts.size > 0 ? indentOf(shop.text) : []),
    ...offer(
      "enable",
      readyMade.flatMap(([name, file]) => (reaches(rulesOfFile(file)) ? [name] : [])),
    ),
    ...offer(
      "disable",
      [...new Set([...tastes, ...basicTastes(shop, differences)])].filter((replaces) =>
        shop.keeps({ clauses: [], replaces }),
      ),
    ),
    ...offer("edition", queries.builtInStyles.length > 0 ? [NEWEST_EDITION] : []),
    ...offer("style", queries.builtInStyles),
  ];
  const found: Alternative[] = [];
  for (const alternative of offered) {
    const { key, value } = alternative;
    const now = settings[key];
    if ([now].flat().includes(value)) continue;
    const changed = { ...settings, [key]: Array.isArray(now) ? [...now, value] : value };
    if (await keeps(changed, shop.text).catch(unlessFormatError)) found.push(alternative);
  }
  return found;
}

async function keeps(settings: Settings, text: string): Promise<boolean> {
  const { checked, dispose } = await loadLanguages({ ...settings, verify: "off" });
  try {
    return checked.format(text).text === text;
  } finally {
    dispose();
  }
}

/** The step of the first line that is indented. */
function indentOf(text: string): Settings["indent"][] {
  const margin = /^[ \t]+(?=\S)/m.exec(text)?.[0];
  if (margin === undefined || margin.length > MAX_INDENT) return [];
  return [margin.startsWith("\t") ? "tab" : margin.length];
}
