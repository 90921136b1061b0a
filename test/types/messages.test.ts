import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate } from "../runtime/evaluate.js";

const notesOn = (program: string) => [...evaluate(program).report!.matchAll(/^ += (.*)/gm)].map((match) => match[1]);
const rows = (count: number) => Array.from({ length: count }, (_, index) => `field${index} : Number`).join(", ");
const mismatch = (found: string, expected: string) => notesOn(`let x | ${found} = null in (x : ${expected})`);

test("small types are shown whole, with the part that differs", () => {
  assert.deepEqual(mismatch("Array (Number -> Bool)", "Array (Number -> String)"), [
    "Expected `Array (Number -> String)`.",
    "Found `Array (Number -> Bool)`.",
    "In the result of the elements: expected `String`, found `Bool`.",
  ]);
});

test("of large types, only the part that differs is shown", () => {
  assert.deepEqual(mismatch(`{ ${rows(50)}, tls : { port : String } }`, `{ ${rows(50)}, tls : { port : Number } }`), [
    "In the field `port` of the field `tls`: expected `Number`, found `String`.",
  ]);
  assert.deepEqual(mismatch(`{ ${rows(50)}, prot : Bool }`, `{ ${rows(50)}, port : Bool }`), [
    "Expected `{ port : Bool, … }`.",
    "Found `{ prot : Bool, … }`.",
    "Did you mean `port`?",
  ]);
  assert.deepEqual(notesOn("std.array.lenght [] : Number"), [
    "Expected `{ lenght : _a; _b }`.",
    "Found `{ length : forall a. Array a -> Number, … }`.",
    "Did you mean `length`?",
  ]);
});

test("a type that is endless or huge is cut short", () => {
  const doubling = Array.from({ length: 60 }, () => "let a = { left = a, right = a } in").join(" ");
  for (const program of ["(fun x => let y = [x, [x]] in x + 1) : _", `(let a = 1 in ${doubling} a) : Number`]) {
    assert.match(notesOn(program)[1], /^Found `.{5,100}`\.$/);
  }
});

test("a mistyped name gets the nearest one", () => {
  for (const [program, meant] of [
    ["std.array.lenght []", "`length`"],
    ['std.record.get "prot" { port = 1 }', "`port`"],
    ["let port = 1 in prot", "`port`"],
    ["let { prot } = { port = 1 } in prot", "`port`"],
    ["{ prot = 1 } | { port | Number }", "`port` in place of `prot`"],
    ["{ prot = 1 } | { port : Number }", "`port` in place of `prot`"],
    ["{ prot = 1 } : { port : Number }", "`port`"],
    ["'Dve | [| 'Dev, 'Prod |]", "`'Dev`"],
    ["'Dve : [| 'Dev, 'Prod |]", "`'Dev`"],
    ["'Dve |> match { 'Dev => 1, 'Prod => 2 }", "`'Dev`"],
  ]) {
    assert.ok(notesOn(program).includes(`Did you mean ${meant}?`), program);
  }
  assert.match(evaluate("let port = 1 in prot", { typeCheck: undefined }).report!, /Did you mean `port`\?/);
  assert.deepEqual(notesOn("let port = 1 in banana"), []);
});

test("an extra field that is no misspelling gets the way to allow it", () => {
  assert.match(notesOn("{ port = 1, ports = [] } | { port }")[0], /end the record contract in `\.\.`/);
  assert.match(notesOn("{ a = 1, b = 2 } | { a : Number }")[0], /end the record type in `; Dyn`/);
  assert.match(notesOn("let { a } = { a = 1, b = 2 } in a")[1], /also has the field `b`.*`\.\.`/);
});

test("a program that checks a contract does not see the advice", () => {
  const check = "std.contract.check { port } label { prot = 1 } |> match { 'Error e => 'Ok (std.record.fields e) }";
  assert.deepEqual(evaluate(`null | std.contract.custom (fun label _ => ${check})`), {
    value: ["blame_location", "message"],
  });
});

test("an unmatched value lists the patterns", () => {
  assert.deepEqual(notesOn("1 |> match { ('A x) or ('B x) => x, { a, .. } if a => 2, [\n  _,\n] => 3 }"), [
    "The value is 1.",
    "The patterns are `('A x) or ('B x)`, `{ a, .. } if …`, `[ _, ]`.",
  ]);
  const arms = Array.from({ length: 30 }, (_, index) => `${index} => 0`).join(", ");
  assert.match(notesOn(`99 |> match { ${arms} }`)[1], /`11`, and 18 more\.$/);
});
