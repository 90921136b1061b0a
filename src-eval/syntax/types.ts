import type { BuiltinType, EnumRow, Expr, ForallType, Name, TypeVariable } from "./ast.js";
import { parseAtom, startsAtom } from "./operands.js";
import { parseOperators } from "./operators.js";
import { type Parser, reject } from "./parser.js";
import { parseTag } from "./strings.js";

const NEVER_CONTRACTS: ReadonlyMap<Expr["kind"], string> = new Map([
  ["Null", "`null`"],
  ["Bool", "a boolean"],
  ["Number", "a number"],
  ["String", "a string"],
  ["InterpolatedString", "a string"],
  ["Array", "an array"],
  ["EnumTag", "an enum tag"],
  ["EnumVariant", "an enum variant"],
]);

/** Reads an expression that stands where a type is expected. */
export function asType(expr: Expr): Expr {
  if (expr.kind === "Record" && expr.fields.length === 0 && !expr.open) {
    return { kind: "RecordType", start: expr.start, end: expr.end, rows: [], tail: undefined };
  }
  const found = NEVER_CONTRACTS.get(expr.kind);
  if (found !== undefined) reject(`expected a type or a contract, found ${found}`, expr);
  return expr;
}

export function parseForall(parser: Parser): Expr {
  const heads: { start: number; variables: Name[] }[] = [];
  while (parser.at("forall")) {
    const start = parser.start;
    parser.next();
    const variables = [parser.name("a type variable")];
    while (!parser.accept(".")) variables.push(parser.name("a type variable or `.`"));
    parser.checkChain(heads.push({ start, variables }));
  }
  return quantify(parser, heads, asType(parseOperators(parser)));
}

function quantify(parser: Parser, heads: { start: number; variables: Name[] }[], innermost: Expr): Expr {
  parser.chainLength = Math.max(parser.chainLength, heads.length);
  return heads.reduceRight((body: Expr, { start, variables }) => {
    const forall: ForallType = { kind: "ForallType", start, end: parser.previousEnd, variables, body };
    parser.foralls.push(forall);
    return forall;
  }, innermost);
}

/** The rest of `{ _ : T }` or `{ _ | T }`, from the underscore. */
export function parseDictionaryType(parser: Parser, start: number): Expr {
  parser.next();
  const flavour = parser.at(":") ? "type" : "contract";
  if (!parser.accept(":")) parser.expect("|", "`:` or `|` after the `_` of a dictionary type");
  const value = asType(parser.at("forall") ? parseForall(parser) : parseOperators(parser));
  parser.close("}", "`}`");
  return { kind: "DictionaryType", start, end: parser.previousEnd, flavour, value };
}

export function parseEnumType(parser: Parser): Expr {
  const start = parser.open();
  const rows: EnumRow[] = [];
  while (!parser.at("|]") && !parser.at(";")) {
    const rowStart = parser.start;
    const tag = parseTag(parser);
    const type = startsAtom(parser.token) ? asType(parseAtom(parser)) : undefined;
    rows.push({ kind: "EnumRow", start: rowStart, end: parser.previousEnd, tag, type });
    if (!parser.accept(",")) break;
  }
  const tail = parser.accept(";") ? (parseTail(parser, "enum") as TypeVariable) : undefined;
  parser.close("|]", tail === undefined ? "`,` or `|]`" : "`|]`");
  return { kind: "EnumType", start, end: parser.previousEnd, rows, tail };
}

/** What follows the `;` of a record type or an enum type. */
export function parseTail(parser: Parser, rowKind: "record" | "enum"): TypeVariable | BuiltinType {
  const { start, end } = parser;
  if (rowKind === "record" && parser.accept("Dyn")) return { kind: "BuiltinType", start, end, name: "Dyn" };
  const tail: TypeVariable = { kind: "TypeVariable", start, end, name: parser.name("a type variable").name };
  parser.tails.push(tail);
  return tail;
}
