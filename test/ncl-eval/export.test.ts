import assert from "node:assert/strict";
import { test } from "node:test";
import { NCL_EVAL, nclEval, start } from "../support/commands.js";
import { scratch } from "../support/scratch.js";
import { failure, output } from "./support.js";

test("export merges files of any format, and takes a field", () => {
  const input = "{ replicas | Number, twice = 2 * replicas }";
  assert.equal(output(["export", "values.yaml", "-", "--field", "twice"], { input }), "6\n");
  assert.equal(output(["export", "values.yaml", "--field", "script", "-f", "text"]), "one\ntwo\n");
  assert.equal(output(["export", "--stdin-format", "toml", "--format=yaml"], { input: "\ufeffa = 1" }), "a: 1\n");
});

test("imports are searched in -I, then in NICKEL_IMPORT_PATH", () => {
  const dir = scratch({ "one/a.ncl": "1", "two/a.ncl": "2", "two/b.ncl": "3" });
  const options = { cwd: dir.root, input: '(import "a.ncl") + (import "b.ncl")', env: { NICKEL_IMPORT_PATH: "two" } };
  assert.equal(output(["export", "-I", "one"], options), "4\n");
});

test("-o writes a file, and leaves it alone when evaluation fails", () => {
  const dir = scratch();
  assert.equal(output(["export", "-o", dir.path("out.json")], { input: "[]" }), "");
  failure(1, ["export", "-o", dir.path("out.json")], { input: "1 / 0" });
  assert.equal(dir.read("out.json"), "[]\n");
  assert.match(failure(1, ["export", "-o", dir.path("no/out.json")], { input: "1" }), /cannot write .*no such file/);
});

test("inputs and overrides recompute the fields that depend on them", () => {
  const url = (...words: string[]) =>
    output(["export", "service.ncl", "--field", "url", "--", ...words], { env: { SERVICE: 'a"%{b}' } });
  assert.equal(url('name="api"', "server.port=8000 + 80"), '"http://localhost:8080/api"\n');
  assert.equal(url("name=@env:SERVICE", "--override", 'server.host="h"'), '"http://h:80/a\\"%{b}"\n');
});

test("an assignment must name an input, and keep its contract", () => {
  const refusal = (...words: string[]) => failure(1, ["export", "service.ncl", "--", 'name="a"', ...words]);
  assert.match(refusal("url=1"), /`url` isn't an input/);
  assert.match(refusal("--override", "server.prot=1"), /unknown field `server.prot`[^]*backlog, host, port/);
  assert.match(refusal("tls.certificate=1"), /contract broken by the value of `certificate`/);
  assert.match(refusal("server.port=@env:NCL_UNSET"), /`NCL_UNSET` is not set/);
});

test("check reports every broken field, hidden ones too, but not a hidden schema", () => {
  const input = `{ a | Number = "x", b = [1, 1 / 0], c = 3, d | not_exported | Bool = 1, e,
    Schema | not_exported = { port | Number } }`;
  const report = failure(1, ["check"], { input });
  assert.deepEqual(
    [...report.matchAll(/While evaluating `(.*)`/g)].map((match) => match[1]),
    ["a", "b[1]", "d", "e"],
  );
  assert.match(report, /\n4 errors\n$/);
  assert.equal(output(["check", "data.ncl"]), "");
});

test("a contract applied to data points into the data file", () => {
  const dir = scratch({ "schema.ncl": "{ replicas | String, .. }" });
  assert.match(failure(1, ["check", "values.yaml", "--apply-contract", dir.path("schema.ncl")]), /values\.yaml:3:11/);
});

test("eval shows a TOML float as it was written", () => {
  assert.equal(output(["eval", "--stdin-format", "toml"], { input: "a = 0.1" }), "{ a = 0.1 }\n");
});

test("wrong usage exits 2", () => {
  for (const args of [
    ["exprot"],
    ["export", "--fo"],
    ["export", "-f", "xml"],
    ["eval", "--field"],
    ["eval", "--", "a"],
  ]) {
    failure(2, args);
  }
  assert.equal(nclEval([]).status, 2);
  assert.match(output(["select", "--help"]), /--sort-by FIELD/);
});

test("errors show no control characters", () => {
  failure(1, ["export", "no\x1b[2Jfile.ncl"]);
  failure(1, ["export"], { input: 'std.fail_with "\\x1b[2J" # \x07' });
  failure(2, ["\x1b[2J"]);
  assert.match(failure(1, ["export"], { input: Buffer.from([0x22, 0xe9, 0x22]) }), /not valid UTF-8/);
});

test("std.trace writes once, even when the evaluation starts again on a deeper stack", () => {
  const input = 'let rec depth = fun n => if n == 0 then 0 else depth (n - 1) + 1 in std.trace "hi" (depth 100000)';
  assert.deepEqual(nclEval(["export"], { input }), { status: 0, stdout: "100000\n", stderr: "std.trace: hi\n" });
});

test("a closed pipe ends the run quietly", async () => {
  const { child, finished } = start(process.execPath, [NCL_EVAL, "export"]);
  child.stdout.destroy();
  child.stdin.end("std.array.range 0 100000");
  assert.deepEqual(await finished, { status: 0, stdout: "", stderr: "" });
});

test("an error in a value from the command line shows that value", () => {
  const input = "{ name | String }";
  assert.match(failure(1, ["export", "--", "name=1"], { input }), /<value for name>:1:1[^]*applied to this/);
  assert.match(failure(1, ["export", "--", "name=api"], { input }), /a string needs its double quotes/);
});

test("eval quotes a field named include, which `nickel format` needs", () => {
  assert.equal(nclEval(["eval"], { input: "{ include = 1 }" }).stdout, '{ "include" = 1 }\n');
});
