// The settings that keep the example with no new rule.
import { rulesIn } from "../engine/index.js";
import { directMatcher } from "../engine/query/direct-matcher.js";
import { ROOT } from "../engine/syntax/tree.js";
import { readLayer } from "../format/load-style.js";
import { builtInFile, withEditions } from "../format/query-files.js";
import type { Rule } from "../engine/query/rule.js";
import { influencesIn } from "../engine/inspect/trial.js";
import { BUILT_IN_STYLES, readyMadeRules } from "../format/assets.js";
import { loadLanguages } from "../format/load-languages.js";
import { MAX_INDENT, NEWEST_EDITION, type Settings } from "../format/settings.js";
import type { Differences } from "./differences.js";
import { unlessFormatError, type Workshop } from "./workshop.js";

/** One line of a configuration. */
export interface Alternative {
  key: "style" | "edition" | "indent" | "enable" | "disable";
  value: string | number;
}

export async function alternativesFor(shop: Workshop, differences: Differences): Promise<Alternative[]> {
  const { settings, style } = shop.setup;
  const isNickel = settings.grammar === undefined;
  const offer = (key: Alternative["key"], values: Iterable<string | number>): Alternative[] =>
    [...values].map((value) => ({ key, value }));
  const readyMade = isNickel ? [...readyMadeRules()] : [];
  const rulesOfFile = (file: string): Rule[] =>
    withEditions(file, settings.edition).flatMap((layer) => rulesIn(style.grammar, readLayer(builtInFile(layer))));
  const rulesNamed = (name: string): Rule[] => style.rules.filter((rule) => rule.name === name);
  const reaches = (rules: readonly Rule[]): boolean => reachesAll(shop, rules, differences);
  const offered = [
    ...offer("indent", differences.shifts.size > 0 ? indentOf(shop.text) : []),
    ...offer(
      "enable",
      readyMade.flatMap(([name, file]) => (reaches(rulesOfFile(file)) ? [name] : [])),
    ),
    ...offer(
      "disable",
      mattersOfTaste(shop, differences).filter(
        (name) => reaches(rulesNamed(name)) && shop.keeps({ clauses: [], replaces: name }),
      ),
    ),
    ...offer("edition", isNickel ? [NEWEST_EDITION] : []),
    ...offer("style", isNickel ? BUILT_IN_STYLES.keys() : []),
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

/** Whether each difference is in, or beside, a construct that the rules match. That spares loading most of them. */
function reachesAll({ sites }: Workshop, rules: readonly Rule[], { misspaced }: Differences): boolean {
  const { tree, tokens } = sites;
  let gaps = misspaced;
  const numbered = rules.map((rule, index) => ({ rule, index }));
  directMatcher(tree.vocabulary, numbered).run(tree, (_, { node: [node] }) => {
    // A rule reaches past what it captures: up to the end of a scope, or to the next line.
    let outer = Math.max(tree.parent[node], ROOT);
    while (outer !== ROOT && tree.after[outer + 1] === tree.after[outer]) outer = tree.parent[outer];
    gaps = gaps.filter((gap) => tokens.start[gap] < tree.start[outer] || tokens.end[gap - 1] > tree.end[outer]);
  });
  return gaps.length === 0;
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

/**
 * The rules that code can do without. Any rule of a layer over the style's first is one. The first layer also keeps
 * tokens apart and lays out brackets, so there only a rule for the other line breaks and indents in question counts.
 */
function mattersOfTaste({ setup: { style }, wanted, sites }: Workshop, differences: Differences): string[] {
  const givesSpaces = ({ captureNames }: Rule): boolean =>
    captureNames.some((name) => /_space$|^leaf$|input_softline$/.test(name));
  const firstLayer = style.rules.find(givesSpaces)?.source;
  const later = style.rules.slice(style.rules.findLastIndex(({ source }) => source === firstLayer) + 1);
  const { misspaced, shifts, given, printed } = differences;
  const isAboutLines = misspaced.every((gap) => wanted[gap].breaks + given[gap].breaks > 0);
  const influences = influencesIn(printed);
  const isInsideBracket = (gap: number): boolean =>
    sites.opens(sites.at(gap).left) || sites.closes(sites.at(gap).right);
  const gaps = isAboutLines ? [...misspaced, ...shifts.keys()].filter((gap) => !isInsideBracket(gap)) : [];
  const acting = gaps.flatMap((gap) => influences[gap].map(({ rule }) => rule));
  const needed = new Set(
    style.rules.filter((rule) => rule.source === firstLayer && givesSpaces(rule)).map(({ name }) => name),
  );
  return [
    ...new Set([...acting, ...later].flatMap(({ name }) => (name === undefined || needed.has(name) ? [] : [name]))),
  ];
}
