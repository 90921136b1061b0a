import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { MESSY, TIDY } from "./samples.js";

const NESTED = "{\na = 1\n}\n";
const TIGHT_COMMAS = '(uni_record "," @append_antispace (#query_name! "tight-commas"))\n';
const DROP_NOT = '(infix_u_op_5 "!" @delete (#query_name! "drop-not"))\n';

test("each file gets its nearest configuration, and flags win", () => {
  const dir = scratch({
    ".ncl-fmtrc": "indent: 4",
    "sub/.ncl-fmtrc": "indent: tab",
    "a.ncl": NESTED,
    "sub/b.ncl": NESTED,
  });
  dir.write("other.yaml", "indent: 3");
  dir.nclFmt(["."]);
  assert.deepEqual([dir.read("a.ncl"), dir.read("sub/b.ncl")], ["{\n    a = 1\n}\n", "{\n\ta = 1\n}\n"]);
  const indentWith = (...args: string[]) => /\n(\s*)a/.exec(dir.nclFmt(args, { input: NESTED }).stdout)?.[1];
  assert.equal(indentWith("--stdin-filepath", "sub/new.ncl"), "\t");
  assert.equal(indentWith("--indent", "1"), " ");
  assert.equal(indentWith("--no-config"), "  ");
  assert.equal(indentWith("--config", "other.yaml"), "   ");
});

test("--query, --disable, --style and --line-width reach the formatter", () => {
  const dir = scratch({ "team.scm": TIGHT_COMMAS });
  const format = (input: string, ...args: string[]) => dir.nclFmt(args, { input }).stdout;
  assert.equal(format(MESSY, "--query", "team.scm"), "{ a = 1,b = [1, 2] }\n");
  assert.equal(format(MESSY, "--query", "team.scm", "--disable", "tight-commas"), TIDY);
  assert.equal(format(MESSY, "--line-width", "15"), "{\n  a = 1,\n  b = [1, 2]\n}\n");
  assert.equal(format("f x {\na=1\n}", "--style", "compact"), "f x {\n  a = 1\n}\n");
});

test("ignore applies to walked files, named files and named standard input", () => {
  const dir = scratch({ ".ncl-fmtrc": 'ignore: ["gen/**"]', "gen/a.ncl": MESSY, "b.ncl": TIDY });
  assert.equal(dir.nclFmt(["."]).stderr, "1 file: 1 already formatted.\n");
  assert.deepEqual(dir.nclFmt(["--check", "gen/a.ncl"]), { status: 0, stdout: "", stderr: "1 file: 1 ignored.\n" });
  assert.equal(
    dir.nclFmt(["--stdin-filepath", "gen/x.ncl"], { input: "\ufeff{ not nickel" }).stdout,
    "\ufeff{ not nickel",
  );
  assert.equal(dir.read("gen/a.ncl"), MESSY);
});

test("a bad configuration or query anywhere exits 2 before anything is written", () => {
  const cases = [
    [{ "z/.ncl-fmtrc": "lineWidht: 80" }, /^z.\.ncl-fmtrc:1:1: .*lineWidth/],
    [{ "z/.ncl-fmtrc": "queries: [tema.scm]", "z/team.scm": "" }, /^z.\.ncl-fmtrc:1:\d+: .*team\.scm/],
    [{ "z/.ncl-fmtrc": "queries: [q.scm]\ndisable: [tight-comas]", "z/q.scm": TIGHT_COMMAS }, /rc:2:.*tight-commas/],
    [
      { "z/.ncl-fmtrc": "queries: [q.scm]", "z/q.scm": "\n(uni_record) @apend_space" },
      /^z.q\.scm:2:\d+: .*apend_space/,
    ],
  ] as const;
  for (const [files, message] of cases) {
    const dir = scratch({ "a.ncl": MESSY, "z/z.ncl": MESSY, ...files });
    const { status, stderr } = dir.nclFmt(["."]);
    assert.equal(status, 2);
    assert.match(stderr, message);
    assert.equal(dir.read("a.ncl"), MESSY);
  }
});

