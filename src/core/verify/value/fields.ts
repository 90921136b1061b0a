// Compares two records: their fields, hidden ones too, and everything that a later merge would look at.
import { bind } from "../../../../src-eval/runtime/records/fields.js";
import {
  type Annotation,
  type Field,
  type FieldMetadata,
  type NickelRecord,
  preview,
} from "../../../../src-eval/runtime/index.js";
import { codeChange, describeChange, ingredientOf, type Pair, partOf, type Step } from "./pairs.js";

export function compareFields(pair: Pair, before: NickelRecord, after: NickelRecord): Step {
  const change = shapeChange(pair, before, after);
  if (change !== undefined) return { change };
  const parts: Pair[] = [];
  let failure: string | undefined;
  for (const name of before.allNames()) {
    const [oldField, newField] = [before.field(name), after.field(name)] as [Field, Field];
    const hasValues = oldField.hasValue && newField.hasValue;
    const field = partOf(pair, hasValues ? before.get(name) : null, hasValues ? after.get(name) : null, name);
    if (!haveSameMetadata(oldField, newField)) {
      return { change: describeChange(field, declaration(oldField), declaration(newField), "the metadata of") };
    }
    if (hasValues) parts.push(field);
    // A contract's fields need no value, but a configuration without one is partial.
    else if (!oldField.metadata.optional && pair.role === undefined) failure ??= `missing definition for \`${name}\``;
    oldField.checks.forEach(({ contract }, index) => {
      const other = bind(newField.checks[index].contract, after);
      parts.push(ingredientOf(field, bind(contract, before), other, "a contract of"));
    });
  }
  if (before.tail && after.tail) parts.push(partOf(pair, before.tail.content, after.tail.content));
  return { parts, failure };
}

function shapeChange(pair: Pair, before: NickelRecord, after: NickelRecord): string | undefined {
  const lost = before.allNames().find((name) => after.field(name) === undefined);
  const gained = after.allNames().find((name) => before.field(name) === undefined);
  if (lost !== undefined) {
    return describeChange(pair, `a record with \`${lost}\``, gained ? `one with \`${gained}\`` : "one without it");
  }
  if (gained !== undefined) return describeChange(pair, `a record without \`${gained}\``, "one with it");
  if (before.open === after.open && !before.tail === !after.tail) return undefined;
  const show = (record: NickelRecord): string =>
    `${record.open ? "the open" : "the closed"} record ${preview(record)}${record.tail ? " with a sealed tail" : ""}`;
  return describeChange(pair, show(before), show(after));
}

function haveSameMetadata(before: Field, after: Field): boolean {
  if (before.hasValue !== after.hasValue || before.checks.length !== after.checks.length) return false;
  const [left, right] = [before.metadata, after.metadata];
  if (left === right) return true;
  return (
    left.doc === right.doc &&
    left.optional === right.optional &&
    left.notExported === right.notExported &&
    priorityOf(left) === priorityOf(right) &&
    isSameAnnotation(left.type, right.type) &&
    left.contracts.length === right.contracts.length &&
    left.contracts.every((contract, index) => isSameAnnotation(contract, right.contracts[index]))
  );
}

function isSameAnnotation(left: Annotation | undefined, right: Annotation | undefined): boolean {
  if (left?.node === undefined || right?.node === undefined) return left?.text === right?.text;
  return codeChange(left.node, "", right.node, "") === undefined;
}

function priorityOf({ priority }: FieldMetadata): string {
  if (priority === undefined || priority === 0) return "";
  if (typeof priority === "string") return priority;
  return `priority ${typeof priority === "number" ? priority : `${priority.numerator}/${priority.denominator}`}`;
}

function declaration({ metadata, hasValue }: Field): string {
  const annotations = [
    ...metadata.contracts.map(({ text }) => text),
    metadata.doc === undefined ? "" : `doc ${preview(metadata.doc)}`,
    priorityOf(metadata),
    metadata.optional ? "optional" : "",
    metadata.notExported ? "not_exported" : "",
  ];
  const words = annotations.filter((annotation) => annotation !== "").map((annotation) => `| ${annotation}`);
  if (metadata.type) words.unshift(`: ${metadata.type.text}`);
  const text = words.length > 0 ? `\`${words.join(" ").replace(/\s+/g, " ")}\`` : "none";
  return hasValue ? text : `${text} with no value`;
}
