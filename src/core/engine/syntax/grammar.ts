import { type FlatParser, flatParserIn } from "./flat-parser.js";
import { type Library, loadLibrary, parseWithLibrary } from "./library.js";
import { WebAssembly } from "./side-module.js";
import type { Tree, Vocabulary } from "./tree.js";

export interface Grammar {
  vocabulary: Vocabulary;
  /** The tree of a text with errors may hold nothing but the first of them. */
  parse(text: string): Tree;
  /** Loads web-tree-sitter, unless that has been done. */
  library(): Promise<Library>;
}

/** web-tree-sitter's loader would evaluate what these exports point to. */
const EMBEDDED_JAVASCRIPT = /^__em_js__|^__start_em_asm$/;

/** `runtimeWasm` gives web-tree-sitter's own .wasm file. */
export async function loadGrammar(grammarWasm: Uint8Array, runtimeWasm: () => Uint8Array): Promise<Grammar> {
  const module = new WebAssembly.Module(grammarWasm);
  if (WebAssembly.Module.exports(module).some(({ name }) => EMBEDDED_JAVASCRIPT.test(name))) {
    throw new Error("it holds JavaScript, which is never run");
  }
  let loading: Promise<Library> | undefined;
  const library = (): Promise<Library> => (loading ??= loadLibrary(module, runtimeWasm));
  const { vocabulary, parse } = flatParserIn(module) ?? parserOf(await library());
  return { vocabulary, parse, library };
}

function parserOf(library: Library): FlatParser {
  return { vocabulary: library.vocabulary, parse: (text) => parseWithLibrary(library, text) };
}

/** The grammar, for which it is no error if the parser had to make up a token, as long as it skipped no text. */
export function acceptingMissingTokens(grammar: Grammar): Grammar {
  const errorType = grammar.vocabulary.typeNames.length - 1;
  const parse = (text: string): Tree => {
    const tree = grammar.parse(text);
    tree.hasError &&= tree.type.includes(errorType);
    return tree;
  };
  return { ...grammar, parse };
}

/** A tree for any text, with as much of it as can be read around the errors. */
export async function parseWithRecovery(grammar: Grammar, text: string): Promise<Tree> {
  const tree = grammar.parse(text);
  return tree.hasError ? parserOf(await grammar.library()).parse(text) : tree;
}