test("configuration and query files may have a byte order mark and CRLF", () => {
  const dir = scratch({ ".ncl-fmtrc": "\ufeffqueries:\r\n  - q.scm\r\n", "q.scm": `\ufeff; team\r\n${TIGHT_COMMAS}` });
  assert.equal(dir.nclFmt([], { input: MESSY }).stdout, "{ a = 1,b = [1, 2] }\n");
});

test("a query that changes the program is refused, unless --verify is off", () => {
  const dir = scratch({ "q.scm": DROP_NOT, "a.ncl": "!true\n" });
  const { status, stderr } = dir.nclFmt(["--query", "q.scm", "a.ncl"]);
  assert.deepEqual([status, dir.read("a.ncl")], [2, "!true\n"]);
  assert.match(stderr, /^a\.ncl:1:1: /);
  assert.equal(dir.nclFmt(["--query", "q.scm", "--verify", "off"], { input: "!true" }).stdout, "true\n");
});

test("--verify value finds imports through -I, and the summary counts what it confirmed", () => {
  const dir = scratch({ "q.scm": DROP_NOT, "a.ncl": '!(!(import "flag.json"))\n', "lib/flag.json": "\ufefftrue\r\n" });
  const args = ["--query", "q.scm", "--verify", "value", "--verify-budget", "30000", "a.ncl"];
  assert.equal(dir.nclFmt(args).status, 2);
  assert.match(dir.nclFmt([...args, "-I", "lib"]).stderr, /\n1 file: 1 reformatted, 1 confirmed by value\.\n$/);
});

test("the actions for query writers", () => {
  const dir = scratch({
    ".ncl-fmtrc": "queries: [team.scm]",
    "team.scm": TIGHT_COMMAS,
    "a.ncl": MESSY,
    "b.ncl": MESSY,
  });
  assert.match(dir.nclFmt(["--print-tree", "a.ncl"]).stdout, /uni_record/);
  assert.match(dir.nclFmt(["--explain", "1:6", "a.ncl"]).stdout, /tight-commas.*team\.scm/);
  assert.match(dir.nclFmt(["--list-rules"]).stdout, /^tight-commas +team\.scm, line 1$/m);
  assert.match(dir.nclFmt(["--list-rules", "."]).stdout, /^ +2 {2}tight-commas +team\.scm, line 1$/m);
  assert.match(dir.nclFmt(["--print-config", "a.ncl"]).stdout, /\.ncl-fmtrc/);
  assert.equal(dir.read("a.ncl"), MESSY);
});

test("flags turn the width off, turn reflow on and off, and enable rules", () => {
  const dir = scratch({ ".ncl-fmtrc": "{ lineWidth: 10, reflow: true, enable: [one] }" });
  const settings = (flags: string) =>
    JSON.parse(dir.nclFmt(["--print-config", "a.ncl", ...flags.split(" ")]).stdout).settings;
  assert.equal(dir.nclFmt(["--no-config", "--line-width=10", "--line-width", "off"], { input: MESSY }).stdout, TIDY);
  assert.equal(settings("--line-width off").lineWidth, "off");
  const reflow = ["-q", "--no-reflow", "--no-reflow --reflow", "--reflow --no-reflow", "--no-config --reflow"];
  assert.deepEqual(
    reflow.map((flags) => settings(flags).reflow),
    [true, false, true, false, true],
  );
  assert.deepEqual(settings("--enable two --enable=three").enable, ["one", "two", "three"]);
});

test("--lines adds up", () => {
  const { stdout } = scratch().nclFmt(["--lines", "2:2", "--lines", "4:4"], { input: "{\na=1,\nb=2,\nc=3,\n}\n" });
  assert.equal(stdout, "{\na = 1,\nb=2,\nc = 3,\n}\n");
});
