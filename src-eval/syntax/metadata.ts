import type { Expr, Metadata, NumberLiteral } from "./ast.js";
import { compareNumbers } from "./numbers.js";
import { parseOperators } from "./operators.js";
import type { Parser } from "./parser.js";
import { parseStaticString } from "./strings.js";
import { isFieldNameToken } from "./tokens.js";
import { asType, parseForall } from "./types.js";

/** Fields take every annotation, bindings also take `doc`, and expressions only types and contracts. */
export type Annotatee = "field" | "binding" | "expression";

/** One or more annotations. The current token is `|` or `:`. */
export function parseMetadata(parser: Parser, annotatee: Annotatee): Metadata {
  const metadata = emptyMetadata(parser.start);
  do {
    const isType = parser.at(":");
    if (isType) parser.colons.push(parser.start);
    parser.next();
    if (!isType && parser.token !== "name" && isFieldNameToken(parser.token)) addKeyword(parser, metadata, annotatee);
    else addType(metadata, isType, parser.at("forall") ? parseForall(parser) : parseOperators(parser));
  } while (parser.at("|") || parser.at(":"));
  metadata.end = parser.previousEnd;
  return metadata;
}

function emptyMetadata(start: number): Metadata {
  return {
    kind: "Metadata",
    start,
    end: start,
    type: undefined,
    contracts: [],
    doc: undefined,
    priority: undefined,
    optional: false,
    notExported: false,
  };
}

function addType(metadata: Metadata, isType: boolean, expr: Expr): void {
  const type = asType(expr);
  // Any type annotation after the first is a contract.
  if (isType && metadata.type === undefined) metadata.type = type;
  else if (metadata.contracts.length === 0) metadata.contracts = [type];
  else metadata.contracts.push(type);
}

function addKeyword(parser: Parser, metadata: Metadata, annotatee: Annotatee): void {
  const keyword = parser.token;
  if (annotatee !== "field" && !(annotatee === "binding" && keyword === "doc")) {
    parser.fail(`a contract (\`${keyword}\` is only for the fields of a record)`);
  }
  parser.next();
  if (keyword === "doc") {
    if (!parser.at("string") && !parser.at("multi-line string")) parser.fail("a string after `doc`");
    const doc = parseStaticString(parser, "documentation");
    metadata.doc ??= doc;
  } else if (keyword === "optional") {
    metadata.optional = true;
  } else if (keyword === "not_exported") {
    metadata.notExported = true;
  } else {
    const priority = keyword === "default" || keyword === "force" ? keyword : parseSignedNumber(parser);
    if (outranks(priority, metadata.priority)) metadata.priority = priority;
  }
}

function outranks(priority: NonNullable<Metadata["priority"]>, earlier: Metadata["priority"]): boolean {
  if (earlier === undefined || earlier === "default" || priority === "force") return true;
  return earlier !== "force" && priority !== "default" && compareNumbers(priority.text, earlier.text) > 0;
}

export function parseSignedNumber(parser: Parser): NumberLiteral {
  const start = parser.start;
  const sign = parser.accept("-") ? "-" : "";
  const text = sign + parser.text.slice(parser.start, parser.end);
  parser.expect("number", "a number");
  return { kind: "Number", start, end: parser.previousEnd, text };
}
