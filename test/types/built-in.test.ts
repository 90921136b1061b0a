import assert from "node:assert/strict";
import { test } from "node:test";
import { force, type Lazy, NickelRecord } from "../../src-eval/runtime/index.js";
import { std } from "../../src-eval/stdlib/index.js";
import { PRIMITIVE_ARITY } from "../../src-eval/syntax/primitives.js";
import { isRow, resolve, type Type } from "../../src-eval/types/model.js";
import { STD_TYPE } from "../../src-eval/types/std-types.js";
import { firstError } from "./support.js";

function typedNames(type: Type = STD_TYPE, path = "std"): string[] {
  const resolved = resolve(type);
  if (!isRow(resolved)) return [path];
  return [...resolved.fields].flatMap(([name, field]) => typedNames(field, `${path}.${name}`));
}

test("the checker and the run time know the same names in std", () => {
  const typed = typedNames();
  const namesIn = (lazy: Lazy, path: string): string[] => {
    const value = typed.includes(path) ? undefined : force(lazy);
    if (!(value instanceof NickelRecord)) return [path];
    return value.names().flatMap((name) => namesIn(value.get(name), `${path}.${name}`));
  };
  assert.deepEqual(typed.toSorted(), namesIn(std, "std").sort());
});

test("every primitive operator has a type that takes its arguments", () => {
  for (const [name, arity] of PRIMITIVE_ARITY) {
    const args = ["a", "b", "c", "d"].slice(0, arity).join(" ");
    assert.equal(firstError(`(fun ${args} => %${name}% ${args}) : _`), undefined, name);
  }
});
