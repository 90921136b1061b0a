// The check that a value equals another, as lazy as both of them. Arrays are merged with it.
import { NickelArray } from "./arrays.js";
import { valuesEqual } from "./equality.js";
import { typeOf } from "./inspect.js";
import type { Label } from "./labels.js";
import { preview } from "./preview.js";
import { mapRecord, NickelRecord } from "./records.js";
import { orBlame, reject } from "./rejections.js";
import { defer, force, type Lazy, siteOf } from "./thunk.js";
import type { Rejection } from "./values.js";

export function checkEqual(constant: Lazy, label: Label, lazy: Lazy): Lazy | Rejection {
  const value = force(lazy);
  const expected = force(constant);
  if (typeOf(value) !== typeOf(expected)) return reject(`expected ${typeOf(expected)}, got ${typeOf(value)}`);
  const delayed = (wanted: Lazy, part: Lazy): Lazy =>
    defer(() => force(orBlame(checkEqual(wanted, label, part), label, part)), siteOf(part));

  if (value instanceof NickelArray && expected instanceof NickelArray) {
    if (value.length !== expected.length) {
      return reject(`array length mismatch (expected \`${expected.length}\`, got \`${value.length}\`)`);
    }
    return new NickelArray(value.toArray().map((element, index) => delayed(expected.at(index), element)));
  }
  if (value instanceof NickelRecord && expected instanceof NickelRecord) {
    const extra = value.names().find((name) => !expected.has(name));
    if (extra !== undefined) return reject(`extra field \`${extra}\``);
    const missing = expected.names().find((name) => !value.has(name));
    if (missing !== undefined) return reject(`missing field \`${missing}\``);
    return mapRecord(value, (name, field) => delayed(expected.valueAt(expected.shape.indexOf(name)), field));
  }
  return valuesEqual(value, expected) ? lazy : reject(`expected ${preview(expected)}`);
}
