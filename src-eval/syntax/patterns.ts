import type { ConstantPattern, FieldPattern, Name, Pattern } from "./ast.js";
import { parseExpression } from "./expressions.js";
import { parseMetadata, parseSignedNumber } from "./metadata.js";
import { type Parser, reject } from "./parser.js";
import { checkDistinctFields } from "./pattern-checks.js";
import { parseStaticString, parseTag } from "./strings.js";
import type { Token } from "./tokens.js";

const PATTERN_STARTS: ReadonlySet<Token> = new Set<Token>([
  "name",
  "_",
  "{",
  "[",
  "(",
  "tag",
  "quoted tag",
  "number",
  "-",
  "string",
  "null",
  "true",
  "false",
]);

/** A whole pattern, as in a `let` or a match arm. */
export function parsePattern(parser: Parser): Pattern {
  const alias = parseAlias(parser);
  const start = parser.start;
  let pattern = parseAlternative(parser);
  if (parser.atWord("or")) {
    const alternatives = [pattern];
    while (parser.atWord("or")) {
      parser.next();
      const lastAlias = parseAlias(parser);
      alternatives.push(withAlias(parser, lastAlias, parseAlternative(parser)));
      // Only the last alternative can have an alias of its own.
      if (lastAlias !== undefined) break;
    }
    pattern = { kind: "OrPattern", start, end: parser.previousEnd, alternatives };
  }
  return withAlias(parser, alias, pattern);
}

/** A pattern in which variants and alternatives need parentheses, as in a `fun` or after an enum tag. */
export function parseParameter(parser: Parser, expected: string): Pattern {
  const alias = parseAlias(parser);
  return withAlias(parser, alias, parseSimplePattern(parser, expected));
}

function parseAlias(parser: Parser): Name | undefined {
  if (!parser.at("name") || parser.peek() !== "@") return undefined;
  const name = parser.name();
  parser.next();
  return name;
}

function withAlias(parser: Parser, name: Name | undefined, pattern: Pattern): Pattern {
  return name ? { kind: "AliasPattern", start: name.start, end: parser.previousEnd, name, pattern } : pattern;
}

function parseAlternative(parser: Parser): Pattern {
  if (!parser.at("tag") && !parser.at("quoted tag")) return parseSimplePattern(parser, "a pattern");
  const start = parser.start;
  const tag = parseTag(parser);
  const arg = PATTERN_STARTS.has(parser.token) ? parseVariantArgument(parser) : undefined;
  return { kind: "EnumPattern", start, end: parser.previousEnd, tag, arg };
}

function parseVariantArgument(parser: Parser): Pattern | undefined {
  // In `'A or 'B` the word joins two patterns, and in `'A or => …` it is a variable.
  if (parser.atWord("or") && PATTERN_STARTS.has(parser.peek())) return undefined;
  const alias = parseAlias(parser);
  if (parser.atWord("as") || parser.atWord("include") || (alias !== undefined && parser.atWord("or"))) {
    parser.fail("another name for the argument of an enum pattern");
  }
  return withAlias(parser, alias, parseSimplePattern(parser, "a pattern"));
}

function parseSimplePattern(parser: Parser, expected: string): Pattern {
  const { token, start, end } = parser;
  if (token === "name") return { kind: "VariablePattern", start, end, name: parser.name().name };
  if (token === "{") return parseRecordPattern(parser);
  if (token === "[") return parseArrayPattern(parser);
  if (token === "(") return parseParenthesizedPattern(parser);
  if (parser.accept("_")) return { kind: "WildcardPattern", start, end };
  if (token === "tag" || token === "quoted tag") {
    const tag = parseTag(parser);
    return { kind: "EnumPattern", start, end: parser.previousEnd, tag, arg: undefined };
  }
  const value = parseConstant(parser, expected);
  return { kind: "ConstantPattern", start, end: value.end, value };
}

function parseConstant(parser: Parser, expected: string): ConstantPattern["value"] {
  const { token, start, end } = parser;
  if (token === "number" || token === "-") return parseSignedNumber(parser);
  if (parser.accept("null")) return { kind: "Null", start, end };
  if (parser.accept("true") || parser.accept("false")) return { kind: "Bool", start, end, value: token === "true" };
  if (token !== "string") parser.fail(expected);
  const value = parseStaticString(parser, "a pattern");
  return { kind: "String", start, end: parser.previousEnd, value };
}

function parseParenthesizedPattern(parser: Parser): Pattern {
  parser.open();
  const pattern = parsePattern(parser);
  const isVariant = pattern.kind === "EnumPattern" && pattern.arg !== undefined;
  const isBare = parser.text[parser.previousEnd - 1] !== ")" || pattern.end === parser.previousEnd;
  if (!(isVariant || pattern.kind === "OrPattern") || !isBare) {
    reject("only a variant pattern or an or-pattern can stand in parentheses", pattern);
  }
  parser.close(")", "`)`");
  return pattern;
}

function parseRecordPattern(parser: Parser): Pattern {
  const start = parser.open();
  const fields: FieldPattern[] = [];
  let more = true;
  while (more && !parser.at("}") && !parser.at("..")) {
    fields.push(parseFieldPattern(parser));
    more = parser.accept(",");
  }
  const open = more && parser.accept("..");
  const rest = open && parser.at("name") ? parser.name() : undefined;
  parser.close("}", open ? "`}`" : "`,` or `}`");
  checkDistinctFields(fields);
  return { kind: "RecordPattern", start, end: parser.previousEnd, fields, open, rest };
}

function parseFieldPattern(parser: Parser): FieldPattern {
  const name = parser.name("a field name");
  const metadata = parser.at("|") || parser.at(":") ? parseMetadata(parser, "expression") : undefined;
  const defaultValue = parser.accept("?") ? parseExpression(parser) : undefined;
  const pattern: Pattern = parser.accept("=")
    ? parsePattern(parser)
    : { kind: "VariablePattern", start: name.start, end: name.end, name: name.name };
  return { kind: "FieldPattern", start: name.start, end: parser.previousEnd, name, metadata, defaultValue, pattern };
}

function parseArrayPattern(parser: Parser): Pattern {
  const start = parser.open();
  const elements: Pattern[] = [];
  let more = true;
  while (more && !parser.at("]") && !parser.at("..")) {
    elements.push(parsePattern(parser));
    more = parser.accept(",");
  }
  const open = more && parser.accept("..");
  const rest = open && parser.at("name") ? parser.name() : undefined;
  parser.close("]", open ? "`]`" : "`,` or `]`");
  return { kind: "ArrayPattern", start, end: parser.previousEnd, elements, open, rest };
}
