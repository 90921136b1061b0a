// The `==` operator.
import { NickelArray } from "./arrays.js";
import { counters, MAX_CALL_DEPTH, tick, tooDeep } from "../budget.js";
import { EvalError } from "../errors.js";
import { typeOf } from "./inspect.js";
import { compareNumbers, Rational } from "./numbers.js";
import { NickelRecord } from "../records/records.js";
import { force, type Lazy } from "./thunk.js";
import { EnumTag, EnumVariant, Sealed, type Value } from "./values.js";

export function equals(left: Lazy, right: Lazy): boolean {
  return valuesEqual(force(left), force(right));
}

export function valuesEqual(a: Value, b: Value): boolean {
  if (typeof a !== "object" || a === null || a instanceof EnumTag) {
    if (a === b) return true;
    if (!(b instanceof Sealed)) return false;
  }
  tick();
  if (++counters.depth > MAX_CALL_DEPTH) throw tooDeep();
  const result = compoundsEqual(a, b);
  counters.depth--;
  return result;
}

function compoundsEqual(a: Value, b: Value): boolean {
  if (a instanceof NickelRecord && b instanceof NickelRecord) return recordsEqual(a, b);
  if (a instanceof NickelArray && b instanceof NickelArray) return arraysEqual(a, b);
  if (a instanceof EnumVariant && b instanceof EnumVariant) return a.name === b.name && equals(a.arg, b.arg);
  if (a instanceof Rational && b instanceof Rational) return compareNumbers(a, b) === 0;
  const type = typeOf(a);
  if (type !== typeOf(b) || type === "Enum" || type === "Number" || type === "Type") return false;
  throw new EvalError("cannot compare values for equality", { notes: [`Both are of type ${type}.`] });
}

function arraysEqual(a: NickelArray, b: NickelArray): boolean {
  if (a.length !== b.length) return false;
  for (let index = a.length - 1; index >= 0; index--) if (!equals(a.at(index), b.at(index))) return false;
  return true;
}

function hasOwnField(a: NickelRecord, b: NickelRecord): boolean {
  if (a.shape === b.shape) return false;
  return a.slots.some((_slot, index) => b.shape.indexOf(a.shape.nameAt(index)) < 0 && a.isVisibleAt(index));
}

function recordsEqual(a: NickelRecord, b: NickelRecord): boolean {
  if (hasOwnField(a, b) || hasOwnField(b, a)) return false;
  if (b.slots.length < a.slots.length) [a, b] = [b, a];
  const pairs: Lazy[] = [];
  for (let index = 0; index < a.slots.length; index++) {
    const other = b.shape.indexOf(a.shape.nameAt(index));
    if (other < 0) continue;
    if (a.hasValueAt(index) !== b.hasValueAt(other)) {
      throw a.hasValueAt(index) ? b.missingDefinition(other) : a.missingDefinition(index);
    }
    if (a.hasValueAt(index)) pairs.push(a.valueAt(index), b.valueAt(other));
  }
  // Nickel's order, which decides whether a difference or a failure is found first.
  if (pairs.length > 0 && !equals(pairs[0], pairs[1])) return false;
  for (let index = pairs.length - 2; index > 0; index -= 2) if (!equals(pairs[index], pairs[index + 1])) return false;
  return true;
}
