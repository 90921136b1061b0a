import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { atTerminal, fault, needsGit, needsPosix, needsTerminal, SHELL_COMMAND } from "./harness.js";
import { BROKEN, manyFiles, MESSY, record, TIDY, utf16 } from "./samples.js";

test("--diff prints a patch and writes nothing; with --check it exits 1", () => {
  const dir = scratch({ "a.ncl": MESSY });
  const patch = `--- a/a.ncl\n+++ b/a.ncl\n@@ -1,1 +1,1 @@\n-${MESSY}+${TIDY}`;
  assert.deepEqual(dir.nclFmt(["--diff", "-q", "."]), { status: 0, stdout: patch, stderr: "" });
  const { status, stdout, stderr } = dir.nclFmt(["--diff", "--check", dir.path("a.ncl")]);
  assert.deepEqual([status, stdout, dir.read("a.ncl")], [1, patch, MESSY]);
  assert.match(stderr, /^would reformat .*a\.ncl\n/);
});

test("git apply turns each file into exactly what formatting gives", { skip: needsGit.skip || needsPosix.skip }, () => {
  const gaps = [1, 2, 6, 7, 8].map((gap) => [
    `gap${gap}.ncl`,
    record(40, true).replace(new RegExp(`f(10|${11 + gap}) = `, "g"), "f$1="),
  ]);
  const files = {
    ...Object.fromEntries(gaps),
    "with space/[x] é 日本.ncl": MESSY,
    'quote"and\ttab.ncl': MESSY,
    "no-final-newline.ncl": TIDY.trim(),
    "crlf.ncl": record(3, false).replaceAll("\n", "\r\n"),
    "bom.ncl": `\ufeff${record(9, true)}`,
    "utf16.ncl": utf16(record(3, false)),
    "blank.ncl": "\n\n",
    "every-line.ncl": record(3000, false),
    "target.ncl": MESSY,
  };
  const [patched, formatted] = [scratch(files), scratch(files)];
  symlinkSync("target.ncl", patched.path("link.ncl"));
  formatted.nclFmt(["."]);
  const script = `git init -q && ${SHELL_COMMAND} --diff -q link.ncl . | git apply --whitespace=nowarn`;
  assert.deepEqual(patched.run("sh", ["-c", script]), { status: 0, stdout: "", stderr: "" });
  for (const name of Object.keys(files)) assert.equal(patched.read(name), formatted.read(name), name);
});

test("the diff is coloured at a terminal, unless NO_COLOR is set", needsTerminal, () => {
  const dir = scratch({ "a.ncl": `# \x1b]0;title\x07\n${MESSY}` });
  assert.ok(atTerminal(dir, "--diff -q .").stdout.includes(`\x1b[31m-${MESSY.trim()}\x1b[39m`));
  const plain = atTerminal(dir, "--diff -q .", { env: { NO_COLOR: "1" } }).stdout;
  assert.ok(plain.includes("# \\x1b]0;title\\x07") && !plain.includes("\x1b"));
});

test("a run that passes a second shows a progress bar, at a terminal only", needsTerminal, () => {
  const dir = scratch(manyFiles(5, TIDY));
  const slow = fault("openSync", "f1002.ncl", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100)");
  assert.match(atTerminal(dir, ".", slow).stdout, /\[#+-+\] 3\/5 files.*\[K5 files: 5 already formatted\.\r\n$/s);
  assert.equal(dir.nclFmt(["."], slow).stderr, "5 files: 5 already formatted.\n");
});

test("--output-format json gives one result for each file", () => {
  const dir = scratch({
    "a.ncl": MESSY,
    "b.ncl": TIDY,
    "c.ncl": BROKEN,
    "d.ncl": MESSY,
    ".ncl-fmtrc": "ignore: [d.ncl]",
  });
  const { status, stdout } = dir.nclFmt(["--output-format", "json", "--diff", ".", "d.ncl"]);
  const [changed, unchanged, broken, ignored, ...rest] = JSON.parse(stdout);
  assert.deepEqual([status, rest], [2, []]);
  const diff = `--- a/a.ncl\n+++ b/a.ncl\n@@ -1,1 +1,1 @@\n-${MESSY}+${TIDY}`;
  assert.deepEqual(changed, { file: "a.ncl", status: "changed", confirmedByValue: false, diff });
  assert.deepEqual(
    [unchanged, ignored],
    [
      { file: "b.ncl", status: "unchanged" },
      { file: "d.ncl", status: "ignored" },
    ],
  );
  const { message, ...place } = broken.error;
  assert.match(message, /expected/);
  assert.deepEqual(place, { kind: "ParseError", file: "c.ncl", line: 2, column: 7 });
  assert.equal(JSON.parse(dir.nclFmt(["--output-format", "json"], { input: MESSY }).stdout)[0].output, TIDY);
  assert.deepEqual(JSON.parse(scratch().nclFmt(["--output-format", "json", "."]).stdout), []);
});

test("--output-format github annotates the lines, and a name or text stays text", needsPosix, () => {
  const dir = scratch({ "a,b:%\n::stop.ncl": '{\n  a = 1,\n  b="100%",\n}\n', "c.ncl": "{\n::error::x\n}" });
  const options = { env: { GITHUB_WORKSPACE: dir.root } };
  const { status, stdout, stderr } = dir.nclFmt(["--check", "--output-format", "github", "."], options);
  const [error, change, ...rest] = stdout.split("\n");
  assert.equal(
    change,
    "::error file=a%2Cb%3A%25%0A%3A%3Astop.ncl,line=3,endLine=3,title=ncl-fmt::" +
      'would reformat a,b:%25\\n::stop.ncl at line 3%0A-  b="100%25",%0A+  b = "100%25",',
  );
  assert.match(error, /^::error file=c\.ncl,line=2,col=1,title=ncl-fmt::c\.ncl:2:1: .*%0A::error::x%0A\^$/);
  assert.deepEqual([status, rest, stderr], [2, [""], "2 files: 1 would be reformatted, 1 failed.\n"]);
});

test("a closed pipe ends the run quietly", needsPosix, () => {
  const dir = scratch(manyFiles(12, record(500, false)));
  const piped = (args: string) => dir.run("sh", ["-c", `{ ${SHELL_COMMAND} ${args}; echo $? >&2; } | head -n 1`]);
  assert.deepEqual(piped("--diff ."), { status: 0, stdout: "--- a/f1000.ncl\n", stderr: "0\n" });
  assert.equal(piped("--check --diff -q .").stderr, "1\n");
  dir.write("big", record(5000, false));
  assert.deepEqual(piped("< big"), { status: 0, stdout: "{\n", stderr: "0\n" });
});

test("output that cannot be written is an error", { skip: process.platform !== "linux" }, () => {
  const { status, stderr } = scratch().run("sh", ["-c", `${SHELL_COMMAND} > /dev/full`], { input: MESSY });
  assert.deepEqual([status, stderr], [2, "ncl-fmt: cannot write to standard output: no space is left on the disk\n"]);
});
