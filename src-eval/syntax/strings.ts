import type { InterpolatedString, StringChunk, StringLiteral, SymbolicString } from "./ast.js";
import { parseExpression } from "./expressions.js";
import { stripIndentation } from "./indentation.js";
import { type Parser, reject } from "./parser.js";
import { readMultiLineText, readPlainText, type TextRun } from "./string-text.js";

type AnyString = StringLiteral | InterpolatedString | SymbolicString;

/** The current token is the opening delimiter of a string or of a quoted tag. */
export function parseString(parser: Parser): AnyString {
  const start = parser.start;
  const isPlain = parser.token === "string" || parser.token === "quoted tag";
  // "m" for a multi-line string, and "prefix-s" for a symbolic one.
  const opener = isPlain ? "" : parser.word;
  const percents = isPlain ? 0 : parser.end - start - opener.length - 1;
  let run = readText(parser, start, percents);
  if (isPlain && run.closed) {
    parser.resumeAt(run.end);
    return { kind: "String", start, end: run.end, value: run.value };
  }
  const chunks: StringChunk[] = [];
  for (; ; run = readText(parser, start, percents)) {
    if (run.value !== "") chunks.push(run.value);
    if (run.closed) break;
    parser.enterBracket(run.end - 1);
    parser.resumeAt(run.end);
    const expr = parseExpression(parser);
    parser.leaveBracket("}", "`}` to end the interpolation");
    chunks.push({ kind: "Interpolation", start: run.end - 1 - (percents || 1), end: parser.end, expr, indent: 0 });
  }
  if (!isPlain) parser.multiLineStrings.push({ start, end: run.end });
  parser.resumeAt(run.end);
  return stringNode(start, run.end, opener, chunks);
}

function readText(parser: Parser, stringStart: number, percents: number): TextRun {
  if (percents === 0) return readPlainText(parser.text, parser.end, stringStart);
  return readMultiLineText(parser.text, parser.end, stringStart, percents);
}

function stringNode(start: number, end: number, opener: string, written: StringChunk[]): AnyString {
  const chunks = opener === "" ? written : stripIndentation(written);
  if (opener.length > 1) {
    // Text that is stripped to nothing is still a fragment.
    if (typeof written[0] === "string" && typeof chunks[0] !== "string") chunks.unshift("");
    if (typeof written.at(-1) === "string" && typeof chunks.at(-1) !== "string") chunks.push("");
    return { kind: "SymbolicString", start, end, prefix: opener.slice(0, -2), chunks };
  }
  const first = chunks[0] ?? "";
  if (chunks.length <= 1 && typeof first === "string") return { kind: "String", start, end, value: first };
  return { kind: "InterpolatedString", start, end, chunks: chunks.slice() };
}

/** `role` says what the string is, for the error. */
export function parseStaticString(parser: Parser, role: string): string {
  const string = parseString(parser);
  if (string.kind === "String") return string.value;
  const interpolation = string.chunks.find((chunk) => typeof chunk !== "string") ?? string;
  return reject(`${role} cannot contain an interpolation`, interpolation);
}

export function parseTag(parser: Parser): string {
  if (parser.at("quoted tag")) return parseStaticString(parser, "an enum tag");
  const tag = parser.word;
  parser.expect("tag", "an enum tag");
  return tag;
}
