import { Language, type Node, Parser } from "web-tree-sitter";
import { LimitError } from "../../errors/index.js";
import { readTree } from "./read-tree.js";
import type { Tree, Vocabulary } from "./tree.js";

// Node's type declarations leave WebAssembly out.
declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  RuntimeError: ErrorConstructor;
};

export interface Grammar {
  language: Language;
  parser: Parser;
  vocabulary: Vocabulary;
}

/** tree-sitter's own tree, which only its query engine needs. */
export interface NativeTree {
  root: Node;
  nodeByAddress: Map<number, number>;
}

/** 32 MB to start with, and the 2 GB that web-tree-sitter allows. */
const PAGES = { initial: 512, maximum: 32768 };

const TREE_BYTES_PER_CHARACTER = 100;
const MAX_RESERVED_BYTES = 1900 * 2 ** 20;

/** The runtime adds its exports to the options that it is started with. */
interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

let memory: { buffer: ArrayBuffer };
let allocator: Allocator;
/** Freed only when its memory is needed again, which spares a process the freeing of its last tree. */
let lastParsed: ReturnType<Parser["parse"]> = null;
let runtime: Promise<void> | undefined;

/** `runtimeWasm` gives web-tree-sitter's own .wasm file, and is called once for each process. */
export async function loadGrammar(grammarWasm: Uint8Array, runtimeWasm: () => Uint8Array): Promise<Grammar> {
  await (runtime ??= startRuntime(runtimeWasm()));
  const language = await Language.load(grammarWasm);
  const typeNames = [...Array.from(language.types, (name) => name ?? ""), "ERROR"];
  const isNamed = Uint8Array.from(typeNames, (_, id) =>
    id === language.types.length || language.nodeTypeIsNamed(id) ? 1 : 0,
  );
  const parser = new Parser().setLanguage(language);
  return { language, parser, vocabulary: { typeNames, isNamed, fieldNames: language.fields } };
}

function startRuntime(wasmBinary: Uint8Array): Promise<void> {
  memory = new WebAssembly.Memory(PAGES);
  // A failure arrives as an exception as well, so its message need not be printed.
  const options = { wasmMemory: memory, wasmBinary, printErr: (): void => {} };
  allocator = options as unknown as Allocator;
  return Parser.init(options as Parameters<typeof Parser.init>[0]);
}

/** Each time that the memory grows, V8 collects garbage. So it grows once, by pages that cost nothing until used. */
function reserveFor(text: string): void {
  const bytes = Math.min(text.length * TREE_BYTES_PER_CHARACTER, MAX_RESERVED_BYTES);
  if (bytes > memory.buffer.byteLength) allocator._free(allocator._malloc(bytes));
}

export function parse(grammar: Grammar, text: string): Tree {
  return withParsed(grammar, text, false, (tree) => tree);
}

/** Parses `text`. The native tree is offered on request, and lives only until the next parse. */
export function withParsed<Result>(
  grammar: Grammar,
  text: string,
  wantsNative: boolean,
  use: (tree: Tree, native?: NativeTree) => Result,
): Result {
  lastParsed?.delete();
  lastParsed = null;
  try {
    reserveFor(text);
    const parsed = (lastParsed = grammar.parser.parse(text));
    if (parsed === null) throw new LimitError("the parser gave up on this file");
    const root = parsed.rootNode;
    const native = wantsNative ? { root, nodeByAddress: new Map<number, number>() } : undefined;
    const languageAddress = (grammar.language as unknown as Record<0, number>)[0];
    const location = { memory: memory.buffer, languageAddress, rootAddress: root.id };
    return use(readTree(text, grammar.vocabulary, location, native?.nodeByAddress), native);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    grammar.parser.reset();
    throw new LimitError("the syntax tree does not fit in the parser's 2 GB of memory");
  }
}
