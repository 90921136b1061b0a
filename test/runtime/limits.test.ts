import assert from "node:assert/strict";
import { test } from "node:test";
import { nclEval } from "../support/commands.js";
import { evaluate } from "./evaluate.js";

const exportText = (input: string) => nclEval(["export"], { input });
const links = (make: (index: number) => string, separator = " ") =>
  Array.from({ length: 10_000 }, (_, index) => make(index)).join(separator);

test("100,000 nested calls work, and each trace shows once", () => {
  const program = `
    let rec depth | Number -> Number = fun n => if n == 0 then std.trace "bottom" 0 else 1 + depth (n - 1) in
    std.trace "top" (depth 100000)`;
  assert.deepEqual(exportText(program), {
    status: 0,
    stdout: "100000\n",
    stderr: "std.trace: top\nstd.trace: bottom\n",
  });
});

test("a typed recursion builds an array in memory that grows with its length", () => {
  const program = `
    let rec upto : Number -> Array Number = fun n => if n == 0 then [] else upto (n - 1) @ [n] in
    std.array.last (upto 100000)`;
  assert.equal(exportText(program).stdout, "100000\n");
});

test("tail calls need no stack", () => {
  const program = "let rec count = fun n => n |> match { 0 => true, _ => n > 0 && count (n - 1) } in count 1000000";
  assert.deepEqual(evaluate(program), { value: true });
});

test("chains of 10,000 links and 1,000 levels of brackets work", () => {
  const program = `[
    let x0 = 0 in ${links((index) => `let x${index + 1} = x${index} + 1 in`)} x10000,
    ${links(() => "1", " + ")},
    ${links((index) => `if ${index} == 9999 then ${index + 1} else`)} 0,
    0 ${links(() => "|> (+) 1")},
    std.array.length ${"[".repeat(999)}${"]".repeat(999)},
  ]`;
  assert.deepEqual(JSON.parse(exportText(program).stdout), [10000, 10000, 10000, 10000, 1]);
});

test("endless recursion names the limit", () => {
  const { status, stderr } = exportText("let rec f = fun n => 1 + f n in f 0");
  assert.equal(status, 1);
  assert.match(stderr, /^error: recursion is too deep\n.*500,000 nested calls.*\n$/);
});

for (const [title, program, budget, message] of [
  ["an endless loop", "let rec f = fun n => f n in f 0", {}, /10,000,000 tail calls/],
  ["a value that contains itself", "let rec r = { a = [r] } in r", {}, /contains itself/],
  ["a huge number", "1e99999999999", {}, /number is too large[^]*main\.ncl:1:1/],
  [
    "a long computation",
    "let rec f = fun n => if n == 0 then 0 else f (n - 1) + f (n - 1) in f 99",
    { milliseconds: 50 },
    /time budget of 50 ms/,
  ],
  [
    "a growing array",
    "let rec f = fun xs => std.seq xs (f (xs @ xs)) in f [1]",
    { megabytes: 32 },
    /memory budget of 32 MB/,
  ],
  ["a growing string", 'let rec f = fun s => std.seq s (f (s ++ s)) in f "a"', { megabytes: 32 }, /memory budget/],
  ["a growing list", "let rec f = fun list => f { next = list } in f null", { megabytes: 32 }, /memory budget/],
] as const) {
  test(`${title} ends with a clear error`, () => assert.match(evaluate(program, { budget }).report!, message));
}

test("a job that starts again has only the rest of its time", () => {
  const budget = { milliseconds: 60_000, startedAt: Date.now() - 61_000 };
  assert.match(evaluate("1", { budget }).report!, /time budget of 60000 ms/);
});

test("check reports a value that contains itself once for each way back", () => {
  const { status, stderr } = nclEval(["check"], { input: "let rec node = { left = node, right = node } in node" });
  assert.equal(status, 1);
  assert.match(stderr, /contains itself[^]*`left`[^]*contains itself[^]*`right`[^]*\n2 errors/);
});
