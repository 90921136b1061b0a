import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { delimiter } from "node:path";
import { test } from "node:test";
import { readArguments } from "../../src/cli/arguments.js";
import { OPTION_LIST } from "../../src/cli/options.js";
import { isInstalled, nclFmt } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { needsPosix, SHELL_COMMAND } from "./harness.js";
import { MESSY } from "./samples.js";

test("--help fits one screen and names every option", () => {
  const { status, stdout } = nclFmt(["--help"]);
  assert.equal(status, 0);
  const lines = stdout.split("\n");
  assert.ok(lines.length <= 24 && lines.every((line) => line.length <= 80));
  const words = new Set(stdout.split(/[\s,;]+/));
  for (const [name, { short, description }] of OPTION_LIST) {
    assert.ok(!description || words.has(`--${name}`) || words.has(`-${short}`), name);
  }
});

test("--version", () => {
  assert.match(nclFmt(["--version"]).stdout, /^ncl-fmt \d+\.\d+\.\d+\n$/);
});

test("wrong usage exits 2 and writes nothing", () => {
  const dir = scratch({ "a.ncl": MESSY, "b.ncl": MESSY });
  const cases = [
    [["--chekc", "."], /unknown option "--chekc"\. Did you mean "--check"\?/],
    [["-", "a.ncl"], /cannot be combined/],
    [["--stdin-filepath", "x.ncl", "a.ncl"], /takes no paths/],
    [["--lines", "1:1", "."], /needs a single file/],
  ] as const;
  for (const [args, message] of cases) {
    const { status, stderr } = dir.nclFmt([...args]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
  assert.equal(dir.read("a.ncl"), MESSY);
});

test("bad values are named", () => {
  const cases = [
    ["--verify vlaue", /program, value or off, not "vlaue"\. Did you mean "value"/],
    ["--line-width wide", /whole number/],
    ["--lines 3:1", /FROM:TO/],
    ["--explain 3", /LINE:COLUMN/],
    ["--query", /--query needs a value/],
    ["--query --check", /--query needs a value/],
    ["--style=", /--style needs a value/],
    ["--check=no", /takes no value/],
    ["--config x --no-config", /cannot be used together/],
    ["--print-tree --check", /cannot be used together/],
    ["--port 80", /--port needs --playground/],
    ["--playground --port 65536", /from 0 to 65535/],
    ["--playground --style compact", /cannot be used together/],
    ["--init --check", /cannot be used together/],
    ["--color sometimes", /auto, always or never/],
    ["-x.ncl", /put "--" before it/],
    ["--__proto__=x", /unknown option/],
  ] as const;
  for (const [args, message] of cases) assert.throws(() => readArguments(args.split(" ")), message);
});

test("paths and values stay as typed", () => {
  const args = "--check true 1e3 010 -Ilib -I=b -I 007 --query a --query=b --indent 2 --indent tab -q -- --diff -Ix";
  const { paths, flags, check, diff, quiet } = readArguments(args.split(" "));
  assert.deepEqual(paths, ["true", "1e3", "010", "--diff", "-Ix"]);
  assert.deepEqual([flags.importPaths, flags.queries, flags.indent], [["lib", "b", "007"], ["a", "b"], "tab"]);
  assert.deepEqual([check, diff, quiet], [true, false, true]);
});

test("bash completes options and their values", { skip: needsPosix.skip || !isInstalled("bash") }, () => {
  const dir = scratch({ "ncl-fmt": `#!/bin/sh\nexec ${SHELL_COMMAND} "$@"\n` });
  chmodSync(dir.path("ncl-fmt"), 0o755);
  const script = `
    eval "$(ncl-fmt --completions bash)"
    tab() { COMP_WORDS=(ncl-fmt "$@"); COMP_CWORD=$#; _ncl-fmt_yargs_completions; echo "[\${COMPREPLY[*]}]"; }
    tab --che; tab --verify ""; tab --check ""`;
  const env = { PATH: dir.root + delimiter + process.env.PATH, SHELL: "/bin/zsh" };
  assert.equal(dir.run("bash", ["-c", script], { env }).stdout, "[--check]\n[program value off]\n[]\n");
});
