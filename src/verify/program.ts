// Compares two syntax trees. It reads every property of every node, so a new kind of node cannot escape it.
import type { Span, SyntaxNode } from "../../src-eval/syntax/index.js";
import { compareNumbers } from "../../src-eval/syntax/numbers.js";

/** The innermost pair of nodes that differ. */
export interface NodeDifference {
  before: SyntaxNode;
  after: SyntaxNode;
}

type Part = SyntaxNode | Part[] | string | number | boolean | undefined;

/** The first difference in the old text, if there is any. Offsets and the spelling of numbers are ignored. */
export function firstNodeDifference(before: SyntaxNode, after: SyntaxNode): NodeDifference | undefined {
  let first: NodeDifference | undefined;
  // Pairs of nodes still to compare. Chains are too deep for recursion.
  const pending: SyntaxNode[] = [before, after];
  while (pending.length > 0) {
    const right = pending.pop() as SyntaxNode;
    const left = pending.pop() as SyntaxNode;
    if (matchShallowly(left, right, pending)) continue;
    if (first === undefined || isEarlier(left, first.before)) first = { before: left, after: right };
  }
  return first;
}

/** A change inside a node says more than the node's own. */
function isEarlier(span: Span, other: Span): boolean {
  return span.end < other.end || (span.end === other.end && span.start > other.start);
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
  let matches = true;
  for (const key in leftParts) {
    const part = leftParts[key];
    if (key === "start" || key === "end" || part === rightParts[key]) continue;
    if (!matchPart(part, rightParts[key], pending)) matches = false;
  }
  return matches;
}

function matchPart(left: Part, right: Part, pending: SyntaxNode[]): boolean {
  if (typeof left !== "object" || typeof right !== "object") return left === right;
  if (!Array.isArray(left)) return pending.push(left, right as SyntaxNode) > 0;
  const rightParts = right as Part[];
  let matches = left.length === rightParts.length;
  for (let index = Math.min(left.length, rightParts.length) - 1; index >= 0; index--) {
    if (!matchPart(left[index], rightParts[index], pending)) matches = false;
  }
  return matches;
}
