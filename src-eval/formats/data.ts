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

/** Takes a value that has been forced deeply. Enum tags become strings. */
export function toData(root: Lazy): Data {
  const path: (string | number)[] = [];

  function convertAt(key: string | number, lazy: Lazy): Data {
    path.push(key);
    const data = convert(lazy);
    path.pop();
    return data;
  }

  function convert(lazy: Lazy): Data {
    const value = force(lazy);
    reserve(BYTES_PER_VALUE + (typeof value === "string" ? value.length : 0));
    if (value === null || typeof value !== "object") return value;
    if (value instanceof NickelRecord) {
      const table: Table = new Map();
      for (const name of exportedNames(value)) table.set(name, convertAt(name, value.get(name)));
      return table;
    }
    if (value instanceof NickelArray) return value.toArray().map((element, index) => convertAt(index, element));
    if (value instanceof EnumTag) return value.name;
    if (!isNumber(value)) throw notData(lazy, path);
    if (Number.isFinite(Number(value.numerator)) || Number.isFinite(toDouble(value))) return value;
    const marks = [{ site: siteOf(lazy), text: "this is beyond the range of a 64-bit float" }];
    throw unwritable(`the number ${preview(value)} is too large to be exported`, path, { marks });
  }

  return convert(root);
}

/** An integer that fits 64 bits, signed or not, is written in full. Any other number is rounded to a double. */
export function numberText(number: Num, writeFloat = floatText): string {
  if (typeof number === "number") return String(number);
  const { numerator, denominator } = number;
  const isExact = denominator === 1n && numerator >= -(2n ** 63n) && numerator < 2n ** 64n;
  return isExact ? String(numerator) : writeFloat(toDouble(number));
}
