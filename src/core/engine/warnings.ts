// What a query's #warn! says about a comment that asks to keep code, where it stands in a place that defeats it.
import { markText } from "./plan/plan.js";
import { cutTokens } from "./plan/tokens.js";
import { findVerbatim, placeOfComment } from "./plan/verbatim.js";
import type { CommentWarning } from "./comment-warning.js";
import type { Style } from "./query/style.js";
import { type NodeId, textOf } from "./syntax/tree.js";

export interface Warning {
  /** The comment's UTF-16 offsets. */
  start: number;
  end: number;
  message: string;
}

/** A search of the plain text, which spares nearly every text the parse that `findWarnings` needs. */
export function mayWarn({ rules }: Style, text: string): boolean {
  return rules.some(({ warnings }) => warnings?.some(({ expression }) => expression.test(text)));
}

/** In the order of the text. One with a syntax error has none. */
export function findWarnings(style: Style, text: string): Warning[] {
  if (!mayWarn(style, text)) return [];
  const watched: { node: NodeId; warnings: readonly CommentWarning[] }[] = [];
  const marks = markText(style, text, (rule, { node }) => {
    const { warnings } = style.rules[rule];
    if (warnings) watched.push({ node: node[0], warnings });
  });
  const { tree } = marks;
  const tokens = cutTokens(marks);
  const kept = findVerbatim(marks, tokens);
  const found = watched.flatMap(({ node, warnings }) => {
    const token = tokens.before[node];
    const place = kept && tokens.node[token] === node ? placeOfComment(marks, tokens, kept, token) : undefined;
    const comment = textOf(tree, node).trimEnd();
    const warning = warnings.find(({ places, expression }) => places.includes(place!) && expression.test(comment));
    return warning
      ? [{ start: tree.start[node], end: tree.start[node] + comment.length, message: warning.message }]
      : [];
  });
  return found.sort((left, right) => left.start - right.start);
}
