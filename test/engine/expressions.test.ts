// Regular expressions in queries: Rust's, as in Topiary, and the JavaScript ones that stored queries have.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compileExpression } from "../../src/core/engine/query/expression.js";
import { scratch } from "../support/scratch.js";

const compile = (value: string, flags?: string) =>
  compileExpression({ kind: "text", value, offset: 0 }, { file: "team.scm", text: value }, flags);
const { raw } = String;

const CASES: [expression: string, matching: string, other: string][] = [
  ["^[[:upper:]]", "Ab", "u]"],
  ["^[_[:^alpha:]]$", "1", "a"],
  [raw`\Aa`, "ab", "Aa"],
  [raw`a\z`, "ba", "az"],
  [raw`^\pL+$`, "éa", "pL1"],
  [raw`^[\PL]$`, "1", "L"],
  [raw`^\p{Greek}$`, "λ", "l"],
  [raw`^\#\p{Lu}$`, "#É", "#é"],
  [raw`^\x{e9}\u{1F600}$`, "é😀", "x{e9}"],
  [raw`\b{start}a`, "b a", "ba"],
  ["^[a-z&&[^b]]$", "a", "b"],
  [raw`^[\w--\d]$`, "a", "1"],
  ["^[[a-c][x-z]]$", "y", "ax]"],
  ["^[]a]$", "]", "b"],
  ["(?x) a b # both", "ab", "a b"],
  ["a(?i:b)", "aB", "AB"],
  ["(?P<name>a)", "a", "b"],

  ["a(?!b)", "ac", "ab"],
  ["(?<=a)b", "ab", "cb"],
  [raw`(a)\1`, "aa", "ab"],
  ["^[^]$", "\n", "ab"],
  ["^[{[(]", "[", "]"],
  [raw`^[[]]$`, "[]", "["],
  [raw`^\|\>$`, "|>", "|"],
  ["^a{$", "a{", "a"],
  [raw`^\\A$`, raw`\A`, "A"],
  [raw`^\w$`, "a", "é"],
  ["(?i)a", "A", "b"],
  [raw`\Aa(?=b)`, "Aab", "ab"],
];

for (const [expression, matching, other] of CASES) {
  test(expression, () => {
    assert.deepEqual(
      [matching, other].map((text) => compile(expression).test(text)),
      [true, false],
    );
  });
}

test("a replacement works in both syntaxes", () => {
  for (const expression of ["([A-Z])(x)?", "([[:upper:]])(x)?"]) {
    assert.equal("aBcD".replace(compile(expression, "g"), "<$1$2$&$$$3>"), "a<BB$$3>c<DD$$3>");
  }
});

test("an expression that is invalid in both is an error in the words of the one that was meant", () => {
  assert.throws(() => compile(raw`\A(`), /invalid regular expression: a group is not closed/);
  assert.throws(() => compile("(?=a"), /invalid regular expression: .*Unterminated group/);
});

test("the command loads Rust's syntax when a query needs it", () => {
  const folder = scratch({ "team.scm": '((ident) @prepend_hardline (#match? @prepend_hardline "^[[:upper:]]"))' });
  assert.equal(folder.nclFmt(["--query", "team.scm"], { input: "a + B" }).stdout, "a\n+\nB\n");
});
