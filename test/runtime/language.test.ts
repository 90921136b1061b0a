// Each case in test-fixtures/runtime is a `# title`, a program, and `==>` with JSON or with words from the error.
// Nickel 1.18 gives the same values, and fails on the same programs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { evaluate } from "./evaluate.js";

const folder = new URL("../../test-fixtures/runtime/", import.meta.url);

for (const file of readdirSync(folder).filter((name) => name.endsWith(".cases"))) {
  describe(file, () => {
    for (const entry of readFileSync(new URL(file, folder), "utf8")
      .trim()
      .split(/\r?\n\r?\n/)) {
      const [, title, program, expected] = /^# (.*)\r?\n([^]*)\n==> (.*)$/.exec(entry)!;
      test(title, () => {
        const outcome = evaluate(program);
        if (!expected.startsWith("error: ")) return assert.deepEqual(outcome, { value: JSON.parse(expected) });
        // The quoted source lines must not be what matches.
        const message = outcome.report?.replace(/^.*│.*$/gm, "");
        assert.ok(message?.includes(expected.slice("error: ".length)), JSON.stringify(outcome));
      });
    }
  });
}
