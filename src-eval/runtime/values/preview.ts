// A value in a few words, for an error message. It forces nothing, since the message must not fail in turn.
import { isIdentifier } from "../../syntax/tokens.js";
import { NickelArray } from "./arrays.js";
import { isNumber, numberToString } from "./numbers.js";
import { NickelRecord } from "../records/records.js";
import { type Lazy, peek } from "./thunk.js";
import { Contract, EnumTag, EnumVariant, isFunction, Sealed } from "./values.js";

const MAX_DEPTH = 2;
const MAX_ITEMS = 6;
const MAX_CHARACTERS = 80;

export function quoteName(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
}

function list(open: string, count: number, show: (index: number) => string, close: string): string {
  if (count === 0) return open + close;
  const items = Array.from({ length: Math.min(count, MAX_ITEMS) }, (_, index) => show(index));
  return `${open} ${items.join(", ")}${count > MAX_ITEMS ? ", …" : ""} ${close}`;
}

export function preview(lazy: Lazy, depth = 0): string {
  const value = peek(lazy);
  if (value === undefined || depth > MAX_DEPTH) return "…";
  if (value === null || typeof value === "boolean") return String(value);
  if (typeof value === "string") {
    return JSON.stringify(value.length > MAX_CHARACTERS ? `${value.slice(0, MAX_CHARACTERS)}…` : value);
  }
  if (isNumber(value)) return numberToString(value);
  if (value instanceof EnumTag) return `'${quoteName(value.name)}`;
  if (value instanceof EnumVariant) return `'${quoteName(value.name)} ${preview(value.arg, depth + 1)}`;
  if (value instanceof NickelArray) return list("[", value.length, (index) => preview(value.at(index), depth + 1), "]");
  if (value instanceof NickelRecord) {
    const names = value.names();
    const show = (name: string): string =>
      `${quoteName(name)} = ${preview(value.valueAt(value.shape.indexOf(name)), depth + 1)}`;
    return list("{", names.length, (index) => show(names[index]), "}");
  }
  if (value instanceof Sealed) return "sealed by a polymorphic contract";
  return isFunction(value) ? "a function" : value instanceof Contract ? "a contract" : "a label";
}
