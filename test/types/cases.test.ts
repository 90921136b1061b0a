// A verdict is `ok`, or `error: `, our message, ` @ ` and the text that it points at.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { parseOutline, parseProgram } from "../../src-eval/syntax/index.js";
import { caseFilesIn, casesIn } from "../runtime/cases.js";
import { assertGives, evaluate } from "../runtime/evaluate.js";
import { firstError } from "./support.js";

function verdictOn(program: string, parse = parseProgram) {
  const error = firstError(program, parse);
  if (!error) return "ok";
  const { start, end } = error.marks[0].site;
  return `error: ${error.message} @ ${program.slice(start, end)}`;
}

function testCases(file: string, check: (program: string, expected: string) => void) {
  describe(file, () => {
    for (const { title, program, expected } of casesIn(file)) test(title, () => check(program, expected));
  });
}

for (const file of caseFilesIn("types/verdicts")) {
  testCases(file, (program, expected) => {
    for (const parse of [parseProgram, parseOutline]) assert.equal(verdictOn(program, parse), expected, parse.name);
  });
}

testCases("types/run-time.cases", (program, expected) => assertGives(evaluate(program), expected));

testCases("types/unchecked.cases", (program, expected) => {
  assert.notEqual(verdictOn(program), "ok");
  assertGives(evaluate(program, { typeCheck: undefined }), expected);
});
