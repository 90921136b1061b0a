import assert from "node:assert/strict";
import { test } from "node:test";
import { NCL_EVAL, run } from "../support/commands.js";

const GREEDY = "let rec f = fun list => f { next = list, a = [list] } in f null";

// The second flag gives any Node the young generation that Node 24 has by default.
const FLAGS = ["--max-old-space-size=128", "--max-semi-space-size=64"];

for (const [where, args, env] of [
  ["on Node's command line", FLAGS, {}],
  ["in NODE_OPTIONS", [], { NODE_OPTIONS: FLAGS.join(" ") }],
] as const) {
  test(`a program that eats memory is stopped within a heap that is limited ${where}`, () => {
    const { status, stderr } = run(process.execPath, [...args, NCL_EVAL, "export"], { input: GREEDY, env });
    assert.match(stderr, /^error: evaluation ran out of its memory budget of \d\d MB/);
    assert.equal(status, 1);
  });
}
