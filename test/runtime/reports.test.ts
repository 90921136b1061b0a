import assert from "node:assert/strict";
import { test } from "node:test";
import { createEvaluator } from "../../src-eval/program/evaluator.js";
import { type EvalError, forceDeep, formatPath } from "../../src-eval/runtime/index.js";
import { evaluate } from "./evaluate.js";

test("a broken contract shows the contract, the value and the path", () => {
  const program = [
    "let Port = std.contract.from_predicate (fun n => n < 65536) in",
    "let Server = { ports | Array Port } in",
    "{",
    '  "all servers" | Array Server = [{ ports = [80] }, { ports = [443, 70000] }],',
    "}",
  ];
  const report = [
    "error: contract broken by the value of `ports`",
    "  ┌─ main.ncl:4:69",
    "  │",
    `2 │ ${program[1]}`,
    `  │ ${" ".repeat(29)}---- expected array element type`,
    "  ·",
    `4 │ ${program[3]}`,
    `  │ ${" ".repeat(68)}^^^^^ applied to this expression`,
    "  │",
    '  = While evaluating `"all servers"[1].ports[1]`.',
    "  = The value is 70000.",
  ];
  assert.equal(evaluate(program.join("\n")).report, report.join("\n"));
});

test("a conflict points at both values", () => {
  const { report } = evaluate("{ a.b = 1 }\n& { a.b = 2 }");
  assert.match(report!, /1 │ \{ a\.b = 1 \}\n {2}│ {9}\^ cannot merge this expression/);
  assert.match(report!, /2 │ & \{ a\.b = 2 \}\n {2}│ {11}- with this expression/);
});

test("blame_location points at the inner value", () => {
  const { report } = evaluate(
    'let C = std.contract.custom (fun label r => std.contract.check Number label r.n) in\n{\n  n = "s"\n} | C',
  );
  assert.match(report!, /main\.ncl:3:7/);
});

test("a wrong argument to the library blames the call", () => {
  assert.match(
    evaluate("\nstd.array.length 1").report!,
    /caller of `std\.array\.length`\n.*expected Array[^]*main\.ncl:2:/,
  );
});

test("a failure inside a callback is not blamed on the library's caller", () => {
  assert.match(evaluate('std.array.all (fun x => x + 1) ["s"]').report!, /^error: dynamic type error/);
});

test("a long line is cut around the error, and control characters are not printed", () => {
  const { report } = evaluate(`[${"1, ".repeat(5000)}"\x1b[2J" + 1, ${"1, ".repeat(5000)}]`);
  assert.ok(report!.length < 1500);
  assert.match(report!, /│ ….*"\\x1b\[2J" \+ 1.*…\n/);
});

test("characters that reorder text are spelled out, and the underline allows for that", () => {
  const { report } = evaluate('["\u202e\u2066", 1 + "\u202e"]');
  assert.doesNotMatch(report!, /[\u202e\u2066]/);
  assert.ok(
    report!.includes(`│ ["\\u{202e}\\u{2066}", 1 + "\\u{202e}"]\n  │ ${" ".repeat(25)}${"^".repeat(10)} `),
    report,
  );
});

test("evaluation can go on after an error, and a failed value fails again in the same way", () => {
  const evaluator = createEvaluator();
  const errors: EvalError[] = [];
  evaluator.run(() => {
    const value = evaluator.loadText("{ a = 1 / 0, b = [1, a], c = 2, d }", { name: "main.ncl" });
    forceDeep(value, { onError: (error) => errors.push(error) });
  });
  assert.deepEqual(
    errors.map((error) => `${formatPath(error.path)}: ${error.message}`),
    ["a: division by zero", "b[1]: division by zero", "d: missing definition for `d`"],
  );
});

test("a value is computed once", () => {
  const messages: string[] = [];
  const program = 'let r = { n = std.trace "n" 1 } in [r.n, r.n, (r & { m = 2 }).n]';
  assert.deepEqual(evaluate(program, { trace: (message) => messages.push(message) }), { value: [1, 1, 1] });
  assert.deepEqual(messages, ["n"]);
});

test("a missing definition shows the record that lacks it", () => {
  assert.match(evaluate("[{ a = 1 }] | Array { a, b }").report!, /│ {2}-{9} in this record/);
});

test("the path goes on into a value that is serialized", () => {
  const { report } = evaluate(`{ file = std.serialize 'Json { ports | Array Number = [1, "x"] } }`);
  assert.match(report!, /While evaluating `file`\.\n.*fails at `ports\[1\]`/);
});

test("an underline allows two cells for a wide character", () => {
  assert.match(evaluate('{ "日本" | Number = "語" }').report!, /│ {21}\^{4} applied/);
});
