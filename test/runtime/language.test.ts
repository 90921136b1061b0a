import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { CASE_FILES, casesIn } from "./cases.js";
import { evaluate } from "./evaluate.js";

/** The report's first line, and the detail under it. */
const messageOf = (report: string) => /^.*(\n {7}.*)*/.exec(report)![0].replace(/\n {7}/g, ": ");

for (const file of CASE_FILES) {
  describe(file, () => {
    for (const { title, program, expected } of casesIn(file)) {
      test(title, () => {
        const { value, report } = evaluate(program);
        if (report !== undefined) assert.equal(messageOf(report), expected);
        else assert.deepEqual(value, expected.startsWith("error: ") ? expected : JSON.parse(expected));
      });
    }
  });
}

test("a conflict inside merged arrays says that it comes from the merge", () => {
  assert.match(evaluate("[1] & [2]").report!, /cannot merge unequal arrays/);
});
