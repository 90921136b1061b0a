import type { Tree } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import type { Rule } from "./rule.js";

/** A rule, with its index in the style's rules. */
export interface NumberedRule {
  rule: Rule;
  index: number;
}

/** `rule` is an index into the style's rules. `match` is reused, and valid only during the call. */
export type MatchListener = (rule: number, match: Match) => void;

/** Finds the matches of some rules' patterns. Predicates are left to the listener. */
export interface Matcher {
  run(tree: Tree, listener: MatchListener): void;
  dispose(): void;
}
