import assert from "node:assert/strict";
import { test } from "node:test";
import { NickelError, Program } from "ncl-fmt/eval";
import { CASE_FILES, casesIn, onOneLine, programFor } from "./cases.js";

function outcome(expression: string) {
  try {
    return onOneLine(Program.fromText(programFor(expression)).export());
  } catch (error) {
    if (!(error instanceof NickelError)) throw error;
    return `error: ${error.message}`;
  }
}

for (const name of CASE_FILES) {
  test(`std agrees with Nickel on ${name}`, () => {
    const cases = casesIn(name);
    assert.ok(cases.length > 5);
    for (const { expression, expected } of cases) assert.equal(outcome(expression), expected, expression);
  });
}

const evaluate = (text: string) => Program.fromText(text, { budget: { milliseconds: 60_000 } }).evaluate();

test("a wrong argument blames the caller and names the function", () => {
  assert.throws(() => evaluate("std.array.at 5 [1, 2]"), {
    message: "contract broken by the caller of `std.array.at`: expected the index to be between 0 and 1, got 5",
  });
  assert.throws(() => evaluate('std.string.is_match "(" ""'), /invalid regular expression: a group is not closed/);
});

test("a pattern that would make a backtracking engine hang gives its answer", () => {
  assert.equal(evaluate(`std.string.is_match "^(a*)*$" "${"a".repeat(5000)}b"`), false);
});

test("a repetition may count beyond a thousand, and its group is the last round's", () => {
  const find = (count: number) => `std.string.find "^([a-z]){1,1100}$" "${"a".repeat(count - 1)}z"`;
  assert.deepEqual(evaluate(`[(${find(1100)}).groups, (${find(1101)}).index]`), [["z"], -1]);
});

test("a right fold over 100,000 elements works", () => {
  assert.equal(evaluate("std.array.fold_right (+) 0 (std.array.range 0 100000)"), 4999950000);
});

test("an array too large to build is refused", () => {
  assert.throws(() => evaluate("std.array.range 0 1e12"), { outOfBudget: true });
});
