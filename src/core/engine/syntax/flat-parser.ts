// Calls the parser that a grammar's .wasm can carry beside its tables (see grammar/src/flat-parser.c). It gives the
// same tree as tree-sitter's runtime, without loading that, but stops at the first error.
import { LimitError } from "../../errors/index.js";
import { BYTES_PER_NODE, errorTree, type Tree, treeIn, type Vocabulary } from "./tree.js";
import { instantiate, type SideModule, WebAssembly, type WasmModule } from "./side-module.js";

export interface FlatParser {
  vocabulary: Vocabulary;
  parse(text: string): Tree;
}

interface Exports {
  flat_parse(text: number, length: number, records: number, capacity: number): number;
  flat_count(records: number, count: number): number;
  flat_write(records: number, count: number, size: number, tree: number): void;
  flat_type_count(): number;
  flat_type_name(type: number): number;
  flat_is_named(type: number): number;
  flat_field_count(): number;
  flat_field_name(field: number): number;
}

const RECORD_BYTES = 24;
const NO_ROOM = 0;
/** A first guess that suits nearly any text. Memory that is never touched costs nothing. */
const RECORDS_PER_CHARACTER = 2;
const MAX_BYTES = 2 ** 31 - 2 ** 20;
/** WebAssembly memory never shrinks, so after a text longer than this the parser starts afresh. */
const LONG_TEXT = 2 ** 21;

/** Nothing for a grammar that has no such parser. */
export function flatParserIn(module: WasmModule): FlatParser | undefined {
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "flat_parse")) return undefined;
  let instance = instantiate<Exports>(module);
  const vocabulary = vocabularyOf(instance);
  return {
    vocabulary,
    parse(text): Tree {
      try {
        return parseWith(instance, text, vocabulary);
      } finally {
        if (text.length > LONG_TEXT) instance = instantiate(module);
      }
    },
  };
}

/** The memory holds the records, and after them first the text and then the tree. */
function parseWith({ exports, freeStart, reserve }: SideModule<Exports>, text: string, vocabulary: Vocabulary): Tree {
  const requireRoom = (bytes: number): ArrayBuffer => {
    if (bytes > MAX_BYTES) throw new LimitError("the syntax tree does not fit in the parser's 2 GB of memory");
    return reserve(bytes);
  };
  for (let capacity = RECORDS_PER_CHARACTER * text.length + 64; ; capacity = Math.ceil(capacity * 1.5)) {
    const rest = freeStart + capacity * RECORD_BYTES;
    writeText(new Uint16Array(requireRoom(rest + 2 * text.length), rest, text.length), text);
    const count = exports.flat_parse(rest, text.length, freeStart, capacity);
    if (count === NO_ROOM) continue;
    if (count < 0) return errorTree(text, vocabulary, -1 - count);

    const size = exports.flat_count(freeStart, count);
    const memory = requireRoom(rest + size * BYTES_PER_NODE);
    exports.flat_write(freeStart, count, size, rest);
    return treeIn(memory.slice(rest, rest + size * BYTES_PER_NODE), text, vocabulary, size);
  }
}

function writeText(units: Uint16Array, text: string): void {
  for (let index = 0, { length } = text; index < length; index++) units[index] = text.charCodeAt(index);
}

function vocabularyOf({ exports, reserve }: SideModule<Exports>): Vocabulary {
  const bytes = new Uint8Array(reserve(0));
  const decoder = new TextDecoder();
  const stringAt = (address: number): string => decoder.decode(bytes.subarray(address, bytes.indexOf(0, address)));
  const types = Array.from({ length: exports.flat_type_count() }, (_, type) => type);
  const fields = Array.from({ length: exports.flat_field_count() }, (_, index) => exports.flat_field_name(index + 1));
  return {
    typeNames: [...types.map((type) => stringAt(exports.flat_type_name(type))), "ERROR"],
    isNamed: Uint8Array.from([...types.map((type) => exports.flat_is_named(type)), 1]),
    fieldNames: [null, ...fields.map(stringAt)],
  };
}
