// A text as the engine sees it, for whoever changes only some of its white space.
import { markText } from "./plan/plan.js";
import { cutTokens, type Tokens } from "./plan/tokens.js";
import { findVerbatim, Kept } from "./plan/verbatim.js";
import type { Style } from "./query/style.js";
import type { Tree } from "./syntax/tree.js";

export interface Outline {
  tree: Tree;
  tokens: Pick<Tokens, "count" | "node" | "start" | "end" | "spansLines" | "breaks" | "before">;
  /** Whether the author has asked to keep the white space before this token as it is. */
  keepsGapBefore(token: number): boolean;
  /** Whether this token is a multi-line string that the style indents with the code around it. */
  isIndentedString(token: number): boolean;
}

export function outline(style: Style, text: string): Outline {
  const marks = markText(style, text);
  const tokens = cutTokens(marks);
  const kept = findVerbatim(marks, tokens);
  const isKept = (token: number, part: Kept): boolean => kept !== undefined && (kept[token] & part) !== 0;
  return {
    tree: marks.tree,
    tokens,
    keepsGapBefore: (token) => isKept(token, Kept.GapBefore),
    isIndentedString: (token) => marks.strings.has(tokens.node[token]) && !isKept(token, Kept.Token),
  };
}
