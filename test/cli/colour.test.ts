import assert from "node:assert/strict";
import { test } from "node:test";
import { stripVTControlCharacters as plain } from "node:util";
import { NCL_EVAL } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { atTerminal, needsTerminal } from "./harness.js";
import { BROKEN, MESSY } from "./samples.js";

const dir = scratch({ "a.ncl": MESSY, "broken.ncl": BROKEN, "wrong.ncl": '{ a = 1 + "x" }' });
const isColoured = (text: string) => text !== plain(text);

test("--color always colours a piped diff and errors, and changes nothing else", () => {
  const args = ["--diff", "a.ncl", "broken.ncl"];
  const [auto, always] = [dir.nclFmt(args), dir.nclFmt(["--color", "always", ...args], { env: { NO_COLOR: "1" } })];
  assert.deepEqual([auto.stdout, auto.stderr, always.stdout, always.stderr].map(isColoured), [
    false,
    false,
    true,
    true,
  ]);
  assert.deepEqual([plain(always.stdout), plain(always.stderr)], [auto.stdout, auto.stderr]);
});

test("formatted text, JSON and annotations are never coloured", () => {
  for (const args of [["-"], ...["json", "github"].map((format) => ["--diff", "--output-format", format, "."])]) {
    const { stdout } = dir.nclFmt(["--color=always", ...args], { input: MESSY });
    assert.ok(stdout !== "" && !isColoured(stdout));
  }
});

test("ncl-eval takes --color before or after its command", () => {
  const auto = dir.nclEval(["export", "wrong.ncl"]).stderr;
  for (const args of ["--color always export wrong.ncl", "export wrong.ncl --color=always"]) {
    const { status, stderr } = dir.nclEval(args.split(" "));
    assert.deepEqual([status, isColoured(stderr), plain(stderr)], [1, true, auto]);
  }
  assert.equal(dir.nclEval(["--color=always", "export", "a.ncl"]).stdout, dir.nclEval(["export", "a.ncl"]).stdout);
  assert.match(dir.nclEval(["export", "--color", "red", "a.ncl"]).stderr, /auto, always, never/);
});

test("at a terminal there is colour, unless it is turned off", needsTerminal, () => {
  const nclEval = (flag: string, { env }) =>
    dir.run("script", ["-qec", `"${process.execPath}" "${NCL_EVAL}" export wrong.ncl ${flag}`, "/dev/null"], { env });
  const nclFmt = (flag: string, options) => atTerminal(dir, `--diff a.ncl broken.ncl ${flag}`, options);
  for (const command of [nclFmt, nclEval]) {
    const coloured = (flag: string, env = {}) => isColoured(command(flag, { env: { TERM: "xterm", ...env } }).stdout);
    assert.deepEqual(
      [coloured(""), coloured("--color never"), coloured("", { NO_COLOR: "1" }), coloured("", { TERM: "dumb" })],
      [true, false, false, false],
    );
  }
});
