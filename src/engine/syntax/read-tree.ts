// Copies a parsed tree out of WebAssembly memory. A cursor crosses into WebAssembly for each property of each node,
// which costs as much as parsing. The offsets below are those of the web-tree-sitter version that package.json pins,
// and a test compares the result with a cursor's.
import { EXTRA, MISSING, type Tree, type Vocabulary } from "./tree.js";

/** Byte offsets in a grammar's TSLanguage. */
const LANGUAGE = { maxAliases: 36, fieldSlices: 64, fieldEntries: 68, publicSymbols: 76, aliases: 84 };

/** Offsets in a heap node, in 32-bit words. Its children's slots stand right before it. */
const PADDING = 1;
const SIZE = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const BITS = 11;
const VISIBLE_DESCENDANTS = 14;
const PRODUCTION = 16;

/** A slot is two words: a pointer to a heap node, or a small token stored inline. */
const SLOT_WORDS = 2;
const INLINE = 1;
const HEAP_VISIBLE = 1;
const HEAP_EXTRA = 4;
const HEAP_MISSING = 512;
const INLINE_MISSING = 32;
const ERROR_SYMBOL = 0xffff;

/** What is saved for each open node while its children are read. */
const FRAME_WORDS = 7;

export interface TreeLocation {
  memory: ArrayBufferLike;
  languageAddress: number;
  rootAddress: number;
}

/** `nodeByAddress`, if given, is filled to translate web-tree-sitter's node ids. */
export function readTree(
  text: string,
  vocabulary: Vocabulary,
  location: TreeLocation,
  nodeByAddress?: Map<number, number>,
): Tree {
  const words = new Int32Array(location.memory);
  const halves = new Uint16Array(location.memory);
  const table = (offset: number): number => words[(location.languageAddress + offset) >> 2] >> 1;
  const maxAliases = halves[(location.languageAddress + LANGUAGE.maxAliases) >> 1];
  const aliases = table(LANGUAGE.aliases);
  const fieldSlices = table(LANGUAGE.fieldSlices);
  const fieldEntries = table(LANGUAGE.fieldEntries);
  const publicSymbols = table(LANGUAGE.publicSymbols);
  const errorType = vocabulary.typeNames.length - 1;

  const tree = allocate(text, vocabulary, words, location.rootAddress >> 2);
  const { type, field, flags, parent, after, start, end } = tree;
  let frames = new Int32Array(FRAME_WORDS * 256);
  let depth = 0;
  let size = 0;
  let position = 0;
  let slot = location.rootAddress >> 2;
  let slotsEnd = slot + SLOT_WORDS;
  let production = 0;
  let childIndex = 0;
  let owner = -1;
  let inheritedField = 0;

  for (;;) {
    if (slot === slotsEnd) {
      if (depth === 0) return tree;
      depth -= FRAME_WORDS;
      if (frames[depth + 6] === 1) after[owner] = size;
      slot = frames[depth];
      slotsEnd = frames[depth + 1];
      production = frames[depth + 2];
      childIndex = frames[depth + 3];
      owner = frames[depth + 4];
      inheritedField = frames[depth + 5];
      continue;
    }

    const head = words[slot];
    const heap = head >> 2;
    const isInline = (head & INLINE) !== 0;
    const bits = isInline ? head >> 1 : words[heap + BITS];
    const padding = (isInline ? (words[slot + 1] >>> 16) & 0xff : words[heap + PADDING]) >> 1;
    const length = (isInline ? words[slot + 1] >>> 24 : words[heap + SIZE]) >> 1;
    const childCount = isInline ? 0 : words[heap + CHILD_COUNT];

    let alias = 0;
    let ownField = 0;
    if ((bits & HEAP_EXTRA) === 0) {
      ownField = inheritedField;
      if (production !== 0) {
        if (aliases !== 0) alias = halves[aliases + production * maxAliases + childIndex];
        if (fieldSlices !== 0) {
          const first = fieldEntries + 2 * halves[fieldSlices + 2 * production];
          // The second half of an entry equals the child's index only when the entry is not inherited.
          for (let entry = first + 2 * halves[fieldSlices + 2 * production + 1] - 2; entry >= first; entry -= 2) {
            if (halves[entry + 1] === childIndex) ownField = halves[entry];
          }
        }
      }
      childIndex += 1;
    }

    const isVisible = (bits & HEAP_VISIBLE) !== 0 || alias !== 0 || size === 0;
    if (isVisible) {
      const symbol = alias || (isInline ? (head >> 8) & 0xff : words[heap + SYMBOL] & 0xffff);
      const isMissing = isInline ? head & INLINE_MISSING : bits & HEAP_MISSING;
      type[size] = symbol === ERROR_SYMBOL ? errorType : halves[publicSymbols + symbol];
      field[size] = ownField;
      flags[size] = (bits & HEAP_EXTRA ? EXTRA : 0) | (isMissing ? MISSING : 0);
      parent[size] = owner;
      start[size] = position + padding;
      end[size] = position + padding + length;
      after[size] = size + 1;
      nodeByAddress?.set(slot << 2, size);
      size += 1;
    }
    slot += SLOT_WORDS;
    if (childCount === 0) {
      position += padding + length;
      continue;
    }

    if (depth === frames.length) {
      const grown = new Int32Array(depth * 2);
      grown.set(frames);
      frames = grown;
    }
    frames[depth] = slot;
    frames[depth + 1] = slotsEnd;
    frames[depth + 2] = production;
    frames[depth + 3] = childIndex;
    frames[depth + 4] = owner;
    frames[depth + 5] = inheritedField;
    frames[depth + 6] = isVisible ? 1 : 0;
    depth += FRAME_WORDS;
    slot = heap - childCount * SLOT_WORDS;
    slotsEnd = heap;
    production = words[heap + PRODUCTION] >>> 16;
    childIndex = 0;
    inheritedField = isVisible ? 0 : ownField;
    if (isVisible) owner = size - 1;
  }
}

function allocate(text: string, vocabulary: Vocabulary, words: Int32Array, rootSlot: number): Tree {
  const root = words[rootSlot] >> 2;
  const isInline = (words[rootSlot] & INLINE) !== 0;
  const size = isInline || words[root + CHILD_COUNT] === 0 ? 1 : words[root + VISIBLE_DESCENDANTS] + 1;
  const buffer = new ArrayBuffer(size * 21);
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
    hasError: !isInline && words[root + ERROR_COST] > 0,
  };
}
