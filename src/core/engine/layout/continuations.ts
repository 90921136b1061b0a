// Finds the tokens that the author put under the one that ends the line above, such as a comment's second line.
import type { Token } from "../plan/places.js";
import { isGapKept, type Plan } from "../plan/plan.js";
import type { Columns } from "./columns.js";
import type { Layout, Touch } from "./types.js";

/** Of the touched tokens, in their order, those that continue the token before them. */
export function continuationsOf(plan: Plan, layout: Layout, columns: Columns, touches: readonly Touch[]): Set<Token> {
  const { tokens, marks } = plan;
  const found = new Set<Token>();
  // A style that keeps the author's lines places them itself.
  if (plan.keepsLines) return found;
  const writtenColumn = (token: Token): number =>
    columns.of(marks.tree.text.slice(marks.lines.lineStart(tokens.start[token]), tokens.start[token]));
  const isRightBelow = (token: Token): boolean =>
    tokens.breaks[token] === 1 && layout.breaks[token] === 1 && !isGapKept(plan, token);

  for (let index = 0; index < touches.length; index++) {
    const first = touches[index].gap;
    if (first === 0 || tokens.breaks[first] > 0 || layout.breaks[first] > 0) continue;
    let last = first;
    while (touches[index + 1]?.gap === last + 1 && isRightBelow(last + 1)) {
      if (writtenColumn(last + 1) !== writtenColumn(first)) break;
      last = touches[++index].gap;
    }
    // Lines that the next one also starts under are simply indented, as after `{ # note`.
    if (last === first || (last + 1 < tokens.count && writtenColumn(last + 1) === writtenColumn(first))) continue;
    for (let token = first + 1; token <= last; token++) found.add(token);
  }
  return found;
}
