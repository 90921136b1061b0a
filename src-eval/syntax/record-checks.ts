// Tells record types from record literals, and rejects what is neither.
import type { Expr, Field, Include, Name, RecordRow, RecordType, Span } from "./ast.js";
import { reject } from "./parser.js";

/** Whether the field is `name : Type` and nothing more. */
export function isRow(field: Field | Include): field is Field {
  if (field.kind !== "Field" || field.value !== undefined || field.path.length > 1) return false;
  const metadata = field.metadata;
  return (
    metadata?.type !== undefined &&
    metadata.contracts.length === 0 &&
    metadata.doc === undefined &&
    metadata.priority === undefined &&
    !metadata.optional &&
    !metadata.notExported
  );
}

export function toRecordType(span: Span, fields: (Field | Include)[], tail: RecordType["tail"]): RecordType {
  const seen = new Set<string>();
  const rows = fields.map((field): RecordRow => {
    if (!isRow(field)) reject("a record with a tail is a type, so each field must be `name : Type` alone", field);
    const name = field.path[0];
    if (name.kind !== "Name") reject("the name of a field in a record type cannot be interpolated", name);
    if (seen.has(name.name)) reject(`the field ${quoted(name)} appears twice in this record type`, name);
    seen.add(name.name);
    return { kind: "RecordRow", start: field.start, end: field.end, name, type: field.metadata?.type as Expr };
  });
  return { kind: "RecordType", start: span.start, end: span.end, rows, tail };
}

export function checkRecordLiteral(fields: readonly (Field | Include)[]): void {
  let hasInclude = false;
  let hasBareType = false;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    if (field.kind === "Include") hasInclude = true;
    else if (hasTypeWithoutValue(field)) hasBareType = true;
  }
  if (hasBareType) checkTypedFieldsAreDefined(fields.filter((field) => field.kind === "Field"));
  if (hasInclude) checkIncludesAreUnique(fields);
}

function hasTypeWithoutValue(field: Field): boolean {
  return field.value === undefined && field.metadata?.type !== undefined;
}

/** Another piece of the same field may give the value, if neither is written as a path. */
function checkTypedFieldsAreDefined(fields: readonly Field[]): void {
  const defined = new Set<string>();
  for (const { path, value } of fields) {
    if (value !== undefined && path.length === 1 && path[0].kind === "Name") defined.add(path[0].name);
  }
  for (const field of fields) {
    const [name, ...subfields] = field.path;
    const isDefined = subfields.length === 0 && name.kind === "Name" && defined.has(name.name);
    if (isDefined || !hasTypeWithoutValue(field)) continue;
    reject("this field has a type but no value, which only a record type allows; for a contract, use `|`", field);
  }
}

function checkIncludesAreUnique(fields: readonly (Field | Include)[]): void {
  const declarations = new Map<string, "Field" | "Include">();
  for (const field of fields) {
    const name = field.kind === "Include" ? field.name : field.path[0];
    if (name.kind !== "Name") continue;
    const earlier = declarations.get(name.name);
    if (earlier !== undefined && (earlier === "Include" || field.kind === "Include")) {
      reject(`the included field ${quoted(name)} is declared a second time`, name);
    }
    declarations.set(name.name, field.kind);
  }
}

function quoted({ name }: Name): string {
  return `\`${JSON.stringify(name).slice(1, -1)}\``;
}
