// Forcing a value all the way down.
import { NickelArray } from "./arrays.js";
import { attempt, MAX_CALL_DEPTH, tick, tooDeep } from "../budget.js";
import { EvalError } from "../errors.js";
import { Field } from "../records/fields.js";
import { refuseSealed } from "./inspect.js";
import { NickelRecord } from "../records/records.js";
import { formatPath } from "../report.js";
import { defer, force, type Lazy, siteOf } from "./thunk.js";
import { EnumVariant, type Value } from "./values.js";

interface DeepOptions {
  /** Leaves `not_exported` fields alone. */
  forExport?: boolean;
  /** Gets each failure of the program, instead of the first one being thrown. */
  onError?: (error: EvalError) => void;
}

// A value that contains itself nests without end. Only this deep is it worth looking for that.
const DEPTH_TO_SUSPECT_A_CYCLE = 64;
const STEPS_OF_AN_INNER_PATH = 24;

/** An error may have a path already, into a value that something such as `std.serialize` needed whole. */
function withPath(error: EvalError, path: readonly (string | number)[]): EvalError {
  const inner = formatPath(error.path.slice(0, STEPS_OF_AN_INNER_PATH));
  if (inner !== "") error.notes.unshift(`A value that is needed whole fails at \`${inner}\`.`);
  error.path = [...path];
  return error;
}

function undefinedField(record: NickelRecord, index: number, lazyRecord: Lazy): Lazy {
  return defer(() => {
    const error = record.missingDefinition(index);
    error.mark(siteOf(lazyRecord), "in this record");
    throw error;
  });
}

export function forceDeep(root: Lazy, { forExport = false, onError }: DeepOptions = {}): Value {
  const path: (string | number)[] = [];
  const ancestors = new Set<Value>();
  // Going on after errors would find one on each of a cycle's countless paths.
  const depthOfSuspicion = onError ? 0 : DEPTH_TO_SUSPECT_A_CYCLE;

  function visitParts(lazy: Lazy, value: Value, depth: number): void {
    if (value instanceof NickelRecord) {
      for (const name of value.allNames()) {
        const index = value.shape.indexOf(name);
        const slot = value.slots[index];
        if (slot instanceof Field && (slot.isEmptyOptional || (forExport && slot.metadata.notExported))) continue;
        visitAt(name, value.hasValueAt(index) ? value.valueAt(index) : undefinedField(value, index, lazy), depth);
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
    if (depth < depthOfSuspicion) return visitParts(lazy, value, depth + 1);
    if (depth > MAX_CALL_DEPTH) throw tooDeep();
    if (ancestors.has(value)) {
      const marks = [{ site: siteOf(lazy), text: "here" }];
      throw new EvalError("infinite recursion", { detail: "the value contains itself", marks });
    }
    ancestors.add(value);
    try {
      visitParts(lazy, value, depth + 1);
    } finally {
      ancestors.delete(value);
    }
  }

  function visitAt(key: string | number, lazy: Lazy, depth: number): void {
    path.push(key);
    if (onError) {
      const error = attempt(() => visit(lazy, depth));
      if (error instanceof EvalError) onError(withPath(error, path));
    } else {
      visit(lazy, depth);
    }
    path.pop();
  }

  try {
    visit(root, 0);
  } catch (error) {
    throw error instanceof EvalError ? withPath(error, path) : error;
  }
  return force(root);
}
