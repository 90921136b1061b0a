// Compares two syntax trees. It reads every property of every node, so a new kind of node cannot escape it.
import type { SyntaxNode } from "../../../src-eval/syntax/index.js";
import { compareNumbers } from "../../../src-eval/syntax/numbers.js";

/** Two nodes at the same place of their trees that differ in more than their children. */
export interface NodeDifference {
  before: SyntaxNode;
  after: SyntaxNode;
}

type Part = SyntaxNode | Part[] | string | number | boolean | undefined;

/** Gives the new node in a form that is compared in its place, such as with its fields in the old order. */
export type Adjustment = (before: SyntaxNode, after: SyntaxNode) => SyntaxNode;

/** The first difference in the old text, if there is any. Offsets and the spelling of numbers are ignored. */
export function firstNodeDifference(
  before: SyntaxNode,
  after: SyntaxNode,
  adjust?: Adjustment,
): NodeDifference | undefined {
  let first: NodeDifference | undefined;
  // Pairs of nodes still to compare. Chains are too deep for recursion.
  const pending: SyntaxNode[] = [before, after];
  while (pending.length > 0) {
    const right = pending.pop() as SyntaxNode;
    const left = pending.pop() as SyntaxNode;
    const queued = pending.length;
    if (matchShallowly(left, adjust ? adjust(left, right) : right, pending)) continue;
    // The children of nodes that differ need not correspond.
    pending.length = queued;
    if (first === undefined || left.start < first.before.start) first = { before: left, after: right };
  }
  return first;
}

/** Compares what the two nodes hold themselves, and queues their children. */
function matchShallowly(left: SyntaxNode, right: SyntaxNode, pending: SyntaxNode[]): boolean {
  if (left.kind !== right.kind) return false;
  if (left.kind === "Number") {
    const { text } = right as typeof left;
    return left.text === text || compareNumbers(left.text, text) === 0;
  }
  const leftParts = left as unknown as Record<string, Part>;
  const rightParts = right as unknown as Record<string, Part>;
  for (const key in leftParts) {
    const part = leftParts[key];
    if (key === "start" || key === "end" || part === rightParts[key]) continue;
    if (!matchPart(part, rightParts[key], pending)) return false;
  }
  return true;
}

function matchPart(left: Part, right: Part, pending: SyntaxNode[]): boolean {
  if (typeof left !== "object" || typeof right !== "object") return left === right;
  if (!Array.isArray(left)) return pending.push(left, right as SyntaxNode) > 0;
  const rightParts = right as Part[];
  if (left.length !== rightParts.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!matchPart(left[index], rightParts[index], pending)) return false;
  }
  return true;
}
