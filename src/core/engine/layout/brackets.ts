import { NO_TOKEN } from "../plan/places.js";
import { derived, nodesWith } from "../plan/plan.js";
import { firstTokenOf, lastTokenOf } from "../plan/tokens.js";
import { Property } from "../query/actions.js";

/** The two ends of each bracketed node, by Token. A token at the end of several has the outermost's other end. */
export interface Brackets {
  openerOf: Int32Array;
  closerOf: Int32Array;
}

export const bracketsOf = derived((plan): Brackets => {
  const { tokens, marks } = plan;
  const openerOf = new Int32Array(tokens.count).fill(NO_TOKEN);
  const closerOf = new Int32Array(tokens.count).fill(NO_TOKEN);
  for (const node of nodesWith(plan, Property.Bracketed)) {
    const opener = firstTokenOf(tokens, node);
    const closer = lastTokenOf(tokens, marks.tree, node);
    if (openerOf[closer] === NO_TOKEN) openerOf[closer] = opener;
    if (closerOf[opener] === NO_TOKEN) closerOf[opener] = closer;
  }
  return { openerOf, closerOf };
});
