import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { format } from "ncl-fmt";
import { parse } from "yaml";
import { NEWEST_EDITION as edition } from "../../src/core/format/settings.js";
import { atTerminal, needsTerminal } from "../cli/harness.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { formattedWith, init } from "./support.js";

const contentsOf = (dir: Scratch) => Object.fromEntries(readdirSync(dir.root).map((name) => [name, dir.read(name)]));

test("no file is formatted, an invalid one is named, and the counts are those of the diff", () => {
  const text = "{\n  a = 1,\n  b  =  2,\n  c = 3,\n}\n";
  const dir = scratch({ "a.ncl": text, "broken.ncl": "{" });
  const { stdout, stderr } = init(dir);
  assert.match(stdout, /In 1 file, 1 line would change with these settings, and 1 with the defaults/);
  assert.match(stderr, /Leaving out broken\.ncl/);
  assert.equal(dir.read("a.ncl"), text);
});

test("flags are kept, and the rest is searched", async () => {
  const dir = await formattedWith({ indent: 4 });
  dir.write("team.scm", "");
  const { config, stderr } = init(
    dir,
    "-q",
    "--line-width",
    "200",
    "--query",
    "team.scm",
    "--verify",
    "value",
    "--edition",
    "1",
    "lib",
  );
  assert.deepEqual([config, stderr], [{ indent: 4, lineWidth: 200, queries: ["./team.scm"], verify: "value" }, ""]);
});

test("generated files have no say, and are offered for ignore", async () => {
  const wide = await format(`[\n${"1,\n".repeat(99)}]`, { indent: 8 });
  const dir = scratch({
    "lib/main.ncl": '{\n  header = m%"\n    @generated\n  "%,\n}\n',
    "lib/types[1].ncl": `#!shebang\n# Made by a tool. DO NOT EDIT.\n${wide}`,
    "gen/a.ncl": `# @generated\n${wide}`,
    "gen/deep/b.ncl": `# Auto-generated. Do not edit manually.\n${wide}`,
  });
  const { config, stdout } = init(dir);
  assert.equal(config, null);
  assert.match(stdout, /In 1 file, 0 lines[^]*3 files marked as generated[^]*\/gen\//);
  assert.equal(dir.nclFmt(["--check", "."]).status, 1);
  dir.write(".ncl-fmtrc", dir.read(".ncl-fmtrc").replace(/^# (?=ignore:| +- )/gm, ""));
  assert.match(dir.nclFmt(["--check", "."]).stderr, /^1 file: 1 already formatted/);
});

test("files under a configuration of their own have no say", () => {
  const dir = scratch({ "a.ncl": "[\n   1\n]\n", "old/.ncl-fmtrc": "indent: 4", "old/b.ncl": "[\n    1,\n    2\n]\n" });
  dir.nclFmt(["--init"]);
  assert.deepEqual(parse(dir.read(".ncl-fmtrc")), { edition, indent: 3 });
});

test("a folder outside the working folder gets the configuration itself", () => {
  const dir = scratch({ "a.ncl": "[\n   1\n]\n" });
  scratch().nclFmt(["--init", dir.root]);
  assert.deepEqual(parse(dir.read(".ncl-fmtrc")), { edition, indent: 3 });
});

for (const [files, args, message] of [
  [{ ".ncl-fmtrc": "indent: 0", "a.ncl": "1" }, [], /\.ncl-fmtrc is a configuration already/],
  [{ "package.json": '{ "ncl-fmt": {} }', "a.ncl": "1" }, [], /package\.json is a configuration already/],
  [{ "notes.txt": "" }, [], /no Nickel file/],
  [{ "a.ncl": "# @generated\n1" }, [], /no Nickel file .* apart from 1 generated file/],
  [{ "a.ncl": "1" }, ["missing.ncl"], /missing\.ncl.*no such file/],
  [{ "a.ncl": "1" }, ["--enable", "align-feilds"], /Did you mean "align-fields"/],
] as const) {
  test(`--init writes nothing and says ${message}`, () => {
    const dir = scratch(files);
    const { status, stderr } = dir.nclFmt(["--init", ...args]);
    assert.match(stderr, message);
    assert.deepEqual([status, contentsOf(dir)], [2, files]);
  });
}

test("progress shows at a terminal", needsTerminal, async () => {
  assert.match(atTerminal(await formattedWith({ indent: 4 }), "--init").stdout, /Trying standard[^]*Wrote /);
});
