// The limits, through the built command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CHAINED, NESTED } from "../support/deep-programs.js";
import { scratch } from "../support/scratch.js";

/** Indentation makes the output of these grow with the square of their length. */
const SHORTER = {
  functions: 1000,
  foralls: 1000,
  "bound values": 1000,
  consequents: 1000,
  "lets in records in calls": 300,
};

function programs(depth: number, length: number, sizes = {}) {
  const sized = (shapes, size) =>
    Object.entries(shapes).map(([name, make]) => [`${name}.ncl`, make(sizes[name] ?? size).replace("x", "\nx \n")]);
  const chains = sized(CHAINED, length).map(([name, text]) => [`chained ${name}`, text]);
  return Object.fromEntries([...sized(NESTED, depth), ...chains]);
}

const COMPACT = ["--style", "compact", "--line-width", "80"];

for (const options of [[], COMPACT, [...COMPACT, "--edition", "2"]]) {
  test(`1,000 levels and 10,000 links are formatted ${options.join(" ")}`, () => {
    const files = programs(1000, 10_000, SHORTER);
    const folder = scratch(files);
    const { status, stderr } = folder.nclFmt([...options, "."]);
    assert.equal(status, 0, stderr);
    for (const [name, text] of Object.entries(files)) {
      assert.ok(folder.read(name) !== text && folder.read(name).replace(/\s/g, "") === text.replace(/\s/g, ""), name);
    }
  });
}

test("past them, each file is left alone with a message that names the limit", () => {
  const files = programs(100_000, 100_000);
  const folder = scratch(files);
  const { status, stderr } = folder.nclFmt(["."]);
  assert.equal(status, 2);
  assert.doesNotMatch(stderr, /^ +at /m);
  for (const [name, text] of Object.entries(files)) {
    const limit = name.startsWith("chained") ? "16,384 links" : "1,010 levels";
    assert.match(stderr, new RegExp(`^${name}:\\d+:\\d+: .*limit of ${limit}$`, "m"));
    assert.ok(folder.read(name) === text, name);
  }
});

test("the value check copes with long chains and deep brackets", () => {
  const folder = scratch({
    "lets.ncl": `let a = 0 in ${"let a = a + 1 in ".repeat(10_000)} a`,
    "sums.ncl": `${"1 + ".repeat(10_000)} 1`,
    "else-ifs.ncl": `${"if false then 1 else ".repeat(10_000)} 2`,
    "records.ncl": NESTED.records(1000).replace("x", "1"),
  });
  const { status, stdout, stderr } = folder.nclFmt(["--verify", "value", "--verify-budget", "60000", "."]);
  assert.equal(status, 0, stderr);
  assert.match(stdout + stderr, /4 .*confirmed by value/);
});

test("the value check gives up on a loop, an import cycle, an alias bomb and a hunger for memory", () => {
  const aliases = Array.from({ length: 30 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
  const folder = scratch({
    "loop.ncl": "let rec f = fun n => f (n + 1) in  f 0",
    "ping.ncl": ' import "pong.ncl"',
    "pong.ncl": ' import "ping.ncl"',
    "bomb.yaml": ["a0: &a0 [1]", ...aliases].join("\n"),
    "bomb.ncl": ' std.serialize \'Json (import "bomb.yaml")',
    "memory.ncl": " std.array.generate (fun n => n) 2000000000",
  });
  const { status, stdout, stderr } = folder.nclFmt(["--verify", "value", "--verify-budget", "300", "."]);
  assert.equal(status, 0, stderr);
  assert.match(stdout + stderr, /\b0 .*confirmed by value/);
});
