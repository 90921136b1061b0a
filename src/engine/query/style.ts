import type { Grammar } from "../syntax/grammar.js";
import { directMatcher } from "./direct-matcher.js";
import type { Matcher, NumberedRule } from "./matcher.js";
import { checkPatterns, nativeMatcher } from "./native-matcher.js";
import { ProvenPatterns } from "./proven.js";
import { compileRequests, type Requests } from "./requests.js";
import { compileRule, editsText, type Rule, Timing } from "./rule.js";
import { type QuerySource, readQuery } from "./syntax.js";

export interface Layer extends QuerySource {
  /** Tests have shown that tree-sitter accepts this query and that the direct matcher agrees with it. */
  isBuiltIn: boolean;
}

export interface StyleOptions {
  /** Names of rules to drop from every layer. */
  disabled?: readonly string[];
  /** Rules for a width or for a reflow are matched only where there is one. */
  hasWidth?: boolean;
  reflows?: boolean;
  /** The queries that ship for this grammar, if any do. They are read only if a layer is a team's own. */
  builtInQueries?(): QuerySource[];
}

/** The rules in force for a grammar, ready to match. */
export interface Style {
  grammar: Grammar;
  rules: readonly Rule[];
  /** Those that would be in force if they were not disabled. */
  disabledRules: readonly Rule[];
  requests: Requests;
  matchers: readonly Matcher[];
}

export function rulesIn({ vocabulary }: Grammar, source: QuerySource): Rule[] {
  const rules = readQuery(source).map((entry) => compileRule(entry, source, vocabulary));
  return rules.filter((rule) => rule.entry.pattern);
}

/** A rule replaces those of the same name in earlier layers. */
export async function compileStyle(
  grammar: Grammar,
  layers: readonly Layer[],
  options: StyleOptions = {},
): Promise<Style> {
  const { disabled = [], hasWidth = false, reflows = false } = options;
  const isAwake = ({ timing }: Rule): boolean =>
    timing === Timing.Reflow ? reflows : timing !== Timing.Width || hasWidth || reflows;
  const ruleLists = layers.map((layer) => rulesIn(grammar, layer));
  const lastLayerOf = new Map(ruleLists.flatMap((list, layer) => list.map((rule) => [rule.name, layer] as const)));

  const rules: Rule[] = [];
  const disabledRules: Rule[] = [];
  const inForceByLayer = ruleLists.map((list, layer) => {
    const inForce: NumberedRule[] = [];
    for (const rule of list) {
      if (rule.name !== undefined && lastLayerOf.get(rule.name) !== layer) continue;
      if (rule.name !== undefined && disabled.includes(rule.name)) disabledRules.push(rule);
      else inForce.push({ rule, index: rules.push(rule) - 1 });
    }
    return inForce;
  });

  const own = inForceByLayer.filter((inForce, layer) => !layers[layer].isBuiltIn && inForce.length > 0);
  const proven = own.length > 0 && options.builtInQueries ? new ProvenPatterns(options.builtInQueries()) : undefined;
  const matchers: Matcher[] = [];
  /** Layers share one pass over the tree, unless the order of their matches counts. */
  let shared: NumberedRule[] = [];
  const endPass = (): void => {
    if (shared.length > 0) matchers.push(directMatcher(grammar.vocabulary, shared));
    shared = [];
  };
  for (const inForce of inForceByLayer) {
    const teamRules = own.includes(inForce) ? inForce.map(({ rule }) => rule) : [];
    const hasEdits = teamRules.some(editsText);
    // Edits are made in the order of the matches, and among the patterns of one query that is tree-sitter's order.
    if ((hasEdits && teamRules.length > 1) || !teamRules.every((rule) => proven?.suitsDirectMatcher(rule))) {
      endPass();
      matchers.push(nativeMatcher(await grammar.library(), inForce, isAwake));
      continue;
    }
    const unchecked = teamRules.filter((rule) => !proven?.isBuiltIn(rule));
    if (unchecked.length > 0) checkPatterns(await grammar.library(), unchecked);
    if (hasEdits) endPass();
    shared.push(...inForce.filter(({ rule }) => isAwake(rule)));
    if (hasEdits) endPass();
  }
  endPass();
  return { grammar, rules, disabledRules, requests: compileRequests(rules), matchers };
}

export function disposeStyle(style: Style): void {
  for (const matcher of style.matchers) matcher.dispose();
}
