import type { Span } from "./ast.js";
import { strayCharacterError } from "./diagnosis.js";
import { NickelSyntaxError } from "./errors.js";
import { hasOversizedExponent } from "./numbers.js";
import { PRIMITIVE_ARITY } from "./primitives.js";
import { KEYWORDS, type Token } from "./tokens.js";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;
const APOSTROPHE = 39;
const DOT = 46;
const UNDERSCORE = 95;

const LETTER = 1;
const DIGIT = 2;
const NAME_PUNCTUATION = 3;
const CHARACTER_CLASS = new Uint8Array(128).fill(LETTER, 65, 91).fill(LETTER, 97, 123).fill(DIGIT, 48, 58);
for (const character of "_-'") CHARACTER_CLASS[character.charCodeAt(0)] = NAME_PUNCTUATION;

/** By first character, longest first. */
const SYMBOLS = Array.from({ length: 128 }, (): Token[] => []);
for (const symbol of [
  "[|",
  "|]",
  "|>",
  "||",
  "&&",
  "++",
  "->",
  "=>",
  "==",
  "!=",
  "<=",
  ">=",
  "..",
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  ",",
  ";",
  ":",
  "|",
  "=",
  ".",
  "?",
  "!",
  "@",
  "*",
  "/",
  "+",
  "-",
  "&",
  "<",
  ">",
] as const) {
  SYMBOLS[symbol.charCodeAt(0)].push(symbol);
}

const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const PRIMITIVE = /%([a-z\d_/]{1,40})%/y;
const STRING_OPENER = /%+"/y;

/** Reads one token at a time into its own fields, so that lexing allocates next to nothing. */
export class Lexer {
  readonly text: string;
  readonly comments: Span[] = [];
  token: Token = "end";
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** The text of a name or a keyword, or the name of a tag or a primitive. */
  word = "";

  constructor(text: string) {
    this.text = text;
  }

  next(): void {
    const text = this.text;
    const length = text.length;
    let at = (this.previousEnd = this.end);
    let code = 0;
    while (at < length) {
      code = text.charCodeAt(at);
      if (code === SPACE || code === LINE_FEED || code === TAB) at += 1;
      else if (code === HASH) at = this.skipComment(at);
      else if (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) === LINE_FEED) at += 2;
      else break;
    }
    this.start = at;
    if (at >= length) return this.take("end", length);
    if (code >= 128) throw strayCharacterError(text, at);
    const characterClass = CHARACTER_CLASS[code];
    if (characterClass === LETTER || code === UNDERSCORE) return this.readWord(at);
    if (code === QUOTE) return this.take("string", at + 1);
    if (characterClass === DIGIT || (code === DOT && this.classAt(at + 1) === DIGIT)) return this.readNumber(at);
    const candidates = SYMBOLS[code];
    for (let index = 0; index < candidates.length; index++) {
      const symbol = candidates[index];
      if (symbol.length === 1 || text.charCodeAt(at + 1) === symbol.charCodeAt(1)) {
        return this.take(symbol, at + symbol.length);
      }
    }
    if (code === APOSTROPHE) return this.readTag(at);
    if (code === PERCENT) return this.readPercent(at);
    throw strayCharacterError(text, at);
  }

  /** The token after this one, which may not be a string. */
  peek(): Token {
    const { token, start, end, previousEnd, word } = this;
    const commentCount = this.comments.length;
    this.next();
    const found = this.token;
    this.token = token;
    this.start = start;
    this.end = end;
    this.previousEnd = previousEnd;
    this.word = word;
    if (this.comments.length > commentCount) this.comments.length = commentCount;
    return found;
  }

  /** Goes on with the token at or after `offset`, once the text of a string has been read. */
  resumeAt(offset: number): void {
    this.end = offset;
    this.next();
  }

  private take(token: Token, end: number): void {
    this.token = token;
    this.end = end;
  }

  private classAt(offset: number): number {
    if (offset >= this.text.length) return 0;
    const code = this.text.charCodeAt(offset);
    return code < 128 ? CHARACTER_CLASS[code] : 0;
  }

  private skipComment(start: number): number {
    const lineFeed = this.text.indexOf("\n", start);
    const lineEnd = lineFeed === -1 ? this.text.length : lineFeed;
    const end = lineFeed !== -1 && this.text.charCodeAt(lineEnd - 1) === CARRIAGE_RETURN ? lineEnd - 1 : lineEnd;
    this.comments.push({ start, end });
    return lineEnd;
  }

  /** The end of the name that starts at `start`, or `start` itself if none does. */
  private nameEnd(start: number): number {
    const text = this.text;
    const length = text.length;
    let at = start;
    while (at < length && text.charCodeAt(at) === UNDERSCORE) at += 1;
    if (this.classAt(at) !== LETTER) return start;
    for (at += 1; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 128 || CHARACTER_CLASS[code] === 0) break;
    }
    return at;
  }

  private readWord(start: number): void {
    const end = this.nameEnd(start);
    if (end === start) return this.take("_", start + 1);
    const word = (this.word = this.text.slice(start, end));
    if (end < this.text.length && this.text.charCodeAt(end) === PERCENT && /^(?:m|[a-zA-Z].*-s)$/.test(word)) {
      STRING_OPENER.lastIndex = end;
      if (STRING_OPENER.test(this.text)) {
        return this.take(word === "m" ? "multi-line string" : "symbolic string", STRING_OPENER.lastIndex);
      }
    }
    this.take(KEYWORDS.get(word) ?? "name", end);
  }

  private readNumber(start: number): void {
    NUMBER.lastIndex = start;
    NUMBER.test(this.text);
    const end = NUMBER.lastIndex;
    if (end - start > 20 && hasOversizedExponent(this.text.slice(start, end))) {
      throw new NickelSyntaxError("this number's exponent is too large", start, end);
    }
    this.take("number", end);
  }

  private readTag(start: number): void {
    if (this.text.charCodeAt(start + 1) === QUOTE) return this.take("quoted tag", start + 2);
    const end = this.nameEnd(start + 1);
    if (end === start + 1) throw strayCharacterError(this.text, start);
    this.word = this.text.slice(start + 1, end);
    this.take("tag", end);
  }

  private readPercent(start: number): void {
    PRIMITIVE.lastIndex = start;
    const name = PRIMITIVE.exec(this.text)?.[1];
    if (name === undefined || !PRIMITIVE_ARITY.has(name)) return this.take("%", start + 1);
    this.word = name;
    this.take("primitive", PRIMITIVE.lastIndex);
  }
}
