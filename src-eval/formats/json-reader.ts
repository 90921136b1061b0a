// JSON.parse would round numbers, drop repeated keys and forget where each value stands.
import {
  type Lazy,
  NickelArray,
  type Num,
  parseNumber,
  placed,
  type Source,
  tick,
  type Value,
} from "../runtime/index.js";
import { simplestFor } from "./floats.js";
import { LONE_SURROGATE, mergeField, parseError, recordFactory } from "./reading.js";

const BLANKS = /[ \t\n\r]*/y;
const SPACE = 0x20;
const ATOM = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex
const STRING_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const COMMENT = /\/[/*]|#/y;
const KEYWORDS = new Map<string, Value>(Object.entries({ true: true, false: false, null: null }));

/** `std.deserialize` is less exact than an import: it goes through doubles, and the last of two equal keys wins. */
export function readJson(source: Source, mode: "import" | "deserialize"): Lazy {
  const { text } = source;
  const makeRecord = recordFactory();
  let at = 0;

  function fail(detail: string, start = at): never {
    throw parseError("JSON", detail, source, start);
  }

  /** Between tokens, where people who are used to other formats put comments. */
  function failExpecting(what: string): never {
    const start = at;
    return fail(skip(COMMENT) ? "this is a comment, and JSON has none" : `expected ${what}`, start);
  }

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  function skipBlanks(): void {
    if (text.charCodeAt(at) <= SPACE) skip(BLANKS);
  }

  function take(character: string): boolean {
    skipBlanks();
    if (text[at] !== character) return false;
    at++;
    return true;
  }

  /** The rest of a string, after its opening quote. */
  function readString(): string {
    const start = at;
    let hasEscapes = false;
    for (skip(STRING_RUN); text[at] === "\\" && skip(ESCAPE); skip(STRING_RUN)) hasEscapes = true;
    if (text[at] === "\\") fail("unknown escape");
    if (text[at] !== '"') fail("the string is not closed, or holds a control character");
    at++;
    if (!hasEscapes) return text.slice(start, at - 1);
    const value = JSON.parse(text.slice(start - 1, at)) as string;
    return LONE_SURROGATE.test(value) ? fail("the string holds half of a surrogate pair", start - 1) : value;
  }

  function readNumber(literal: string): Num {
    const is64Bit = (): boolean =>
      /^-?\d{1,20}$/.test(literal) && BigInt(literal) >= -(2n ** 63n) && BigInt(literal) < 2n ** 64n;
    if (mode === "import" || is64Bit()) return parseNumber(literal);
    return Number.isFinite(Number(literal)) ? simplestFor(Number(literal)) : fail("the number is out of range");
  }

  function readItems(close: string, readItem: () => void): void {
    if (take(close)) return;
    for (readItem(); take(","); readItem()) {
      const comma = at - 1;
      if (take(close)) fail(`there may be no comma before \`${close}\``, comma);
    }
    if (!take(close)) failExpecting(`\`,\` or \`${close}\``);
  }

  function readField(fields: Map<string, Lazy>): void {
    const name = take('"') ? readString() : failExpecting("a key in double quotes");
    if (!take(":")) failExpecting("`:`");
    if (mode === "import") mergeField(fields, name, readPlaced());
    else fields.set(name, readPlaced());
  }

  function readValue(): Value {
    if (take('"')) return readString();
    if (take("[")) {
      const elements: Lazy[] = [];
      readItems("]", () => elements.push(readPlaced()));
      return new NickelArray(elements);
    }
    if (take("{")) {
      const fields = new Map<string, Lazy>();
      readItems("}", () => readField(fields));
      return makeRecord(fields);
    }
    const start = at;
    if (!skip(ATOM)) failExpecting("a value");
    const literal = text.slice(start, at);
    const keyword = KEYWORDS.get(literal);
    return keyword === undefined ? readNumber(literal) : keyword;
  }

  function readPlaced(): Lazy {
    tick();
    skipBlanks();
    const start = at;
    return placed(readValue(), { source, start, end: at });
  }

  const root = readPlaced();
  skipBlanks();
  return at === text.length ? root : failExpecting("the end of the text");
}
