// Reads the text of a string, up to its next interpolation or its end.
import { strayCharacterError } from "./diagnosis.js";
import { NickelSyntaxError } from "./errors.js";

export interface TextRun {
  value: string;
  /** Where the closing delimiter or the interpolation's opener ends. */
  end: number;
  closed: boolean;
}

const ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"', "'": "'", "%": "%" }),
);

const PLAIN_STOP = /["\\\r]|%\{/g;
const MULTI_LINE_STOP = /[%\r]/g;
const CODE_ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\})/y;

export function readPlainText(text: string, from: number, stringStart: number): TextRun {
  let value = "";
  for (let at = from, runStart = from; ;) {
    PLAIN_STOP.lastIndex = at;
    if (!PLAIN_STOP.test(text)) throw unclosedError(stringStart, '"');
    const end = PLAIN_STOP.lastIndex;
    const stop = text[end - 1];
    if (stop === '"') return { value: value + text.slice(at, end - 1), end, closed: true };
    if (stop === "{") return { value: value + text.slice(at, end - 2), end, closed: false };
    value += text.slice(at, end - 1);
    if (stop === "\r") {
      if (end - 1 === runStart || text[end - 2] === "%") checkRunAfterReturn(text, end - 1, '"%\\');
      if (text[end] !== "\n") value += "\r";
      at = end;
    } else {
      const escaped = ESCAPES.get(text[end]);
      value += escaped ?? readCodeEscape(text, end - 1);
      at = runStart = escaped === undefined ? CODE_ESCAPE.lastIndex : end + 1;
    }
  }
}

function readCodeEscape(text: string, start: number): string {
  CODE_ESCAPE.lastIndex = start;
  const match = CODE_ESCAPE.exec(text);
  if (match === null) {
    const known = "`\\n`, `\\r`, `\\t`, `\\\\`, `\\\"`, `\\'`, `\\%`, `\\x7F` or `\\u{1F600}`";
    throw new NickelSyntaxError(`unknown escape sequence; expected one like ${known}`, start, start + 2);
  }
  const [escape, ascii, unicode] = match;
  const code = parseInt(ascii ?? unicode, 16);
  if (ascii === undefined ? code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) : code <= 0x7f) {
    return String.fromCodePoint(code);
  }
  const message = `\`${escape}\` is not ${ascii === undefined ? "a Unicode character" : "an ASCII character"}`;
  throw new NickelSyntaxError(message, start, start + escape.length);
}

/** `percents` is the number of percent signs in the string's delimiters. */
export function readMultiLineText(text: string, from: number, stringStart: number, percents: number): TextRun {
  for (let end = from; ;) {
    MULTI_LINE_STOP.lastIndex = end;
    if (!MULTI_LINE_STOP.test(text)) throw unclosedError(stringStart, `"${"%".repeat(Math.min(percents, 40))}`);
    end = MULTI_LINE_STOP.lastIndex;
    const stop = end - 1;
    if (text[stop] === "\r") {
      const startsRun = stop === from || /(?:["%]|%\{)$/.test(text.slice(stop - 2, stop));
      if (startsRun) checkRunAfterReturn(text, stop, '"%');
      continue;
    }
    while (text[end] === "%") end += 1;
    if (end - stop < percents) continue;
    // Before a brace, even a quote and the right number of percent signs do not end the string.
    if (text[end] === "{") return { value: withLineFeeds(text, from, end - percents), end: end + 1, closed: false };
    if (stop === from || text[stop - 1] !== '"') continue;
    if (end - stop === percents) return { value: withLineFeeds(text, from, stop - 1), end, closed: true };
    throw new NickelSyntaxError("this string's closing delimiter has more `%` than its opening one", stop - 1, end);
  }
}

/**
 * Nickel keeps a lone carriage return in a string, except one that starts a run of ordinary characters and has at most
 * one character after it before the next of `specials`.
 */
function checkRunAfterReturn(text: string, offset: number, specials: string): void {
  const [first = "", second = ""] = text.slice(offset + 1, offset + 4);
  if (first !== "\n" && (specials.includes(first) || specials.includes(second))) {
    throw strayCharacterError(text, offset);
  }
}

function withLineFeeds(text: string, start: number, end: number): string {
  return text.slice(start, end).replaceAll("\r\n", "\n");
}

function unclosedError(start: number, delimiter: string): NickelSyntaxError {
  return new NickelSyntaxError(`this string is never closed; expected \`${delimiter}\``, start, start + 1);
}
