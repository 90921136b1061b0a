// Harmful queries, through the built command.
import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";

const DELETE_NOT = '(infix_u_op_5 "!" @delete)';

const HARMFUL = [
  ["deletes `!`", DELETE_NOT, "{ tls = { on = !false } }\n", /`tls\.on` would change from true to false/],
  ["changes a name's case", "(field_path_elem (ident) @upper_case)", "{ port = 80 }\n", /`port` to .* `PORT`/],
  ["reaches only a hidden field", DELETE_NOT, "{ a = 1, b | not_exported = !true }\n", /`b` would change from false/],
  ["reaches only a function's body", DELETE_NOT, "{ f = fun x => !x }\n", /the code of `f` would change from `!x`/],
] as const;

for (const [what, query, text, message] of HARMFUL) {
  test(`a query that ${what} is caught`, () => {
    const folder = scratch({ "harm.scm": query, "a.ncl": text });
    for (const mode of ["program", "value"]) {
      const { status, stderr } = folder.nclFmt(["--query", "harm.scm", "--verify", mode, "a.ncl"]);
      assert.equal(status, 2, stderr);
      assert.match(stderr, /^a\.ncl:1:\d+: formatting would change the program/);
      assert.match(stderr, message);
      assert.equal(folder.read("a.ncl"), text);
    }
  });
}

test("a rewrite that keeps the value passes `--verify value`, silently and with a count", () => {
  const folder = scratch({ "rewrite.scm": DELETE_NOT, "a.ncl": '{ a = std.trace "noise" (!!true) }\n' });
  assert.equal(folder.nclFmt(["--query", "rewrite.scm", "a.ncl"]).status, 2);
  const { status, stdout, stderr } = folder.nclFmt(["--query", "rewrite.scm", "--verify", "value", "a.ncl"]);
  assert.equal(status, 0, stderr);
  assert.equal(folder.read("a.ncl"), '{ a = std.trace "noise" (true) }\n');
  assert.match(stdout + stderr, /1 .*confirmed by value/);
  assert.doesNotMatch(stdout + stderr, /noise/);
});

test("the value check finds imports through `-I` and NICKEL_IMPORT_PATH", () => {
  const text = ' (import "b.ncl") + (import "c.ncl")';
  const folder = scratch({ "a.ncl": text, "flag/b.ncl": "1", "variable/c.ncl": "2" });
  const env = { NICKEL_IMPORT_PATH: folder.path("variable") };
  const { stdout, stderr } = folder.nclFmt(["--verify", "value", "-I", "flag", "a.ncl"], { env });
  assert.match(stdout + stderr, /1 .*confirmed by value/);
});
