// The part of the meaning check that runs only while a sorting rule is in force.
import type { Expr, SyntaxNode } from "../../../src-eval/syntax/index.js";
import type { Difference } from "./differences.js";
import type { Adjustment } from "./program.js";
import { withOrderOf } from "./reordering.js";
import type { CheckedSource } from "./source.js";
import { checkValues } from "./value/index.js";
import type { ValueQuestion } from "./value/outcome.js";

const mayHoldRecord = (node: Expr): boolean =>
  !["Null", "Bool", "Number", "String", "InterpolatedString", "EnumTag"].includes(node.kind);

/**
 * Whether the node is one of the two things that can show the order of a record's fields. `==` stops at the first field
 * that differs or fails, and the message from `std.contract.check` lists extra fields as they were written.
 */
function canShowOrder(node: SyntaxNode): boolean {
  if (node.kind === "FieldAccess") return node.field.kind === "Name" && node.field.name === "check";
  if (node.kind !== "Binary" && node.kind !== "CurriedOperator") return false;
  if (node.operator !== "==" && node.operator !== "!=") return false;
  return node.kind === "CurriedOperator" || [node.left, node.right].every(mayHoldRecord);
}

/** Takes part in one comparison of two programs, and remembers what it met. */
export class SortingCheck {
  /** The offset of the first node whose items are in another order. */
  private firstMove: number | undefined;
  private mayShowOrder = false;

  readonly undoSorting: Adjustment = (before, after) => {
    const restored = withOrderOf(before, after);
    if (restored !== after) this.firstMove = Math.min(before.start, this.firstMove ?? Infinity);
    this.mayShowOrder ||= canShowOrder(before);
    return restored;
  };

  /**
   * What the trees cannot tell, once they are found equal but for their order. Types are inferred field by field, so a
   * file with typed code is checked again. A file that could show the order is evaluated too, as far as the budget goes.
   */
  sideEffect(
    before: CheckedSource,
    question: Omit<ValueQuestion, "deadline" | "persistent">,
    budgetMilliseconds: number,
  ): Difference | undefined {
    const { firstMove, mayShowOrder } = this;
    if (firstMove === undefined || (!mayShowOrder && before.colons.length === 0)) return undefined;
    const outcome = checkValues({ ...question, persistent: true, typesOnly: !mayShowOrder }, budgetMilliseconds);
    if (outcome.kind !== "different") return undefined;
    const advice = "a blank line between two fields keeps their order";
    return { offset: firstMove, description: `once sorted, ${outcome.description} (${advice})` };
  }
}
