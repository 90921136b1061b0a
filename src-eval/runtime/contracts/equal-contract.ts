// The check that a value equals another, as lazy as both of them. Arrays are merged with it.
import { NickelArray } from "../values/arrays.js";
import { valuesEqual } from "../values/equality.js";
import type { EvalError } from "../errors.js";
import type { Label } from "./labels.js";
import { preview } from "../values/preview.js";
import { attachChecks, NickelRecord } from "../records/records.js";
import { defer, force, type Lazy, siteOf } from "../values/thunk.js";
import type { Value } from "../values/values.js";

/** Blames at once, as in Nickel, where `std.contract.any_of` cannot catch this. */
export function requireEqual(constant: Lazy, label: Label, lazy: Lazy): Value {
  const value = force(lazy);
  const expected = force(constant);
  const failure = (message: string): EvalError => label.withValue(lazy).withMessage(message).blame();
  const delayed = (wanted: Lazy, part: Lazy): Lazy => defer(() => requireEqual(wanted, label, part), siteOf(part));

  if (value instanceof NickelArray && expected instanceof NickelArray) {
    if (value.length !== expected.length) {
      throw failure(`array length mismatch (expected \`${expected.length}\`, got \`${value.length}\`)`);
    }
    return new NickelArray(value.toArray().map((element, index) => delayed(expected.at(index), element)));
  }
  if (value instanceof NickelRecord && expected instanceof NickelRecord) {
    const extra = value.names().find((name) => !expected.has(name));
    if (extra !== undefined) throw failure(`extra field \`${extra}\``);
    const missing = expected.names().find((name) => !value.has(name));
    if (missing !== undefined) throw failure(`missing field \`${missing}\``);
    return attachChecks(value, (name) => {
      const wanted = defer(() => force(expected.get(name)));
      return { contract: wanted, isNamed: false, guard: (field) => delayed(wanted, field) };
    });
  }
  if (valuesEqual(value, expected)) return value;
  throw failure(`expected ${preview(expected)}`);
}
