import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { format, type FormatOptions } from "ncl-fmt";
import { parse } from "yaml";
import { abridge } from "../../src/cli/init/abridge.js";
import { atTerminal, needsTerminal } from "../cli/harness.js";
import { scratch, type Scratch } from "../support/scratch.js";

const SERVICE = `let base = import "base.ncl" in
{
  name = "web",
  replica_count = 3,
  labels = { tier = "front", team = "shop" },
  ports = std.array.map (fun port => {
    number = port,
    protocol = 'Tcp,
  }) [80, 443],
}
`;
const NAMES = `[\n${Array.from({ length: 150 }, (_, index) => `name${"x".repeat((index * index) % 7)}`).join(",\n")}\n]`;

const contentsOf = (dir: Scratch) => Object.fromEntries(readdirSync(dir.root).map((name) => [name, dir.read(name)]));

async function formattedWith(options: FormatOptions) {
  return scratch({ "service.ncl": await format(SERVICE, options), "lib/names.ncl": await format(NAMES, options) });
}

for (const options of [
  { indent: "tab" },
  { style: "compact", indent: 4, enable: ["align-fields", "no-brace-padding"] },
  { indent: 3, disable: ["argument-per-line"] },
] satisfies FormatOptions[]) {
  test(`code formatted with ${JSON.stringify(options)} gives those settings back`, async () => {
    const dir = await formattedWith(options);
    const before = dir.read("service.ncl");
    const { status, stdout } = dir.nclFmt(["--init"]);
    assert.deepEqual([status, parse(dir.read(".ncl-fmtrc")), dir.read("service.ncl")], [0, options, before]);
    assert.match(stdout, /In 2 files, 0 lines would change with these settings, and [1-9]\d+ with the defaults/);
  });
}

test("a rule is found together with the unusual width that it filled lines to", async () => {
  const dir = await formattedWith({ enable: ["fill-arrays"], lineWidth: 67 });
  assert.equal(dir.nclFmt(["--init"]).status, 0);
  assert.equal(dir.nclFmt(["--check", "."]).status, 0);
});

test("in a large file, a few lines are enough to give a rule away", async () => {
  const service = (index: number) => `s${index} = {\n a = ${index},\n b = [1, 2],\n},\n`;
  const services = Array.from({ length: 1000 }, (_, index) => service(index));
  const text = `{\n${services.toSpliced(700, 0, "last = {\n a = 1,\n long = 2,\n},\n").join("")}}`;
  const dir = scratch({ "a.ncl": await format(text, { enable: ["align-fields"] }) });
  dir.nclFmt(["--init"]);
  assert.deepEqual(parse(dir.read(".ncl-fmtrc")), { enable: ["align-fields"] });
  assert.ok(abridge(dir.read("a.ncl"), [2802]).length < 200);
});

test("nothing is set where the defaults do as well, and the counts are those of the diff", () => {
  const dir = scratch({ "a.ncl": "{\n  a = 1,\n  b  =  2,\n  c = 3,\n}\n", "broken.ncl": "{" });
  const { status, stdout, stderr } = dir.nclFmt(["--init"]);
  assert.deepEqual([status, parse(dir.read(".ncl-fmtrc"))], [0, null]);
  assert.match(stdout, /In 1 file, 1 line would change with these settings, and 1 with the defaults/);
  assert.match(stderr, /Leaving out broken\.ncl/);
});

test("flags are kept, and the rest is searched", async () => {
  const dir = await formattedWith({ indent: 4 });
  dir.write("team.scm", "");
  const { stderr } = dir.nclFmt(["--init", "-q", "--line-width", "200", "--query", "team.scm", "lib"]);
  assert.deepEqual(
    [parse(dir.read(".ncl-fmtrc")), stderr],
    [{ indent: 4, lineWidth: 200, queries: ["./team.scm"] }, ""],
  );
});

test("files under a configuration of their own have no say", () => {
  const dir = scratch({ "a.ncl": "[\n   1\n]\n", "old/.ncl-fmtrc": "indent: 4", "old/b.ncl": "[\n    1,\n    2\n]\n" });
  dir.nclFmt(["--init"]);
  assert.deepEqual(parse(dir.read(".ncl-fmtrc")), { indent: 3 });
});

test("a folder outside the working folder gets the configuration itself", () => {
  const dir = scratch({ "a.ncl": "[\n   1\n]\n" });
  scratch().nclFmt(["--init", dir.root]);
  assert.deepEqual(parse(dir.read(".ncl-fmtrc")), { indent: 3 });
});

for (const [files, args, message] of [
  [{ ".ncl-fmtrc": "indent: 0", "a.ncl": "1" }, [], /\.ncl-fmtrc is a configuration already/],
  [{ "package.json": '{ "ncl-fmt": {} }', "a.ncl": "1" }, [], /package\.json is a configuration already/],
  [{ "notes.txt": "" }, [], /no Nickel file/],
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
  assert.match(atTerminal(await formattedWith({ indent: 4 }), "--init").stdout, /Searching: .*% done[^]*Wrote /);
});
