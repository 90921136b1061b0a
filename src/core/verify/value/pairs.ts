// A pair of values to compare, and the words for where it lies.
import { formatPath, type Lazy } from "../../../../src-eval/runtime/index.js";
import type { SyntaxNode } from "../../../../src-eval/syntax/index.js";
import { changedCode } from "../differences.js";
import { firstNodeDifference } from "../program.js";
import { withOrderOf } from "../reordering.js";

export interface Pair {
  before: Lazy;
  after: Lazy;
  parent: Pair | undefined;
  /** The field or index that leads here from the parent. */
  key: string | number | undefined;
  /** Set on and below a value that a function or a contract refers to, as in "`port` as used by". */
  role: string | undefined;
}

export interface Step {
  /** The pair differs, as this says. */
  change?: string;
  /** Why it cannot be told whether the pair is equal. */
  failure?: string;
  parts?: Pair[];
}

export function partOf(parent: Pair, before: Lazy, after: Lazy, key?: string | number): Pair {
  return { before, after, parent, key, role: parent.role };
}

export function ingredientOf(parent: Pair, before: Lazy, after: Lazy, role: string): Pair {
  return { before, after, parent, key: undefined, role };
}

export function describeChange(pair: Pair, before: string, after: string, aspect = "the value of"): string {
  const path: (string | number)[] = [];
  let subject = aspect;
  for (let at: Pair | undefined = pair; at !== undefined; at = at.parent) {
    // The path ends at the outermost function or contract: beyond it, nothing has a path in the file's value.
    if (at.role !== undefined) subject = at.role;
    else if (at.key !== undefined) path.push(at.key);
  }
  const place = path.length > 0 ? `\`${formatPath(path.reverse())}\`` : "the file";
  return `${subject} ${place} would change from ${before} to ${after}`;
}

/** Many closures share one piece of code. */
const knownEqual = new WeakMap<SyntaxNode, SyntaxNode>();

/** Excerpts of the two pieces of code where they first differ, if they do. A harmless reordering is no difference. */
export function codeChange(
  before: SyntaxNode,
  beforeText: string,
  after: SyntaxNode,
  afterText: string,
): [string, string] | undefined {
  if (before === after || knownEqual.get(before) === after) return undefined;
  const nodes = firstNodeDifference(before, after, withOrderOf);
  if (nodes !== undefined) return changedCode(beforeText, afterText, nodes).excerpts;
  knownEqual.set(before, after);
  return undefined;
}
