// Telling the kinds of value apart, and insisting on one.
import { NickelArray } from "./arrays.js";
import { type EvalError, OperandError, type Site } from "../errors.js";
import { Label } from "../contracts/labels.js";
import { isNumber, type Num, numberToString, Rational } from "./numbers.js";
import { preview } from "./preview.js";
import { NickelRecord } from "../records/records.js";
import { force, type Lazy, siteOf } from "./thunk.js";
import { Contract, EnumTag, EnumVariant, isFunction, type NickelFunction, Sealed, type Value } from "./values.js";

export type TypeName =
  | "Number"
  | "Bool"
  | "String"
  | "Enum"
  | "Label"
  | "Function"
  | "Array"
  | "Record"
  | "CustomContract"
  | "Type"
  | "Other";

/** Looking at a sealed value breaks the polymorphic contract that sealed it. */
export function refuseSealed(value: Value): void {
  if (value instanceof Sealed) throw value.label.blame("a polymorphic function may not inspect this value");
}

export function typeOf(value: Value): TypeName {
  if (typeof value === "string") return "String";
  if (typeof value === "number") return "Number";
  if (typeof value === "boolean") return "Bool";
  if (value === null) return "Other";
  if (value instanceof NickelRecord) return "Record";
  if (value instanceof NickelArray) return "Array";
  if (value instanceof EnumTag || value instanceof EnumVariant) return "Enum";
  if (value instanceof Rational) return "Number";
  if (value instanceof Contract) return value.kind;
  if (value instanceof Label) return "Label";
  refuseSealed(value);
  return "Function";
}

export function typeError(expected: string, lazy: Lazy, site: Site | undefined = siteOf(lazy)): EvalError {
  const value = force(lazy);
  const found = value === null ? "null" : typeOf(value);
  return new OperandError("dynamic type error", {
    detail: `expected ${expected}, got ${found}`,
    marks: [{ site, text: `this is not of type ${expected}` }],
    notes: value === null ? [] : [`The value is ${preview(value)}.`],
  });
}

export function forceNumber(lazy: Lazy, site?: Site): Num {
  const value = force(lazy);
  if (isNumber(value)) return value;
  throw typeError("Number", lazy, site);
}

export function forceString(lazy: Lazy, site?: Site): string {
  const value = force(lazy);
  if (typeof value === "string") return value;
  throw typeError("String", lazy, site);
}

export function forceBool(lazy: Lazy, site?: Site): boolean {
  const value = force(lazy);
  if (typeof value === "boolean") return value;
  throw typeError("Bool", lazy, site);
}

export function forceArray(lazy: Lazy, site?: Site): NickelArray {
  const value = force(lazy);
  if (value instanceof NickelArray) return value;
  throw typeError("Array", lazy, site);
}

export function forceRecord(lazy: Lazy, site?: Site): NickelRecord {
  const value = force(lazy);
  if (value instanceof NickelRecord) return value;
  throw typeError("Record", lazy, site);
}

export function forceFunction(lazy: Lazy): NickelFunction {
  const value = force(lazy);
  if (isFunction(value)) return value;
  throw typeError("Function", lazy);
}

export function forceTag(lazy: Lazy): string {
  const value = force(lazy);
  if (value instanceof EnumTag) return value.name;
  throw typeError("an enum tag", lazy);
}

export function forceEnum(lazy: Lazy): EnumTag | EnumVariant {
  const value = force(lazy);
  if (value instanceof EnumTag || value instanceof EnumVariant) return value;
  throw typeError("Enum", lazy);
}

export function forceLabel(lazy: Lazy): Label {
  const value = force(lazy);
  if (value instanceof Label) return value;
  throw typeError("Label", lazy);
}

/** Forces a value without looking at it, which is allowed even if it is sealed. */
export function seq(lazy: Lazy): Value {
  let value = force(lazy);
  while (value instanceof Sealed) value = force(value.content);
  return value;
}

/** The text that a value has in an interpolation, if it has one. */
export function stringify(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (isNumber(value)) return numberToString(value);
  if (value === null || typeof value === "boolean") return String(value);
  refuseSealed(value);
  return value instanceof EnumTag ? value.name : undefined;
}
