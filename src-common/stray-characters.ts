// Finds out whether a character that looks like a space or a line break is why a text of data does not parse.

export interface StrayCharacter {
  offset: number;
  /** Such as "unexpected non-breaking space (U+00A0); use an ordinary space". */
  message: string;
}

/** The offset of a text's first syntax error, or undefined if it has none. */
export type ErrorFinder = (text: string) => number | undefined;

/** Each kind, with the characters that its author may have meant. */
const KINDS = [
  { pattern: /[\u00a0\u2007\u202f]/g, meant: [" "], words: "non-breaking space (CODE); use an ordinary space" },
  { pattern: /\r(?!\n)/g, meant: ["\n", " "], words: "lone carriage return (CODE); lines end in LF or CRLF" },
];

/**
 * The character that causes the error at `errorOffset`, if one does. Both kinds can be valid, as in a string, and a
 * parser may notice one only lines later. So a character is the cause only if replacing it gets the parser further.
 */
export function strayCause(text: string, errorOffset: number, findError: ErrorFinder): StrayCharacter | undefined {
  for (const { pattern, meant, words } of KINDS) {
    const offsets = Array.from(text.matchAll(pattern), ({ index }) => index);
    for (const replacement of offsets.length > 0 ? meant : []) {
      const helpsUpTo = (last: number): boolean => {
        const mended = text.replace(pattern, (found, offset: number) => (offset <= last ? replacement : found));
        return (findError(mended) ?? Infinity) > errorOffset;
      };
      const offset = firstWhere(offsets, helpsUpTo);
      if (offset === undefined) continue;
      const code = `U+${text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0")}`;
      return { offset, message: `unexpected ${words.replace("CODE", code)}` };
    }
  }
  return undefined;
}

/** By bisection, since each try parses the whole text. Undefined unless it holds of the last item. */
function firstWhere(items: readonly number[], holds: (item: number) => boolean): number | undefined {
  let [low, high] = [0, items.length - 1];
  if (!holds(items[high])) return undefined;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return items[high];
}
