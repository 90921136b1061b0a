// Decides which of a style's layers the direct matcher can take, and which need tree-sitter's query engine.
import type { Grammar } from "../syntax/grammar.js";
import { directMatcher } from "./direct-matcher.js";
import type { Matcher, NumberedRule } from "./matcher.js";
import { checkPatterns, nativeMatcher } from "./native-matcher.js";
import { ProvenPatterns } from "./proven.js";
import { editsText, type Rule } from "./rule.js";
import type { QuerySource } from "./syntax.js";

interface LayerInForce {
  rules: NumberedRule[];
  isBuiltIn: boolean;
}

/** One walk over the tree. Edits are made in the order of the matches, so a team's layer that edits shares none. */
interface Walk {
  kind: "shared" | "alone" | "native";
  rules: NumberedRule[];
}

/** Throws QueryError for a team's pattern that tree-sitter refuses. Only rules that are awake are matched. */
export async function chooseMatchers(
  grammar: Grammar,
  layers: readonly LayerInForce[],
  isAwake: (rule: Rule) => boolean,
  builtInQueries: (() => QuerySource[]) | undefined,
): Promise<Matcher[]> {
  const hasTeamRules = layers.some(({ rules, isBuiltIn }) => !isBuiltIn && rules.length > 0);
  const proven = hasTeamRules && builtInQueries ? new ProvenPatterns(builtInQueries()) : undefined;
  const walks: Walk[] = [];
  for (const { rules, isBuiltIn } of layers) {
    const teamRules = isBuiltIn ? [] : rules.map(({ rule }) => rule);
    const kind = kindOfWalk(teamRules, proven);
    const unchecked = kind === "native" ? [] : teamRules.filter((rule) => !proven?.isBuiltIn(rule));
    if (unchecked.length > 0) checkPatterns(await grammar.library(), unchecked);
    const last = walks.at(-1);
    if (kind === "shared" && last?.kind === "shared") last.rules.push(...rules);
    else walks.push({ kind, rules: [...rules] });
  }
  const matchers: Matcher[] = [];
  for (const { kind, rules } of walks) {
    const awake = rules.filter(({ rule }) => isAwake(rule));
    if (kind === "native") matchers.push(nativeMatcher(await grammar.library(), rules, isAwake));
    else if (awake.length > 0) matchers.push(directMatcher(grammar.vocabulary, awake));
  }
  return matchers;
}

function kindOfWalk(teamRules: readonly Rule[], proven: ProvenPatterns | undefined): Walk["kind"] {
  if (!teamRules.every((rule) => proven?.suitsDirectMatcher(rule))) return "native";
  if (!teamRules.some(editsText)) return "shared";
  // Among the patterns of one query, the order of the matches is tree-sitter's.
  return teamRules.length > 1 ? "native" : "alone";
}
