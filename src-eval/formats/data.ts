// The exportable part of a value, which is all that the writers of data formats see.
import type { ErrorDetails } from "../runtime/errors.js";
import {
  EnumTag,
  EnumVariant,
  EvalError,
  Field,
  force,
  isNumber,
  type Lazy,
  NickelArray,
  NickelRecord,
  type Num,
  preview,
  reserve,
  siteOf,
  toDouble,
  typeOf,
  type Value,
} from "../runtime/index.js";
import { floatText } from "./floats.js";

export type Scalar = null | boolean | string | Num;
export type Data = Scalar | Data[] | Table;
/** In the order to write. */
export type Table = Map<string, Data>;
export type Path = readonly (string | number)[];

/** A value's share of the copy and of the text that is made from it. */
const BYTES_PER_VALUE = 128;

export function unwritable(message: string, path: Path, details?: ErrorDetails): EvalError {
  return Object.assign(new EvalError(message, details), { path: [...path] });
}

export function notData(lazy: Lazy, path: Path): EvalError {
  const value = force(lazy);
  const kind = value instanceof EnumVariant ? "An enum variant" : `A value of type ${typeOf(value)}`;
  return unwritable("non serializable term", path, {
    marks: [{ site: siteOf(lazy), text: "this cannot be exported" }],
    notes: [`${kind} has no form as data. To leave a field out, mark it \`| not_exported\`.`],
  });
}

export function exportedNames(record: NickelRecord): readonly string[] {
  const isHidden = (slot: unknown): boolean => slot instanceof Field && slot.metadata.notExported;
  return record.slots.some(isHidden) ? record.names().filter((name) => !isHidden(record.field(name))) : record.names();
}

/** What a walk makes of each part of a value. `path` leads to that part, and holds only during the call. */
export interface PlainForm<Plain> {
  /** Whether `not_exported` fields are left out. */
  forExport: boolean;
  /** What to reserve for each value, where the result takes more than a text. */
  bytesPerValue?: number;
  array(items: Plain[], path: Path): Plain;
  record(fields: Map<string, Plain>, path: Path): Plain;
  /** Any other value. `walk` converts something inside it, such as the argument of an enum variant. */
  leaf(value: Value, lazy: Lazy, path: Path, walk: (inner: Lazy) => Plain): Plain;
}

/** The one walk from a value, which has been forced deeply, to plain data. */
export function toPlain<Plain>(root: Lazy, form: PlainForm<Plain>): Plain {
  const { forExport, bytesPerValue = BYTES_PER_VALUE } = form;
  const path: (string | number)[] = [];

  function walkAt(key: string | number, lazy: Lazy): Plain {
    path.push(key);
    const plain = walk(lazy);
    path.pop();
    return plain;
  }

  function walk(lazy: Lazy): Plain {
    const value = force(lazy);
    reserve(bytesPerValue + (typeof value === "string" ? value.length : 0));
    if (value instanceof NickelRecord) {
      const fields = new Map<string, Plain>();
      for (const name of forExport ? exportedNames(value) : value.names())
        fields.set(name, walkAt(name, value.get(name)));
      return form.record(fields, path);
    }
    if (!(value instanceof NickelArray)) return form.leaf(value, lazy, path, walk);
    const items = value.toArray().map((element, index) => walkAt(index, element));
    return form.array(items, path);
  }

  return walk(root);
}

/** An enum tag becomes a string. Throws for what no data format can hold. */
export function dataLeaf(value: Value, lazy: Lazy, path: Path): Scalar {
  if (value === null || typeof value !== "object") return value;
  if (value instanceof EnumTag) return value.name;
  if (!isNumber(value)) throw notData(lazy, path);
  if (Number.isFinite(Number(value.numerator)) || Number.isFinite(toDouble(value))) return value;
  const marks = [{ site: siteOf(lazy), text: "this is beyond the range of a 64-bit float" }];
  throw unwritable(`the number ${preview(value)} is too large to be exported`, path, { marks });
}

const AS_DATA: PlainForm<Data> = { forExport: true, array: (items) => items, record: (table) => table, leaf: dataLeaf };

export function toData(root: Lazy): Data {
  return toPlain(root, AS_DATA);
}

/** An integer that fits 64 bits, signed or not, is written in full. Any other number is rounded to a double. */
export function numberText(number: Num, writeFloat = floatText): string {
  if (typeof number === "number") return String(number);
  const { numerator, denominator } = number;
  const isExact = denominator === 1n && numerator >= -(2n ** 63n) && numerator < 2n ** 64n;
  return isExact ? String(numerator) : writeFloat(toDouble(number));
}
