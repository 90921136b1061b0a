// What --init says of the changes that remain.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { remainingChanges } from "../../src/cli/init/remaining.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { init } from "./support.js";

const CASES: [text: string, settings: Partial<Settings>, words: string, lines: number, rule: string | undefined][] = [
  ["[\n  {a = 1},\n  {b = 2},\n]\n", {}, "a space is added inside `{ }`", 2, "record-brackets"],
  ["[ 1 ]\n", { style: "lenient" }, "spaces are removed inside `[ ]`", 1, "no-array-padding"],
  ["{ a   = 1 }\n", {}, "padding before `=` shrinks to one space", 1, "separator-spaces"],
  ["{\n  a = 1,\n  bc = 2,\n}\n", { enable: ["align-fields"] }, "padding before `=` changes", 1, "align-fields"],
  ["[\n  1\n]\n", { enable: ["trailing-commas"] }, "`,` is added", 1, "trailing-commas"],
  [
    "[(1)]\n",
    { enable: ["no-redundant-parentheses"] },
    "text is rewritten, moved or removed",
    1,
    "no-redundant-parentheses",
  ],
  ["[\n  1,\n    2,\n]\n", {}, "lines inside brackets are indented less", 1, "array-brackets"],
  ["[\n  1,\n    ]\n", { style: "lenient" }, "closing brackets are indented less", 1, "closing-brackets"],
  ["[\n\t1,\n]\n", {}, "the indent changes to spaces", 1, "array-brackets"],
  // The two lines that move with the bracket count for the line break.
  ["fun a => {\n  b = a,\n}\n", {}, "a line break is added after `=>`", 3, "function-body"],
  ["[\r\n  1, \r\n]\r\n", {}, "spaces at the end of a line go", 1, undefined],
  ["1", {}, "a line break is added at the end of the file", 1, undefined],
];

for (const [text, settings, ...expected] of CASES) {
  test(expected[0], async () => {
    const found = await remainingChanges({ ...DEFAULT_SETTINGS, ...settings }, [{ path: "a.ncl", text, lines: 1 }], 5);
    assert.deepEqual(
      found.map(({ kind, lines, rule }) => [kind.words, lines, rule]),
      [expected],
    );
  });
}

test("the manual shows what it really prints", () => {
  const manual = readFileSync(join(PROJECT_ROOT, "docs", "adopting.md"), "utf8");
  const [, source, printed] = /```console\n\$ cat shop\.ncl\n(.*?)\$ ncl-fmt --init\n(.*?)```/s.exec(manual)!;
  assert.equal(init(scratch({ "shop.ncl": source })).stdout, printed);
});

test("an example is cut around its change, and cannot drive the terminal", () => {
  const { stdout } = init(scratch({ "a.ncl": `["${"x".repeat(300)}\x1b[2J",1]\n` }));
  assert.match(stdout, /^ {4}- ….*x\\x1b\[2J",1\]\n {4}\+ ….*", 1\]$/m);
});

test("an example of padding shows what becomes of the neighbouring lines too", async () => {
  const text = "[\n  a,   b,\n  c,   d,\n]\n";
  const [{ example }] = await remainingChanges(
    { ...DEFAULT_SETTINGS, style: "lenient" },
    [{ path: "a.ncl", text, lines: 4 }],
    5,
  );
  assert.deepEqual(example.after, ["[", "  a, b,", "  c, d,"]);
});
