import type { Grammar } from "../syntax/grammar.js";
import { directMatcher } from "./direct-matcher.js";
import type { Matcher } from "./matcher.js";
import { nativeMatcher } from "./native-matcher.js";
import { compileRule, type Rule } from "./rule.js";
import { type QuerySource, readQuery } from "./syntax.js";

export interface Layer extends QuerySource {
  /** Tests have shown that tree-sitter accepts this query and that the direct matcher agrees with it. */
  isBuiltIn: boolean;
}

/** The rules in force for a grammar, ready to match. */
export interface Style {
  grammar: Grammar;
  rules: readonly Rule[];
  matchers: readonly Matcher[];
  /** The names in all its layers, those of replaced and disabled rules too. */
  declaredNames: readonly string[];
}

function rulesIn({ vocabulary }: Grammar, source: QuerySource): Rule[] {
  const rules = readQuery(source).map((entry) => compileRule(entry, source, vocabulary));
  return rules.filter((rule) => rule.entry.pattern);
}

const namesOf = (rules: Rule[]): string[] => rules.flatMap((rule) => rule.name ?? []);

export function ruleNames(grammar: Grammar, source: QuerySource): string[] {
  return namesOf(rulesIn(grammar, source));
}

/** A rule replaces those of the same name in earlier layers. A name in `disabled` is dropped from every layer. */
export function compileStyle(grammar: Grammar, layers: readonly Layer[], disabled: readonly string[] = []): Style {
  const ruleLists = layers.map((layer) => rulesIn(grammar, layer));
  const namesByLayer = ruleLists.map((rules) => new Set(namesOf(rules)));

  const rules: Rule[] = [];
  const matchers: Matcher[] = [];
  let builtInRules = 0;
  layers.forEach((layer, index) => {
    const isDropped = (name: string): boolean =>
      disabled.includes(name) || namesByLayer.slice(index + 1).some((names) => names.has(name));
    const inForce = ruleLists[index].filter((rule) => rule.name === undefined || !isDropped(rule.name));
    if (layer.isBuiltIn && builtInRules === rules.length) builtInRules += inForce.length;
    else if (inForce.length > 0) matchers.push(nativeMatcher(grammar, inForce, rules.length));
    rules.push(...inForce);
  });
  if (builtInRules > 0) matchers.unshift(directMatcher(grammar.vocabulary, rules.slice(0, builtInRules), 0));
  return { grammar, rules, matchers, declaredNames: namesByLayer.flatMap((names) => [...names]) };
}

export function disposeStyle(style: Style): void {
  for (const matcher of style.matchers) matcher.dispose();
}
