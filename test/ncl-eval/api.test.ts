import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { inspect } from "node:util";
import { NickelEnum, NickelError, NickelOpaque, NickelRational, Program } from "ncl-fmt/eval";
import { scratch } from "../support/scratch.js";
import { FIXTURES } from "./support.js";

const evaluate = (text: string) => Program.fromText(text).evaluate();

test("an enum is distinct from a record and a string, and prints as Nickel", () => {
  assert.deepEqual(evaluate("['None, 'Some null]"), [new NickelEnum("None"), new NickelEnum("Some", null)]);
  assert.equal(inspect(evaluate("'Some 42")), "'Some 42");
  const nested = `'"a b" ('B { c = [-1, "s", 1 / 3] })`;
  assert.equal(String(evaluate(nested)), nested);
});

test("no number loses precision", () => {
  assert.deepEqual(evaluate("[0.1, -7, 9007199254740993, 1 / 3, 1e-400]"), [
    0.1,
    -7,
    9007199254740993n,
    new NickelRational(1n, 3n),
    new NickelRational(1n, 10n ** 400n),
  ]);
  assert.equal(new NickelRational(1n, 3n).toNumber(), 1 / 3);
});

test("__proto__ is an ordinary field", () => {
  const value = evaluate('{ "__proto__" = { polluted = true } }') as object;
  assert.deepEqual(Object.entries(value), [["__proto__", { polluted: true }]]);
  assert.equal(Object.getPrototypeOf(value), Object.prototype);
  const overrides = JSON.parse('{ "__proto__": "2" }');
  assert.equal(Program.fromText('{ "__proto__" = 1 }', { overrides, field: ["__proto__"] }).evaluate(), 2);
});

test("only a full evaluation has hidden fields and functions", () => {
  const program = Program.fromText("{ a = 1, f | not_exported = fun x => x }");
  assert.deepEqual(program.evaluate(), { a: 1 });
  assert.deepEqual(program.evaluateFully(), { a: 1, f: new NickelOpaque("Function") });
  assert.throws(() => evaluate("{ f = fun x => x }"), { name: "NickelError", path: ["f"] });
});

test("files, import paths, inputs, overrides and a field work together", () => {
  const dir = scratch({ "main.ncl": '{ server.port = import "port.json" }', "lib/port.json": "81" });
  const program = Program.fromFiles([join(FIXTURES, "service.ncl"), dir.path("main.ncl")], {
    importPaths: [dir.path("lib")],
    inputs: { name: '"api"' },
    overrides: { "server.host": '"example"' },
    field: "url",
  });
  assert.equal(program.evaluate(), "http://example:81/api");
});

test("errors carry their path and place, and check collects them", () => {
  const errors = Program.fromText("{ a = {\n  b = [1 / 0],\n  c | String = 1 } }", {
    path: "x.ncl",
    field: "a",
  }).check();
  assert.ok(errors.every((error) => error instanceof NickelError));
  assert.deepEqual(
    errors.map(({ path, location }) => [path, location?.file, location?.line]),
    [
      [["a", "b", 0], "x.ncl", 2],
      [["a", "c"], "x.ncl", 3],
    ],
  );
  assert.throws(() => Program.fromText("1", { field: "a..b" }), TypeError);
});

test("a budget stops an evaluation that does not end", () => {
  const endless = "let rec tree = fun n => if n == 0 then 1 else tree (n - 1) + tree (n - 1) in tree 99";
  assert.throws(() => Program.fromText(endless, { budget: { milliseconds: 50 } }).evaluate(), { outOfBudget: true });
});

test("a value too deep for JavaScript is a NickelError", () => {
  const deep = "std.array.fold_left (fun inner _ => [inner]) [] (std.array.range 0 50000)";
  assert.throws(() => evaluate(deep), { name: "NickelError", outOfBudget: true });
});
