// The rules in force that code can do without, and that have a part in how the example is changed.
import { influencesIn } from "../engine/inspect/trial.js";
import { directMatcher } from "../engine/query/direct-matcher.js";
import type { Rule } from "../engine/query/rule.js";
import type { Style } from "../engine/query/style.js";
import { isWrapper, ROOT } from "../engine/syntax/tree.js";
import type { Differences } from "./differences.js";
import type { Workshop } from "./workshop.js";

const givesSpaces = ({ captureNames }: Rule): boolean =>
  captureNames.some((name) => /_space$|^leaf$|input_softline$/.test(name));

const namesOf = (rules: readonly Rule[]): string[] => [...new Set(rules.flatMap(({ name }) => name ?? []))];

/** The layer that keeps tokens apart. Any layer over it only adds taste. */
const firstLayerOf = ({ rules }: Style): Rule["source"] | undefined => rules.find(givesSpaces)?.source;

/** Those of `gaps` that are in, or beside, a construct that the rules match. It is a quick way to pass over most rules. */
export function gapsReached(
  { sites: { tree, tokens } }: Workshop,
  rules: readonly Rule[],
  gaps: readonly number[],
): number[] {
  const reached = new Set<number>();
  const numbered = rules.map((rule, index) => ({ rule, index }));
  directMatcher(tree.vocabulary, numbered).run(tree, (_, { node: [node] }) => {
    // A rule reaches past what it captures: up to the end of a scope, or to the next line.
    let outer = Math.max(tree.parent[node], ROOT);
    while (outer !== ROOT && isWrapper(tree, outer)) outer = tree.parent[outer];
    for (const gap of gaps)
      if (tokens.start[gap] >= tree.start[outer] && tokens.end[gap - 1] <= tree.end[outer]) reached.add(gap);
  });
  return [...reached];
}

/** The rules of later layers without which the example is changed less, and nowhere more. */
export function tastesInTheWay(shop: Workshop, start: Differences): string[] {
  const { style } = shop.setup;
  const later = style.rules.slice(style.rules.findLastIndex(({ source }) => source === firstLayerOf(style)) + 1);
  const gaps = [...start.misspaced, ...start.shifts.keys()];
  return namesOf(later).filter((name) => {
    if (
      gapsReached(
        shop,
        later.filter((rule) => rule.name === name),
        gaps,
      ).length === 0
    )
      return false;
    const without = shop.try({ clauses: [], replaces: name });
    if (without === undefined || without.worseThan(start, true).length > 0) return false;
    return without.misspaced.length < start.misspaced.length || without.totalShift < start.totalShift;
  });
}

/**
 * The first layer also keeps tokens apart and lays out brackets. So only its rules for other line breaks and indents
 * count, and only if the example is about those.
 */
export function basicTastes({ setup: { style }, wanted, sites }: Workshop, start: Differences): string[] {
  const { misspaced, shifts, given, printed } = start;
  if (!misspaced.every((gap) => wanted[gap].breaks + given[gap].breaks > 0)) return [];
  const influences = influencesIn(printed);
  const isInsideBracket = (gap: number): boolean =>
    sites.opens(sites.at(gap).left) || sites.closes(sites.at(gap).right);
  const acting = [...misspaced, ...shifts.keys()].flatMap((gap) => (isInsideBracket(gap) ? [] : influences[gap]));
  const needed = namesOf(style.rules.filter(givesSpaces));
  return namesOf(acting.map(({ rule }) => rule)).filter((name) => !needed.includes(name));
}
