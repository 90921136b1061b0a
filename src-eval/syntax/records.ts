import type { Expr, Field, FieldName, Include, Metadata } from "./ast.js";
import { parseExpression } from "./expressions.js";
import { parseMetadata } from "./metadata.js";
import { type Parser, reject } from "./parser.js";
import { foldData } from "./plain-data.js";
import { checkRecordLiteral, isRow, toRecordType } from "./record-checks.js";
import { parseString } from "./strings.js";
import { isFieldNameToken } from "./tokens.js";
import { parseDictionaryType, parseTail } from "./types.js";

/** Anything in braces: a record, a record type or a dictionary type. */
export function parseRecord(parser: Parser): Expr {
  const folded = parser.dataScanner && foldData(parser, parser.dataScanner);
  if (folded) return folded;
  const start = parser.open();
  if (parser.at("_")) return parseDictionaryType(parser, start);
  const fields: (Field | Include)[] = [];
  while (parser.token !== "}" && parser.token !== ".." && parser.token !== ";") {
    if (atInclude(parser)) {
      parseInclude(parser, fields);
    } else {
      // Not a function of its own, to spend one stack frame less on each level of nesting.
      const path = parsePath(parser);
      const metadata = parser.at("|") || parser.at(":") ? parseMetadata(parser, "field") : undefined;
      const value = parser.accept("=") ? parseExpression(parser) : undefined;
      fields.push(field(path, metadata, value, parser.previousEnd));
    }
    if (!parser.accept(",")) return finishRecord(parser, start, fields, false);
  }
  return finishRecord(parser, start, fields, parser.accept(".."));
}

function field(path: FieldName[], metadata: Metadata | undefined, value: Expr | undefined, end: number): Field {
  return { kind: "Field", start: path[0].start, end, path, metadata, value };
}

function finishRecord(parser: Parser, start: number, fields: (Field | Include)[], open: boolean): Expr {
  const tail = parser.accept(";") ? parseTail(parser, "record") : undefined;
  const last = fields.at(-1);
  const lacksValue = last?.kind === "Field" && last.value === undefined;
  parser.close("}", open || tail !== undefined ? "`}`" : lacksValue ? "`=`, `,` or `}`" : "`,` or `}`");
  const end = parser.previousEnd;
  if (tail !== undefined || (fields.length > 0 && !open && fields.every(isRow))) {
    if (open) reject("a record type with a tail cannot also end in `..`", { start, end });
    return toRecordType({ start, end }, fields, tail);
  }
  checkRecordLiteral(fields);
  return { kind: "Record", start, end, fields: fields.slice(0, parser.keepsItems ? undefined : 1), open };
}

export function parsePath(parser: Parser): FieldName[] {
  const path = [parseFieldName(parser)];
  while (parser.accept(".")) path.push(parseFieldName(parser));
  return path;
}

export function parseFieldName(parser: Parser): FieldName {
  const token = parser.token;
  if (token !== "string" && token !== "multi-line string" && token !== "symbolic string") return parser.fieldName();
  const expr = parseString(parser);
  const { start, end } = expr;
  if (expr.kind === "String") return { kind: "Name", start, end, name: expr.value };
  if (expr.kind === "InterpolatedString") return expr;
  // Nickel parses a symbolic string here, and only fails when it evaluates the name.
  return { kind: "InterpolatedString", start, end, chunks: [{ kind: "Interpolation", start, end, expr, indent: 0 }] };
}

function atInclude(parser: Parser): boolean {
  if (!parser.atWord("include")) return false;
  const following = parser.peek();
  return isFieldNameToken(following) || following === "[";
}

function parseInclude(parser: Parser, fields: (Field | Include)[]): void {
  const start = parser.start;
  parser.next();
  if (!parser.at("[")) {
    const name = parser.fieldName();
    const metadata = parser.at("|") || parser.at(":") ? parseMetadata(parser, "field") : undefined;
    fields.push({ kind: "Include", start, end: parser.previousEnd, name, metadata });
    return;
  }
  parser.open();
  while (!parser.at("]")) {
    const name = parser.fieldName();
    fields.push({ kind: "Include", start: name.start, end: name.end, name, metadata: undefined });
    if (!parser.accept(",")) break;
  }
  parser.close("]", "`,` or `]`");
}
