import type { Grammar } from "../syntax/grammar.js";
import { chooseMatchers, type LayerInForce } from "./choose-matchers.js";
import type { Matcher, NumberedRule } from "./matcher.js";
import { withoutIdleRequests } from "./muted.js";
import { compileRequests, type Requests } from "./requests.js";
import { compileRule, type Rule, Timing } from "./rule.js";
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
  builtInQueries?: () => QuerySource[];
  /** For a language that the text may turn out not to hold. See `NativeOptions`. */
  compilesOnUse?: boolean;
}

/** The rules in force for a grammar, ready to match. */
export interface Style {
  grammar: Grammar;
  rules: readonly Rule[];
  /** Those that would be in force if they were not disabled. */
  disabledRules: readonly Rule[];
  requests: Requests;
  matchers: readonly Matcher[];
  /** Only if a rule sorts: for the rules that sort, and those that say what must stay as it is. */
  sortMatchers: readonly Matcher[] | undefined;
}

export function rulesIn({ vocabulary }: Grammar, source: QuerySource): Rule[] {
  const rules = readQuery(source).map((entry) => compileRule(entry, source, vocabulary));
  return rules.filter((rule) => rule.entry.pattern);
}

/** By the query's text. A search for settings asks for the same few queries hundreds of times. */
const builtInRules = new WeakMap<Grammar, Map<string, Rule[]>>();

function rulesInLayer(grammar: Grammar, layer: Layer): Rule[] {
  if (!layer.isBuiltIn) return rulesIn(grammar, layer);
  const known = builtInRules.get(grammar) ?? new Map<string, Rule[]>();
  const rules = known.get(layer.text) ?? rulesIn(grammar, layer);
  builtInRules.set(grammar, known.set(layer.text, rules));
  return rules;
}

export async function compileStyle(
  grammar: Grammar,
  layers: readonly Layer[],
  options: StyleOptions = {},
): Promise<Style> {
  const { disabled = [], hasWidth = false, reflows = false } = options;
  const isAwake = ({ timing }: Rule): boolean =>
    timing === Timing.Reflow ? reflows : timing !== Timing.Width || hasWidth || reflows;
  const { rules, disabledRules, layersInForce } = resolveLayers(grammar, layers, disabled);
  const matchersFor = (isWanted: (rule: Rule) => boolean): Promise<Matcher[]> => {
    const isMatched = (rule: Rule): boolean => isAwake(rule) && isWanted(rule);
    return chooseMatchers(grammar, layersInForce, isMatched, options.builtInQueries, options.compilesOnUse);
  };

  const asked = compileRequests(rules);
  const requests = hasWidth ? asked : withoutIdleRequests(asked, isAwake);
  const isEmptied = (index: number): boolean => requests !== asked && requests.byCapture[index].flat().length === 0;
  const idle = new Set(rules.filter((_, index) => isEmptied(index)));
  const matchers = await matchersFor((rule) => !idle.has(rule));
  const sorts = rules.some((rule) => isAwake(rule) && rule.captureNames.includes("sort"));
  const sortMatchers = sorts ? await matchersFor(concernsSorting) : undefined;
  return { grammar, rules, disabledRules, requests, matchers, sortMatchers };
}

function concernsSorting({ captureNames }: Rule): boolean {
  return captureNames.some((name) => /^(sort|leaf|multi_line_string|verbatim_\w+)$/.test(name));
}

/** A rule replaces those of earlier layers that have its name, or one that its `#instead_of!` gives. */
function resolveLayers(
  grammar: Grammar,
  layers: readonly Layer[],
  disabled: readonly string[],
): { rules: Rule[]; disabledRules: Rule[]; layersInForce: LayerInForce[] } {
  const ruleLists = layers.map((layer) => rulesInLayer(grammar, layer));
  const lastLayerOf = new Map(ruleLists.flatMap((list, layer) => list.map((rule) => [rule.name, layer] as const)));

  const isLatest = ({ name }: Rule, layer: number): boolean => name === undefined || lastLayerOf.get(name) === layer;
  const isDisabled = ({ name }: Rule): boolean => name !== undefined && disabled.includes(name);
  ruleLists.forEach((list, layer) => {
    const names = list.flatMap((rule) => (isLatest(rule, layer) && !isDisabled(rule) ? rule.insteadOf : []));
    for (const name of names) if ((lastLayerOf.get(name) ?? layer) < layer) lastLayerOf.set(name, layer);
  });

  const rules: Rule[] = [];
  const disabledRules: Rule[] = [];
  const layersInForce = ruleLists.map((list, layer) => {
    const inForce: NumberedRule[] = [];
    for (const rule of list) {
      if (!isLatest(rule, layer)) continue;
      if (isDisabled(rule)) disabledRules.push(rule);
      else inForce.push({ rule, index: rules.push(rule) - 1 });
    }
    return { rules: inForce, isBuiltIn: layers[layer].isBuiltIn };
  });
  return { rules, disabledRules, layersInForce };
}

/** For a rule of a style, whose source is one of its layers. */
export function isBuiltIn({ source }: Rule): boolean {
  return (source as Layer).isBuiltIn;
}

export function disposeStyle(style: Style): void {
  for (const matcher of [...style.matchers, ...(style.sortMatchers ?? [])]) matcher.dispose();
}
