// Forcing a value all the way down.
import { NickelArray } from "./arrays.js";
import { attempt, MAX_CALL_DEPTH, tick, tooDeep } from "./budget.js";
import { EvalError } from "./errors.js";
import { Field } from "./fields.js";
import { refuseSealed } from "./inspect.js";
import { NickelRecord } from "./records.js";
import { force, type Lazy } from "./thunk.js";
import { EnumVariant, type Value } from "./values.js";

export interface DeepOptions {
  /** Leaves `not_exported` fields alone. */
  forExport?: boolean;
  /** Gets each failure of the program, instead of the first one being thrown. */
  onError?: (error: EvalError) => void;
}

// A value that contains itself nests without end. Only this deep is it worth looking for that.
const DEPTH_TO_SUSPECT_A_CYCLE = 64;

export function forceDeep(root: Lazy, { forExport = false, onError }: DeepOptions = {}): Value {
  const path: (string | number)[] = [];
  const ancestors = new Set<Value>();

  function visitParts(value: Value, depth: number): void {
    if (value instanceof NickelRecord) {
      for (const name of value.allNames()) {
        const index = value.shape.indexOf(name);
        const slot = value.slots[index];
        if (slot instanceof Field && (slot.isEmptyOptional || (forExport && slot.metadata.notExported))) continue;
        visitAt(name, value.valueAt(index), depth);
      }
    } else if (value instanceof NickelArray) {
      for (let index = 0; index < value.length; index++) visitAt(index, value.at(index), depth);
    } else if (value instanceof EnumVariant) {
      visit(value.arg, depth);
    }
  }

  function visit(lazy: Lazy, depth: number): void {
    tick();
    const value = force(lazy);
    if (typeof value !== "object") return;
    refuseSealed(value);
    if (depth < DEPTH_TO_SUSPECT_A_CYCLE) return visitParts(value, depth + 1);
    if (depth > MAX_CALL_DEPTH) throw tooDeep();
    if (ancestors.has(value)) throw new EvalError("infinite recursion", { detail: "the value contains itself" });
    ancestors.add(value);
    visitParts(value, depth + 1);
    ancestors.delete(value);
  }

  function visitAt(key: string | number, lazy: Lazy, depth: number): void {
    path.push(key);
    if (onError) {
      const error = attempt(() => visit(lazy, depth));
      if (error instanceof EvalError) onError(Object.assign(error, { path: [...path] }));
    } else {
      visit(lazy, depth);
    }
    path.pop();
  }

  try {
    visit(root, 0);
  } catch (error) {
    if (error instanceof EvalError) error.path = path;
    throw error;
  }
  return force(root);
}
