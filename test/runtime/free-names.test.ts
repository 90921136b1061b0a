import assert from "node:assert/strict";
import { test } from "node:test";
import { freeNames } from "../../src-eval/compile/free-names.js";
import { parse } from "../../src-eval/syntax/index.js";

for (const [program, names] of [
  ["let x | a = x, y = b in [x, y, c]", "a b c x"],
  ["let rec x = y, y = a in x", "a"],
  ["[let x = 1 in x, x]", "x"],
  ["fun x { y | a ? x, z ? y } => [z, b]", "a b y"],
  ["match { 'A x or 'B x if x == a => x, [{ y ? b }, ..z] => [x, y, z] }", "a b x"],
  ['{ include a, x = y, y.z = z, "%{x}" = a, w."%{y}%{b}" | c : d = 1 }', "a b c d x z"],
  ['if !a then b."%{c}" else -d e + %typeof% f', "a b c d e f"],
  ["'Tag nix-s%\"%{a}\"% | forall t. Array b -> { x : c, y : t } -> [| 'V d |] -> { _ | e }", "a b c d e"],
]) {
  test(`the free names of ${program}`, () => assert.equal([...freeNames(parse(program))!].sort().join(" "), names));
}

test("an import or a faulty or-pattern cannot wait", () => {
  for (const program of ['[import "a.ncl"]', "[import a]", "match { 'A x or 'B y => 1 }"]) {
    assert.equal(freeNames(parse(program)), undefined);
  }
});
