// web-tree-sitter. It parses other languages and texts with errors, and checks and runs users' queries.
import type * as TreeSitter from "web-tree-sitter";
import { LimitError } from "../../errors/index.js";
import { type WasmModule, WebAssembly } from "./side-module.js";
import { BYTES_PER_NODE, EXTRA, MISSING, NO_NODE, type NodeId, type Tree, treeIn, type Vocabulary } from "./tree.js";

/** The library, with one grammar loaded. */
export interface Library {
  Query: typeof TreeSitter.Query;
  language: TreeSitter.Language;
  parser: TreeSitter.Parser;
  vocabulary: Vocabulary;
}

/** tree-sitter's own tree, which only its query engine needs. */
export interface NativeTree {
  root: TreeSitter.Node;
  nodeOf(node: TreeSitter.Node): NodeId;
}

let runtime: Promise<typeof TreeSitter> | undefined;

/** `runtimeWasm` gives web-tree-sitter's own .wasm file, and is called once for each process. */
export async function loadLibrary(grammar: WasmModule, runtimeWasm: () => Uint8Array): Promise<Library> {
  const { Language, Parser, Query } = await (runtime ??= startRuntime(runtimeWasm()));
  const language = Language.loadSync(grammar);
  const typeNames = [...Array.from(language.types, (name) => name ?? ""), "ERROR"];
  const isNamed = Uint8Array.from(typeNames, (_, id) =>
    id === language.types.length || language.nodeTypeIsNamed(id) ? 1 : 0,
  );
  const vocabulary = { typeNames, isNamed, fieldNames: language.fields };
  return { Query, language, parser: new Parser().setLanguage(language), vocabulary };
}

async function startRuntime(wasmBinary: Uint8Array): Promise<typeof TreeSitter> {
  const treeSitter = await import("web-tree-sitter");
  // A failure arrives as an exception as well, so its message need not be printed.
  await treeSitter.Parser.init({ wasmBinary, printErr: (): void => {} } as Parameters<
    typeof treeSitter.Parser.init
  >[0]);
  return treeSitter;
}

/** Kept for the matchers that run on it next, and freed when another text is parsed. */
let last: { tree: Tree; native: NativeTree } | undefined;

export function parseWithLibrary(library: Library, text: string): Tree {
  const root = parseNatively(library, text);
  const nodeById = new Map<number, NodeId>();
  const tree = copyTree(root, nodeById, text, library.vocabulary);
  last = { tree, native: { root, nodeOf: (node) => nodeById.get(node.id) as NodeId } };
  return tree;
}

/** It lives until the next parse. */
export function nativeTreeOf(library: Library, tree: Tree): NativeTree {
  if (last?.tree !== tree) {
    // The flat parser made this tree. Its grammar never nests two nodes of one type over the same text.
    const root = parseNatively(library, tree.text);
    last = { tree, native: { root, nodeOf: (node) => findNode(tree, node.startIndex, node.endIndex, node.typeId) } };
  }
  return last.native;
}

function parseNatively({ parser }: Library, text: string): TreeSitter.Node {
  last?.native.root.tree.delete();
  last = undefined;
  try {
    const parsed = parser.parse(text);
    if (parsed === null) throw new LimitError("the parser gave up on this file");
    return parsed.rootNode;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    parser.reset();
    throw new LimitError("the syntax tree does not fit in the parser's 2 GB of memory");
  }
}

/** Nodes are in the order of their starts, and of those that start together, the longest comes first. */
function findNode(tree: Tree, start: number, end: number, type: number): NodeId {
  let [low, high] = [0, tree.size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (tree.start[middle] < start || (tree.start[middle] === start && tree.end[middle] > end)) low = middle + 1;
    else high = middle;
  }
  return tree.type.indexOf(type, low);
}

function copyTree(root: TreeSitter.Node, nodeById: Map<number, NodeId>, text: string, vocabulary: Vocabulary): Tree {
  const size = root.descendantCount;
  const tree = treeIn(new ArrayBuffer(size * BYTES_PER_NODE), text, vocabulary, size);
  tree.hasError = root.hasError;
  const cursor = root.walk();
  let parent = NO_NODE;
  for (let node = 0; node < size; node++) {
    const current = cursor.currentNode;
    tree.type[node] = Math.min(current.typeId, vocabulary.typeNames.length - 1);
    tree.field[node] = cursor.currentFieldId;
    tree.flags[node] = (current.isExtra ? EXTRA : 0) | (tree.hasError && current.isMissing ? MISSING : 0);
    tree.parent[node] = parent;
    tree.start[node] = current.startIndex;
    tree.end[node] = current.endIndex;
    tree.after[node] = node + 1;
    nodeById.set(current.id, node);
    if (cursor.gotoFirstChild()) {
      parent = node;
      continue;
    }
    for (; !cursor.gotoNextSibling() && cursor.gotoParent(); parent = tree.parent[parent])
      tree.after[parent] = node + 1;
  }
  cursor.delete();
  return tree;
}
