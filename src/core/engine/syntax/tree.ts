/** The node types and field names of one grammar, by id. */
export interface Vocabulary {
  typeNames: readonly string[];
  isNamed: Uint8Array;
  fieldNames: readonly (string | null)[];
}

export const EXTRA = 1;
export const MISSING = 2;

/** A node's index in document order, so a first child comes right after its parent. */
export type NodeId = number;
export const ROOT: NodeId = 0;
export const NO_NODE: NodeId = -1;

/** A syntax tree in flat arrays, each indexed by NodeId. */
export interface Tree {
  text: string;
  vocabulary: Vocabulary;
  size: number;
  type: Uint16Array;
  /** 0 for a node that is in no field. */
  field: Uint16Array;
  /** EXTRA for what may stand anywhere, such as a comment; MISSING for what error recovery made up. */
  flags: Uint8Array;
  /** NO_NODE for the root. */
  parent: Int32Array;
  /** The first node past this one's descendants. */
  after: Int32Array;
  start: Int32Array;
  end: Int32Array;
  hasError: boolean;
}

export function hasChildren(tree: Tree, node: NodeId): boolean {
  return tree.after[node] > node + 1;
}

/** Whether the node has exactly one child. */
export function isWrapper(tree: Tree, node: NodeId): boolean {
  return hasChildren(tree, node) && tree.after[node + 1] === tree.after[node];
}

export function nextSibling(tree: Tree, node: NodeId): NodeId {
  return node !== ROOT && tree.after[node] < tree.after[tree.parent[node]] ? tree.after[node] : NO_NODE;
}

export function previousSibling(tree: Tree, node: NodeId): NodeId {
  const parent = tree.parent[node];
  if (node - 1 === parent) return NO_NODE;
  let sibling = node - 1;
  while (tree.parent[sibling] !== parent) sibling = tree.parent[sibling];
  return sibling;
}

export function isExtra(tree: Tree, node: NodeId): boolean {
  return (tree.flags[node] & EXTRA) !== 0;
}

export function isNamed(tree: Tree, node: NodeId): boolean {
  return tree.vocabulary.isNamed[tree.type[node]] === 1;
}

export function typeName(tree: Tree, node: NodeId): string {
  return tree.vocabulary.typeNames[tree.type[node]];
}

export function textOf(tree: Tree, node: NodeId): string {
  return tree.text.slice(tree.start[node], tree.end[node]);
}

/** The first node that the parser skipped or made up. */
export function firstError(tree: Tree): NodeId {
  const errorType = tree.vocabulary.typeNames.length - 1;
  for (let node = 0; node < tree.size; node++) {
    if (tree.type[node] === errorType || tree.flags[node] & MISSING) return node;
  }
  return ROOT;
}

/** A flag for each type id. A name can stand for both a named node and a token, unless `named` says which. */
export function typeSet(vocabulary: Vocabulary, names: readonly string[], named?: boolean): Uint8Array {
  const set = new Uint8Array(vocabulary.typeNames.length);
  for (const name of names) {
    for (let id = vocabulary.typeNames.indexOf(name); id !== -1; id = vocabulary.typeNames.indexOf(name, id + 1)) {
      if (named === undefined || named === (vocabulary.isNamed[id] === 1)) set[id] = 1;
    }
  }
  return set;
}

/** A function that computes its result for a tree on first use, and keeps it as long as the tree lives. */
export function oncePerTree<Result extends object>(compute: (tree: Tree) => Result): (tree: Tree) => Result {
  const results = new WeakMap<Tree, Result>();
  return (tree) => {
    let result = results.get(tree);
    if (result === undefined) results.set(tree, (result = compute(tree)));
    return result;
  };
}

export const BYTES_PER_NODE = 21;

/** A tree whose arrays lie one after the other in `buffer`. */
export function treeIn(buffer: ArrayBuffer, text: string, vocabulary: Vocabulary, size: number): Tree {
  return {
    text,
    vocabulary,
    size,
    parent: new Int32Array(buffer, 0, size),
    after: new Int32Array(buffer, size * 4, size),
    start: new Int32Array(buffer, size * 8, size),
    end: new Int32Array(buffer, size * 12, size),
    type: new Uint16Array(buffer, size * 16, size),
    field: new Uint16Array(buffer, size * 18, size),
    flags: new Uint8Array(buffer, size * 20, size),
    hasError: false,
  };
}

/** A tree of one node: an error from `offset` on. */
export function errorTree(text: string, vocabulary: Vocabulary, offset: number): Tree {
  const tree = treeIn(new ArrayBuffer(BYTES_PER_NODE), text, vocabulary, 1);
  tree.hasError = true;
  tree.type[ROOT] = vocabulary.typeNames.length - 1;
  tree.parent[ROOT] = NO_NODE;
  tree.after[ROOT] = 1;
  tree.start[ROOT] = offset;
  tree.end[ROOT] = text.length;
  return tree;
}
