import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { loadVerifier } from "../../src/core/verify/index.js";
import { scratch } from "../support/scratch.js";

async function confirm(before, after, settings = {}, filePath?) {
  const verifier = await loadVerifier({ ...DEFAULT_SETTINGS, verify: "value", verifyBudget: 60_000, ...settings });
  return verifier.confirm(verifier.read(before), after, filePath).byValue;
}

const refusal = (message) => ({ name: "MeaningError", message });

test("accepts another program with an equal value", async () => {
  for (const [before, after] of [
    ["{a = 1 + 1, b = 'Some [1/3]}", "{b = 'Some [2/6], a = 2}"],
    ["let k = 1 + 1 in {f = fun x => x + k}", "let k = 2 in {f = fun x => (x) + k}"],
    ["{f = fun n => n > 0 && f (n - 1), a = !true}", "{f = fun n => n > 0 && f (n - 1), a = false}"],
    ["{a | Number | default = 1 + 1, b | optional}", "{a | Number | default = 2, b | optional}"],
    ["let C = {a | Number} in {f = fun x => x | C}", "let C = {a | Number}, y = 1 in {f = fun x => x | C}"],
    ["{f = std.array.map, g : Number -> Number = (+) 1}", "{g : Number -> Number = (+) 1, f = std.array.map}"],
    ["let rec r = {self = r} in r", "let rec s = {self = s} in s"],
  ]) {
    assert.equal(await confirm(before, after), true, before);
  }
});

test("refuses a rewrite that makes a well-typed file ill-typed, although the value is the same", async () => {
  const message = /the output would not pass the type checker \(incompatible types\)$/;
  await assert.rejects(confirm("let n = 2 in (n : Number)", "let n = 1 + 1 in (n : Number)"), refusal(message));
  const call = (text) => `let unused = (${text} : Number) in 1`;
  await assert.rejects(confirm(call('(std.fail_with "a") 1'), call('std.fail_with "a" 1')), refusal(message));
});

test("an ill-typed file is compared by its value", async () => {
  assert.equal(await confirm("let n = 1 + 1 in (n : Number)", "let n = 0 + 2 in (n : Number)"), true);
  assert.equal(await confirm("let n = 1 + 1 in (n : Number)", "let n = 2 in (n : Number)"), true);
  const differing = confirm("let n = 1 + 1 in (n : Number)", "let n = 1 + 2 in (n : Number)");
  await assert.rejects(differing, refusal(/would change from 2 to 3$/));
});

test("refuses another value, with its path and both sides", async () => {
  for (const [before, after, message] of [
    ["{a.b = [0, !true]}", "{a.b = [0, true]}", /the value of `a\.b\[1\]` would change from false to true$/],
    ["{a | not_exported = 1}", "{a | not_exported = 2}", /the value of `a` would change from 1 to 2$/],
    ["{a = 'A 1}", "{a = 'A 2}", /`a` would change from 1 to 2$/],
    ["{a = 'A}", '{a = "A"}', /from 'A to "A"$/],
    ["1/3", "0.3333333333333333333333", /the value of the file would change/],
    ["{a = [1]}", "{a = [1, 1]}", /from an array of 1 to an array of 2$/],
    ["{a = 1}", "{A = 1}", /from a record with `a` to one with `A`$/],
    ["{a = 1}", "{a = 1, ..}", /to the open record/],
    ["{a | default = 1}", "{a = 1}", /the metadata of `a` would change from `\| default` to none$/],
    ['{a | doc "x" = 1}', '{a | doc "y" = 1}', /the metadata of `a`/],
    ["{a | optional = 1}", "{a | not_exported = 1}", /the metadata of `a`/],
    ["{a | Number = 1}", "{a | Dyn = 1}", /the metadata of `a`/],
    ["let C = Number in {a | C = 1}", "let C = Dyn in {a | C = 1}", /a contract of `a` would change/],
    ["{f = fun x => !x}", "{f = fun x => x}", /the code of `f` would change from `!x` to `x`$/],
    ["let k = 1 in {f = fun x => k}", "let k = 2 in {f = fun x => k}", /`k` as used by `f` would change from 1 to 2$/],
    ["{f = (+) 1}", "{f = (+) 2}", /a part of `f` would change from 1 to 2$/],
    ["{f = (+)}", "{f = (-)}", /`f` would change/],
    ["{f = std.array.first}", "{f = std.array.last}", /`f` would change/],
    ["{C = std.number.Nat}", "{C = std.number.Integer}", /`C` would change|could not be compared/],
    ["{a = 1}", "{a = 1 / 0}", /`a` would change from 1 to an error/],
    ["{a = 1 / 0, b = 1}", "{a = 1 / 0, b = 2}", /`b` would change from 1 to 2$/],
  ]) {
    await assert.rejects(confirm(before, after), refusal(message), before);
  }
});

test("where evaluation fails, only the same program passes", async () => {
  for (const failing of ["1 / 0", "{port | Number}", "unbound", 'import "missing.ncl"']) {
    const text = `[1 + 1, ${failing}]`;
    assert.equal(await confirm(text, ` ${text}`), false, text);
    await assert.rejects(confirm(text, text.replace("1 + 1", "2")), refusal(/evaluation failed \(/), text);
  }
});

test("where the budget runs out, only the same program passes", async () => {
  const endless = "let rec from = fun n => [n, from (n + 1)] in from (1 + 1)";
  const settings = { verifyBudget: 50 };
  assert.equal(await confirm(endless, ` ${endless}`, settings), false);
  await assert.rejects(confirm(endless, endless.replace("1 + 1", "2"), settings), refusal(/budget of 50 ms/));
});

test("an equal value does not excuse a lost comment", async () => {
  await assert.rejects(confirm("1 + 1 # two", "2"), refusal(/lose this comment/));
});

test("evaluates deep recursion", async () => {
  const sum = "let rec sum = fun n => if n == 0 then 0 else 1 + sum (n - 1) in sum 50000";
  assert.equal(await confirm(sum, "50000"), true);
});

test("finds imports beside the file and on the import path", async () => {
  const folder = scratch({ "app/near.json": "1", "lib/far.ncl": "2" });
  const text = '(import "near.json") + (import "far.ncl")';
  assert.equal(await confirm(text, "3", { importPaths: [folder.path("lib")] }, folder.path("app/main.ncl")), true);
});

test("under `program`, an equal value is no excuse, and a different one is named", async () => {
  await assert.rejects(confirm("1 + 1", "2", { verify: "program" }), refusal(/would become `2`$/));
  await assert.rejects(confirm("{a = !true}", "{a = true}", { verify: "program" }), refusal(/`a` would change/));
});
