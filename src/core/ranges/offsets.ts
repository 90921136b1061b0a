import type { Edit } from "./edits.js";

/**
 * Where `offset` is once the edits are made. It stays with the text after it: from inside an edit, or from the place
 * of an insertion, it goes to the end of the new text.
 */
export function offsetAfter(edits: readonly Edit[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start) break;
    if (offset < end) return start + shift + text.length;
    shift += text.length - (end - start);
  }
  return offset + shift;
}
