// Questions about a node's place in its tree, for the predicates in filters.ts. Each is asked of many nodes, so none may
// cost the depth of the tree or the length of a list every time.
import {
  hasChildren,
  isExtra,
  isNamed,
  isWrapper,
  NO_NODE,
  type NodeId,
  oncePerTree,
  type Tree,
} from "../syntax/tree.js";

export type NodeTest = (tree: Tree, node: NodeId) => boolean;

/** A flag for each id of a type, or of a field. */
export type IdSet = Uint8Array;

/** Leads to a relative of the node, or to NO_NODE. */
export type Move = (tree: Tree, node: NodeId) => NodeId;

/** A node of up to this many descendants is searched directly. */
const SMALL_NODE_SIZE = 64;

const previousTokens = oncePerTree((tree) => {
  const tokens = new Int32Array(tree.size);
  for (let node = 0, last = NO_NODE; node < tree.size; node++) {
    tokens[node] = last;
    if (!hasChildren(tree, node)) last = node;
  }
  return tokens;
});

export const previousToken: Move = (tree, node) => previousTokens(tree)[node];

export const nextToken: Move = (tree, node) => {
  let token = tree.after[node];
  while (token < tree.size && hasChildren(tree, token)) token += 1;
  return token < tree.size ? token : NO_NODE;
};

/** Whether `move` leads to a node of such a type. A comment on the way is passed over, unless its type is in the set. */
export function hasRelative(move: Move, types: IdSet): NodeTest {
  return (tree, node) => {
    for (let other = move(tree, node); other !== NO_NODE; other = move(tree, other)) {
      if (types[tree.type[other]] === 1) return true;
      if (!isExtra(tree, other)) break;
    }
    return false;
  };
}

/** Whether some ancestor's type, or field, is in the set. */
export function hasAncestor(kind: "type" | "field", ids: IdSet): NodeTest {
  const descendants = oncePerTree((tree) => {
    const flags = new Uint8Array(tree.size);
    for (let node = 0, idOf = tree[kind]; node < tree.size; node++) {
      if (ids[idOf[node]] === 0) continue;
      flags.fill(1, node + 1, tree.after[node]);
      node = tree.after[node] - 1;
    }
    return flags;
  });
  return (tree, node) => descendants(tree)[node] === 1;
}

export function hasDescendant(types: IdSet): NodeTest {
  // For each node, the first node of such a type that is not before it.
  const nextOfType = oncePerTree((tree) => {
    const next = new Int32Array(tree.size + 1).fill(tree.size);
    for (let at = tree.size - 1; at >= 0; at--) next[at] = types[tree.type[at]] === 1 ? at : next[at + 1];
    return next;
  });
  return (tree, node) => {
    if (tree.after[node] - node > SMALL_NODE_SIZE) return nextOfType(tree)[node + 1] < tree.after[node];
    for (let at = node + 1; at < tree.after[node]; at++) if (types[tree.type[at]] === 1) return true;
    return false;
  };
}

/** Looks down through nodes that have a single child, and then at the token that the last of them starts with. */
export function wraps(types: IdSet): NodeTest {
  return (tree, outermost) => {
    for (let node = outermost; types[tree.type[node]] === 0; node++) {
      if (isWrapper(tree, node)) continue;
      return hasChildren(tree, node) && types[tree.type[node + 1]] === 1 && !isNamed(tree, node + 1);
    }
    return true;
  };
}

/** Looks at the node, its last child, that one's last child, and so on. */
export function endsWith(types: IdSet): NodeTest {
  return (tree, outermost) => {
    for (let node = tree.after[outermost] - 1; node >= outermost; node = tree.parent[node]) {
      if (types[tree.type[node]] === 1) return true;
    }
    return false;
  };
}

/** Applies a test to every named child but the comments. */
export function everyChild(test: NodeTest): NodeTest {
  return rememberingLast((tree, parent) => {
    for (let child = parent + 1; child < tree.after[parent]; child = tree.after[child]) {
      if (isNamed(tree, child) && !isExtra(tree, child) && !test(tree, child)) return false;
    }
    return true;
  });
}

/** Counts the children of those types, or else the named ones without comments. Counting stops just past `limit`. */
export function hasChildCount(isWanted: (count: number) => boolean, limit: number, types: IdSet | undefined): NodeTest {
  return rememberingLast((tree, parent) => {
    let count = 0;
    for (let child = parent + 1; count <= limit && child < tree.after[parent]; child = tree.after[child]) {
      if (types ? types[tree.type[child]] === 1 : isNamed(tree, child) && !isExtra(tree, child)) count += 1;
    }
    return isWanted(count);
  });
}

/** Keeps the last answer of a test that reads all of a list, since the list is asked about once for each item. */
function rememberingLast(test: NodeTest): NodeTest {
  const lastAnswer = oncePerTree(() => ({ node: NO_NODE, holds: false }));
  return (tree, node) => {
    const last = lastAnswer(tree);
    if (last.node !== node) [last.node, last.holds] = [node, test(tree, node)];
    return last.holds;
  };
}
