// Gives each pattern to the direct matcher or to tree-sitter's query engine. What a pattern matches depends on the
// pattern alone: the direct matcher gets only those on which the two agree.
import type { Grammar } from "../syntax/grammar.js";
import { directMatcher } from "./direct-matcher.js";
import { keepingEditOrder } from "./edit-order.js";
import type { Matcher, NumberedRule } from "./matcher.js";
import { checkPatterns, nativeMatcher } from "./native-matcher.js";
import { ProvenPatterns } from "./proven.js";
import { editsText, type Rule } from "./rule.js";
import type { QuerySource } from "./syntax.js";

export interface LayerInForce {
  rules: NumberedRule[];
  isBuiltIn: boolean;
}

/** Throws QueryError for a team's pattern that tree-sitter refuses. Only rules that are awake are matched. */
export async function chooseMatchers(
  grammar: Grammar,
  layers: readonly LayerInForce[],
  isAwake: (rule: Rule) => boolean,
  builtInQueries: (() => QuerySource[]) | undefined,
  compilesOnUse = false,
): Promise<Matcher[]> {
  const hasTeamRules = layers.some(({ rules, isBuiltIn }) => !isBuiltIn && rules.length > 0);
  const proven = hasTeamRules && builtInQueries ? new ProvenPatterns(builtInQueries()) : undefined;
  const awake = (rules: NumberedRule[]): NumberedRule[] => rules.filter(({ rule }) => isAwake(rule));
  const nativeOptions = { isOwnGrammar: builtInQueries === undefined, compilesOnUse };
  const matchers: Matcher[] = [];
  // Layers share one walk over the tree for as long as the order of their matches does not count.
  let sharing: NumberedRule[] = [];
  const endWalk = (): void => {
    if (sharing.length > 0) matchers.push(directMatcher(grammar.vocabulary, sharing));
    sharing = [];
  };
  const addMatcher = (matcher: Matcher): void => {
    endWalk();
    matchers.push(matcher);
  };

  for (const { rules, isBuiltIn } of layers) {
    if (isBuiltIn) {
      sharing.push(...awake(rules));
      continue;
    }
    const { direct, native } = divide(rules, proven);
    const unchecked = direct.map(({ rule }) => rule).filter((rule) => !proven?.isBuiltIn(rule));
    if (unchecked.length > 0) checkPatterns(await grammar.library(), unchecked);
    if (direct.some(({ rule }) => editsText(rule))) {
      const library = await grammar.library();
      const inOrder = (): Matcher => nativeMatcher(library, direct, isAwake);
      addMatcher(keepingEditOrder(directMatcher(grammar.vocabulary, awake(direct)), inOrder, direct));
    } else {
      sharing.push(...awake(direct));
    }
    if (native.length > 0) addMatcher(nativeMatcher(await grammar.library(), native, isAwake, nativeOptions));
  }
  endWalk();
  return matchers;
}

/** Edits are made in the order of tree-sitter's matches, so a layer that edits is never split between the two. */
function divide(
  rules: NumberedRule[],
  proven: ProvenPatterns | undefined,
): Record<"direct" | "native", NumberedRule[]> {
  const native = rules.filter(({ rule }) => !proven?.suitsDirectMatcher(rule));
  if (native.length > 0 && rules.some(({ rule }) => editsText(rule))) return { direct: [], native: rules };
  return { direct: rules.filter((rule) => !native.includes(rule)), native };
}
