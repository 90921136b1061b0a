import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { NickelError, Program } from "ncl-fmt/eval";
import { failure, output } from "../ncl-eval/support.js";
import { NCL_EVAL, NCL_FMT, PROJECT_ROOT } from "../support/commands.js";
import { CHAINED, NESTED } from "../support/deep-programs.js";
import { scratch } from "../support/scratch.js";

const ILL_TYPED = '{ port : Number = if true then 80 else "80" }';

test("typecheck prints nothing for a well-typed program, and evaluates nothing", () => {
  assert.equal(output(["typecheck"], { input: '{ a : Number = 1 / 0, b = 1 + "a" }' }), "");
});

test("typecheck reports each typed block once", () => {
  const report = failure(1, ["typecheck"], { input: '{\n  a : Number = "x" + "y",\n  b : String = 1,\n}' });
  assert.deepEqual(report.match(/<stdin>:\d+:\d+|\d errors/g), ["<stdin>:2:16", "<stdin>:3:16", "2 errors"]);
});

test("--strict-typechecking takes untyped code as typed, and lets nothing more pass", () => {
  const strict = ["typecheck", "--strict-typechecking"];
  assert.equal(output(strict, { input: "1 + 1" }), "");
  assert.match(failure(1, strict, { input: '1 + "a"' }), /incompatible types/);
  assert.match(failure(1, strict, { input: "let n = 1 + 1 in (n : Number)" }), /Found `Dyn`/);
});

test("imports are checked, and have the types that they declare", () => {
  const { root: cwd } = scratch({
    "lib/port.ncl": "80",
    "lib/typed.ncl": "{ id = fun x => x } : { id : forall a. a -> a }",
    "lib/loop.ncl": '{ self = import "loop.ncl", bad = import "bad.ncl" }',
    "lib/some.ncl": "'Some 1 : [| 'Some _ |]",
    "lib/bad.ncl": ILL_TYPED,
    "lib/port.json": "{",
  });
  const args = ["typecheck", "-I", "lib"];
  const uses = '(import "typed.ncl").id (import "port.ncl") + ((import "port.json") | Number)';
  assert.equal(output(args, { cwd, input: `(${uses}) : Number` }), "");
  assert.equal(output(args, { cwd, input: `(import "some.ncl") : [| 'Some Number |]` }), "");
  assert.match(failure(1, args, { cwd, input: '(import "port.json") : Number' }), /Found `Dyn`/);
  assert.match(failure(1, args, { cwd, input: 'import "absent.ncl"' }), /import of absent\.ncl failed/);
  for (const command of ["typecheck", "export"]) {
    const input = 'let unused = import "loop.ncl" in 1';
    assert.match(failure(1, [command, "-I", "lib"], { cwd, input }), /bad\.ncl:1:40/);
  }
  assert.match(failure(1, ["typecheck", "lib/port.ncl", "lib/bad.ncl"], { cwd }), /bad\.ncl:1:40/);
  assert.match(failure(1, ["typecheck", "absent.json"], { cwd }), /cannot read absent\.json/);
});

test("every command checks types first, unless told not to", () => {
  for (const command of ["export", "eval", "check", "query", "doc", "select"]) {
    assert.match(failure(1, [command], { input: ILL_TYPED }), /^error: incompatible types/, command);
    output([command, "--no-typecheck"], { input: ILL_TYPED });
  }
  assert.match(failure(1, ["export", "--", "a=(1 : String)"], { input: "{ a }" }), /incompatible types/);
  assert.match(failure(1, ["select", "a : Number"], { input: "{ a = 1 }" }), /Found `Dyn`/);
});

test("check lists type errors with the broken fields", () => {
  const report = failure(1, ["check"], { input: '{ a : Number = "x", b = 1 / 0, c : String = 1 }' });
  const messages = ["incompatible types", "incompatible types", "division by zero"];
  assert.deepEqual(report.match(/(?<=^error: ).*/gm), messages);
});

test("--error-format json has Nickel's shape, and counts bytes", () => {
  const diagnosticsOf = (args, input) => {
    const { status, stdout, stderr } = scratch().run(process.execPath, [NCL_EVAL, ...args], { input });
    assert.deepEqual([status, stdout], [1, ""]);
    return JSON.parse(stderr).diagnostics;
  };
  assert.deepEqual(diagnosticsOf(["export", "--error-format", "json", "--color", "always"], '["é", "ü" : Number]'), [
    {
      severity: "Error",
      code: null,
      message: "incompatible types",
      labels: [{ style: "Primary", file_id: 2, range: { start: 7, end: 11 }, message: "this expression" }],
      notes: ["Expected `Number`.", "Found `String`.", "File 2: <stdin>:1:7"],
    },
  ]);
  assert.equal(diagnosticsOf(["--error-format=json", "check"], "{ a = 1 / 0, b }").length, 2);
  assert.match(diagnosticsOf(["export", "--error-format", "json"], Buffer.from([0xff]))[0].message, /not valid UTF-8/);
});

test("the API checks types too", () => {
  const isTypeError = (error) => error instanceof NickelError && error.location?.column === 40;
  assert.throws(() => Program.fromText(ILL_TYPED).typecheck(), isTypeError);
  assert.throws(() => Program.fromText(ILL_TYPED).evaluate(), isTypeError);
  assert.deepEqual(Program.fromText(ILL_TYPED).check().map(isTypeError), [true]);
  assert.deepEqual(Program.fromText(ILL_TYPED, { typecheck: false }).evaluate(), { port: 80 });
  assert.equal(Program.fromText('1 + "a"').typecheck(), undefined);
  assert.throws(() => Program.fromText('1 + "a"').typecheck({ strict: true }), NickelError);
});

test("an ill-typed .ncl-fmtrc.ncl still opens, and its loader holds no checker", () => {
  const dir = scratch({ ".ncl-fmtrc.ncl": "let n = 2 + 2 in { indent : Number = n }", "a.ncl": "{\na = 1 }" });
  assert.equal(dir.run(process.execPath, [NCL_FMT, "a.ncl"]).status, 0);
  assert.equal(dir.read("a.ncl"), "{\n    a = 1\n}\n");
  const holdsChecker = (name) => readFileSync(join(PROJECT_ROOT, "dist", name), "utf8").includes("incompatible types");
  assert.deepEqual(["ncl-fmt.cjs", "late-nickelConfig.cjs", "late-valueCheck.cjs"].map(holdsChecker), [
    false,
    false,
    true,
  ]);
});

test("programs at the parser's limits get a verdict, as untyped and as typed code", () => {
  const programs = [
    ...Object.entries(NESTED).map(([name, make]) => [name, make(1000)]),
    ...Object.entries(CHAINED).map(([name, make]) => [name, make(16_000)]),
  ];
  for (const [name, body] of programs) {
    const names = ["a", "b", "d", "f", "g", "x"].map((variable) => `${variable} | forall t. t = null`).join(", ");
    for (const strict of [false, true]) {
      try {
        Program.fromText(`let ${names} in\n${body}`).typecheck({ strict });
      } catch (error) {
        assert.ok(strict && error instanceof NickelError, `${name}: ${error}`);
        assert.match(error.message, /^(incompatible types|type error|in typed code)/, name);
      }
    }
  }
});
