import assert from "node:assert/strict";
import { statSync, utimesSync } from "node:fs";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { atTerminal, needsTerminal } from "./harness.js";
import { BROKEN, manyFiles, MESSY, TIDY } from "./samples.js";

test("rewrites files, leaves formatted ones untouched, and ends with a summary", () => {
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": TIDY, "empty.ncl": "", "comment.ncl": "# only\n" });
  utimesSync(dir.path("b.ncl"), 1000, 1000);
  const before = statSync(dir.path("b.ncl"));
  assert.deepEqual(dir.nclFmt(["."]), {
    status: 0,
    stdout: "",
    stderr: "reformatted a.ncl\n4 files: 1 reformatted, 3 already formatted.\n",
  });
  assert.equal(dir.read("a.ncl"), TIDY);
  const after = statSync(dir.path("b.ncl"));
  assert.deepEqual([after.ino, after.mtimeMs, after.ctimeMs], [before.ino, before.mtimeMs, before.ctimeMs]);
});

test("--check names each file that would change and writes nothing", () => {
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": TIDY, "c.ncl": MESSY });
  assert.deepEqual(dir.nclFmt(["--check", "."]), {
    status: 1,
    stdout: "would reformat a.ncl\nwould reformat c.ncl\n",
    stderr: "3 files: 2 would be reformatted, 1 already formatted.\n",
  });
  assert.equal(dir.read("a.ncl"), MESSY);
  assert.equal(dir.nclFmt(["--check", "b.ncl"]).status, 0);
  assert.deepEqual(dir.nclFmt(["--check", "--quiet", "."]), { status: 1, stdout: "", stderr: "" });
});

test("a bad file is reported with a caret, is left alone, and does not stop the others", () => {
  const dir = scratch({ "a.ncl": BROKEN, "b.ncl": MESSY });
  assert.equal(dir.nclFmt(["--check", "."]).status, 2);
  const { status, stderr } = dir.nclFmt(["a.ncl", "missing.ncl", "b.ncl"]);
  assert.equal(status, 2);
  assert.match(stderr, /^a\.ncl:2:7: .*expected.*\n {2}a = ,\n {6}\^\n/);
  assert.match(stderr, /^missing\.ncl:1:1: cannot read the file: no such file or folder$/m);
  assert.match(stderr, /\n3 files: 1 reformatted, 2 failed\.\n$/);
  assert.doesNotMatch(stderr, /b\.ncl:/);
  assert.deepEqual([dir.read("a.ncl"), dir.read("b.ncl")], [BROKEN, TIDY]);
});

test("standard input goes to standard output", () => {
  const dir = scratch();
  assert.deepEqual(dir.nclFmt([], { input: MESSY }), { status: 0, stdout: TIDY, stderr: "" });
  assert.deepEqual(dir.nclFmt(["-"], { input: TIDY }), { status: 0, stdout: TIDY, stderr: "" });
  assert.deepEqual(dir.nclFmt(["--check"], { input: MESSY }), {
    status: 1,
    stdout: "would reformat <stdin>\n",
    stderr: "",
  });
  const { status, stdout, stderr } = dir.nclFmt(["--stdin-filepath", "lib/x.ncl"], { input: BROKEN });
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /^lib\/x\.ncl:2:7: /);
});

test("--check says so when it is given nothing to check", () => {
  assert.match(scratch().nclFmt(["--check"]).stderr, /nothing was checked/);
});

test("with no path at a terminal, it prints its usage", needsTerminal, () => {
  const { status, stdout } = atTerminal(scratch(), "");
  assert.equal(status, 2);
  assert.match(stdout, /^Usage: ncl-fmt/);
});

test("--lines changes only those lines", () => {
  const dir = scratch({ "a.ncl": "{\n  a=1,\n  b=2,\n  c=3,\n}\n" });
  assert.equal(dir.nclFmt(["--lines", "3:3", "a.ncl"]).status, 0);
  assert.equal(dir.read("a.ncl"), "{\n  a=1,\n  b = 2,\n  c=3,\n}\n");
});

test("workers give the same results, in the same order", () => {
  const files = { ...manyFiles(300, MESSY), "f1100.ncl": BROKEN, "f1200.ncl": TIDY };
  const [alone, together] = [scratch(files), scratch(files)];
  assert.deepEqual(together.nclFmt(["--jobs", "3", "."]), alone.nclFmt(["--jobs", "1", "."]));
  for (const name of Object.keys(files)) assert.equal(together.read(name), name === "f1100.ncl" ? BROKEN : TIDY);
});
