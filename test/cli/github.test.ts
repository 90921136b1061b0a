import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { scratch, type Scratch } from "../support/scratch.js";
import { needsPosix } from "./harness.js";
import { BROKEN, MESSY, record } from "./samples.js";

function annotate(dir: Scratch, args = ["."], workspace = dir.root) {
  const options = { env: { GITHUB_WORKSPACE: workspace }, input: MESSY };
  const { status, stdout, stderr } = dir.nclFmt(["--check", "-q", "--output-format", "github", ...args], options);
  const lines = stdout.split("\n").slice(0, -1);
  const places = lines.map((line) => /^::error (?:file=(.*?),line=(\d+),)?/.exec(line)!.slice(1).join(":"));
  return { status, stderr, lines, places };
}

test("an error in a configuration or a query is an annotation, and its text is no command", () => {
  const cases = [
    [{ ".ncl-fmtrc": "indent: 2\n::warning::x" }, ".ncl-fmtrc:2"],
    [{ ".ncl-fmtrc.json": '{\n::warning::x"}' }, ".ncl-fmtrc.json:2"],
    [
      { ".ncl-fmtrc.ncl": '{ indent = std.trace "\\n::warning::x" (std.fail_with "\\n::warning::x") }' },
      ".ncl-fmtrc.ncl:1",
    ],
    [{ ".ncl-fmtrc": 'indent: !unknown "\\n::warning::x"' }, ".ncl-fmtrc:1"],
    [{ ".ncl-fmtrc": "queries: [team.scm]", "team.scm": "\n\n::warning::x" }, "team.scm:3"],
  ] as const;
  for (const [files, place] of cases) {
    for (const args of [["."], ["--stdin-filepath", "a.ncl"]]) {
      const { status, stderr, places, lines } = annotate(scratch({ ...files, "a.ncl": MESSY }), args);
      assert.deepEqual([status, stderr, places], [2, "", [place]], lines.join("\n"));
    }
  }
});

test("so is wrong usage, which can quote a file's name", () => {
  for (const args of [["-##[warning]x.ncl"], ["--disable", "##[warning]x", "."]]) {
    const { status, stderr, lines } = annotate(scratch({ "a.ncl": MESSY }), args);
    assert.deepEqual([status, stderr, lines.length], [2, "", 1]);
    assert.match(lines[0], /^::error title=ncl-fmt::.*##\[warning\]x/);
  }
});

test("failures come first, and every file has one annotation before any has two", () => {
  const manyChanges = record(30, true).replace(/(f\d*[02468]) = /g, "$1=");
  const dir = scratch({ "a.ncl": manyChanges, "b.ncl": manyChanges, "c.ncl": MESSY, "z.ncl": BROKEN });
  const { status, places } = annotate(dir);
  assert.deepEqual(places.slice(0, 6), ["z.ncl:2", "a.ncl:2", "b.ncl:2", "c.ncl:1", "a.ncl:4", "b.ncl:4"]);
  assert.deepEqual([status, places.length], [2, 32]);
});

test("an annotation is on the file that holds the lines, not on a link to it", needsPosix, () => {
  const [dir, elsewhere] = [scratch({ "lib/a.ncl": MESSY }), scratch()];
  symlinkSync("lib/a.ncl", dir.path("link.ncl"));
  symlinkSync(dir.root, elsewhere.path("workspace"));
  assert.deepEqual(annotate(dir, ["link.ncl"], elsewhere.path("workspace")).places, ["lib/a.ncl:1"]);
});
