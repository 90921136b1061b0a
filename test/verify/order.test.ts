import assert from "node:assert/strict";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { loadVerifier, type Verifier } from "../../src/core/verify/index.js";
import { bothOrders, HARMFUL, HARMLESS } from "./order-cases.js";

const settings = { ...DEFAULT_SETTINGS, verifyBudget: 60_000 };
const plain = await loadVerifier(settings);
const sorting = await loadVerifier(settings, true);
const byValue = await loadVerifier({ ...settings, verify: "value" }, true);
const refusal = (verifier: Verifier, [before, after]: string[]) =>
  verifier.refusalOf(verifier.read(before), after)?.message;

for (const program of HARMLESS) {
  test(`accepts, but only while a rule sorts: ${program}`, () => {
    assert.equal(refusal(sorting, bothOrders(program)), undefined);
    assert.equal(refusal(byValue, bothOrders(program)), undefined);
    assert.match(refusal(plain, bothOrders(program))!, /change the program/);
  });
}

for (const [program, message] of HARMFUL) {
  test(`refuses: ${program}`, () => assert.match(refusal(sorting, bothOrders(program))!, message));
}

test("nothing passes a computed name, or the documentation of another piece", () => {
  for (const program of ['{«"%{b}" = 1¦a = 2»}', '{«a."%{b}" = 1¦a.c = 2»}', '{«a | doc "x"¦a | doc "y"»}']) {
    assert.match(refusal(sorting, bothOrders(program))!, /change the program/);
  }
  assert.match(refusal(sorting, ['{ c = 1, "%{b}" = 2, a = 3 }', '{ a = 3, "%{b}" = 2, c = 1 }'])!, /change/);
});

test("a reordering hides no other change", () => {
  const before = "{\n  # one\n  b = 1,\n  a = 2, # two\n}";
  for (const [after, message] of [
    ["{ a = 2, # two\n# one\nb = 1 }", undefined],
    ["{ a = 1, # two\n# one\nb = 2 }", /`1` would become `2`/],
    ["{ a = 2, # two\n# one\n}", /change the program/],
    ["{ a = 2, # two\n# one\na = 2 }", /change the program/],
    ["{ a = 2, # two\n# one\nb = 1, b = 1 }", /change the program/],
    ["{ a = 2, # two\nb = 1 }", /lose this comment/],
    ["{ a = 2, # two\n# two\nb = 1 }", /turn this comment/],
  ] as const) {
    if (message) assert.match(refusal(sorting, [before, after])!, message);
    else assert.equal(refusal(sorting, [before, after]), undefined);
  }
});

test("the value check compares functions and types whose fields were sorted", () => {
  const [before, after] = bothOrders(
    "{ f = fun x => {«b = x¦a = 1»}, T = {«b : Bool¦a : [| 'A |]»}, E = [| «'B¦'A» |] }",
  );
  assert.deepEqual(byValue.confirm(byValue.read(before), after), { byValue: true });
});

test("a long chain of lets needs no stack", () => {
  const lets = Array.from({ length: 4000 }, (_, index) => `let v${index} = ${index} in\n`);
  assert.equal(refusal(sorting, [`${lets.join("")}v0`, `${lets.toReversed().join("")}v0`]), undefined);
});
