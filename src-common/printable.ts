// A user's text must not be able to drive the terminal, or to pass for other text.

/** Control characters, and those that reorder or split the text around them. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escape(character: string): string {
  const hex = character.charCodeAt(0).toString(16);
  return NAMED[character] ?? (hex.length <= 2 ? `\\x${hex.padStart(2, "0")}` : `\\u{${hex}}`);
}

/** Spells out the characters that a terminal would obey instead of show. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escape);
}

/** The same for text of several lines, which keeps its tabs and line ends. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE, (character: string, offset: number) =>
    character === "\n" || character === "\t" || text.startsWith("\r\n", offset) ? character : escape(character),
  );
}

/** JSON with the rest of those characters escaped too. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (text) => `\\u${text.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
