import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { CASE_FILES, casesIn } from "./cases.js";
import { assertGives, evaluate } from "./evaluate.js";

for (const file of CASE_FILES) {
  describe(file, () => {
    for (const { title, program, expected } of casesIn(file)) {
      test(title, () => {
        assertGives(evaluate(program), expected);
        assertGives(evaluate(program, { typeCheck: undefined }), expected);
      });
    }
  });
}

test("a conflict inside merged arrays says that it comes from the merge", () => {
  assert.match(evaluate("[1] & [2]").report!, /cannot merge unequal arrays/);
});
