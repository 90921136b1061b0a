// Words for what the lexer or the parser found where it could not go on.
import { NickelSyntaxError } from "./errors.js";
import { KEYWORDS, type Token } from "./tokens.js";

/** A function, so that a run without errors spends no time on the Unicode classes. */
const characterNames = (): [RegExp, string][] => [
  [/[\u00a0\u2007\u202f]/, "non-breaking space (CODE); use an ordinary space"],
  [/[\u201c-\u201f]/, 'curly quote CHARACTER (CODE); strings take straight quotes (")'],
  [/[\u2018-\u201b]/, "curly quote CHARACTER (CODE); enum tags start with a straight quote (')"],
  [/\r/, "lone carriage return (CODE); lines end in LF or CRLF"],
  [/\ufeff/, "byte order mark (CODE)"],
  [/[\u2010-\u2015\u2212]/, "typographic dash CHARACTER (CODE); use a hyphen (-)"],
  [/'/, "quote ('); an enum tag needs a name straight after it, and strings take double quotes"],
  [/\p{Cc}/u, "control character (CODE)"],
  [/\p{Z}/u, "special space (CODE); use an ordinary space"],
  [/[\p{C}\p{M}]/u, "invisible character (CODE)"],
  [/\p{L}/u, "character CHARACTER (CODE); outside quotes, names take only ASCII letters"],
];

export function strayCharacterError(text: string, offset: number): NickelSyntaxError {
  const codePoint = text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(codePoint);
  const template = characterNames().find(([pattern]) => pattern.test(character))?.[1] ?? "character CHARACTER";
  const description = template
    .replace("CODE", `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`)
    .replace("CHARACTER", () => `\`${character}\``);
  return new NickelSyntaxError(`unexpected ${description}`, offset, offset + character.length);
}

const TOKEN_NAMES: Partial<Record<Token, string>> = {
  end: "the end of the file",
  string: "a string",
  "multi-line string": "a multi-line string",
  "symbolic string": "a symbolic string",
  "quoted tag": "an enum tag",
};

export function describeToken(token: Token, tokenText: string): string {
  const shown = tokenText.length > 40 ? `${tokenText.slice(0, 40)}…` : tokenText;
  return TOKEN_NAMES[token] ?? (KEYWORDS.has(token) ? `the keyword \`${token}\`` : `\`${shown}\``);
}

/** A marker that git left on the line of `offset` explains an error better than the operators it is made of. */
export function conflictMarkerError(text: string, offset: number): NickelSyntaxError | undefined {
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const marker = /^([<>=|])\1{6,}(?=\s|$)/.exec(text.slice(lineStart, lineStart + 80))?.[0];
  if (marker === undefined) return undefined;
  const message = `unexpected merge conflict marker \`${marker}\`; resolve the conflict first`;
  return new NickelSyntaxError(message, lineStart, lineStart + marker.length);
}
