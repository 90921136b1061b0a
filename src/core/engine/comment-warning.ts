// Reads `(#warn! "place" "expression" "message")`.
import { compileExpression, type Expression } from "./query/expression.js";
import { queryError, type QuerySource, type Word } from "./query/syntax.js";

/** Where a comment stands: on a line of its own, after the end of a bracket that spans lines, or after other code. */
export type CommentPlace = "alone" | "after-closing" | "after-code";

export interface CommentWarning {
  places: readonly CommentPlace[];
  /** The comment must match it. It is first tried on the whole text, so `^` and `$` stand for the ends of any line. */
  expression: Expression;
  message: string;
}

const PLACES = new Map<string, CommentPlace[]>([
  ["alone", ["alone"]],
  ["after-closing", ["after-closing"]],
  ["after-code", ["after-code", "after-closing"]],
]);

export function readCommentWarning([place, expression, message]: Word[], source: QuerySource): CommentWarning {
  const places = PLACES.get(place.value);
  if (places === undefined) {
    throw queryError(source, place.offset, `expected one of ${[...PLACES.keys()].join(", ")}; found "${place.value}"`);
  }
  const flags = /^\(\?[is]*m/.test(expression.value) ? "" : "m";
  return { places, expression: compileExpression(expression, source, flags), message: message.value };
}
