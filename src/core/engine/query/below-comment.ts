// The predicate `#below-comment?`, by which a comment in the code opts a construct in to a rule.
import {
  hasChildren,
  isExtra,
  isNamed,
  isWrapper,
  nextSibling,
  NO_NODE,
  type NodeId,
  oncePerTree,
  ROOT,
  textOf,
  type Tree,
} from "../syntax/tree.js";
import type { Expression } from "./expression.js";
import type { IdSet, NodeTest } from "./node-tests.js";

const BLANK_LINE = /\n\s*\n/;

/**
 * Tests whether a comment that matches `marker` stands above a node, or above an ancestor of it. The search upwards
 * gives up at a node whose type is among `limits`.
 */
export function belowComment(marker: Expression, limits: IdSet): NodeTest {
  const marked = oncePerTree((tree) => markedNodes(tree, marker, limits));
  return (tree, node) => marked(tree)[node] === 1;
}

/** Flags all of a tree's nodes in one pass. Other comments may stand between the marker and the code, but no blank line. */
function markedNodes(tree: Tree, marker: Expression, limits: IdSet): Uint8Array {
  const flags = new Uint8Array(tree.size);
  // The marker whose code has not been reached yet.
  let comment = NO_NODE;
  let previousEnd = 0;
  for (let node = 0; node < tree.size; node++) {
    if (comment !== NO_NODE && BLANK_LINE.test(tree.text.slice(previousEnd, tree.start[node]))) comment = NO_NODE;
    if (isExtra(tree, node) || !hasChildren(tree, node)) previousEnd = tree.end[node];
    if (isExtra(tree, node)) {
      if (startsLine(tree, node) && marker.test(textOf(tree, node))) comment = node;
      node = tree.after[node] - 1;
      continue;
    }
    const parent = tree.parent[node];
    const inherits = parent !== NO_NODE && flags[parent] === 1 && limits[tree.type[parent]] === 0;
    if (comment !== NO_NODE || inherits) flags[node] = 1;
    if (comment !== NO_NODE && !hasChildren(tree, node) && !leadsOn(tree, node, comment)) comment = NO_NODE;
  }
  return flags;
}

/** Whether the token is a comma or an operator between the comment and its next sibling. */
function leadsOn(tree: Tree, token: NodeId, comment: NodeId): boolean {
  let node = token;
  while (node !== ROOT && isWrapper(tree, tree.parent[node])) node -= 1;
  return !isNamed(tree, token) && tree.parent[node] === tree.parent[comment] && nextSibling(tree, node) !== NO_NODE;
}

function startsLine({ text, start }: Tree, node: NodeId): boolean {
  let offset = start[node];
  while (text[offset - 1] === " " || text[offset - 1] === "\t") offset -= 1;
  return offset === 0 || text[offset - 1] === "\n";
}
