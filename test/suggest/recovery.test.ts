// Each shipped rule that is about one kind of gap is hidden, and must be found again from an example of its work.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Settings } from "../../src/core/format/settings.js";
import { format, suggest } from "./support.js";

/** The rule formats the first text into the example. The suggestion must format the second as the rule does. */
type Cases = Record<string, [first: string, second: string]>;

const STANDARD: Cases = {
  "blank-line-before-comment": [
    "[\n  1,\n\n  # two\n  2,\n  # three\n  3\n]",
    "let a = 1 in\n{\n a = 1,\n\n\n # b\n b = 2\n}",
  ],
  "blank-line-before-field": [
    "{\n  a = 1,\n\n  b = 2,\n  c = 3,\n}",
    "{\n x = 1,\n y = 2,\n\n\n z = {\n p,\n\n q\n }\n}",
  ],
  "blank-line-after-in": ["let a = 1 in\n\nlet b = 2 in\na + b", "let x = 1 in\nlet y = 2 in\n\n\n[x, y]"],
  "keyword-spaces": ["if (a) then (b) else (c)", "if(x)then[1]else{}"],
  "separator-spaces": ["{ a | A = 1, b : B = fun { c ? 1 } => c, d = 2 }", "{x:X|Y=2,y=fun{z?3}=>z}"],
  "operator-spaces": ["a + b * c == d && e ++ f", "[1*2+3==4&&x,p++q]"],
  "prefix-operator": ["[-a, !b]", "{ x = - 1, y = ! true }"],
  "no-space-before-comma": ["[true, null, 1]", "[1, false , null , 2]"],
  "variant-space": ["match { 'A x => 'B x }", "match { 'Some(y or z) => 'Ok[y] }"],
  "alias-spaces": ["let a @ { b } = c in a", "let whole@[x] = y in whole"],
  "or-spaces": ["match { 'A or 'B => 1 }", "match { [a]or{a} => a }"],
  "empty-brackets": ["{ a = {}, b = match {}, c = fun {} => 1 }", "[{ }, match { }, fun { } => { x = 1 }]"],
  "item-per-line": [
    "{\n  a = [1, 2],\n  b = [\n    { c = 1, d = 2 },\n    3\n  ]\n}",
    "[[1,2],\n{x=1,y=2},{x=1,\ny=2}]",
  ],
  "in-on-own-line": ["let a = 1 in\nlet b = {\n  c = 1\n}\nin\na", "let x = [\n1] in let y = 2 in x"],
  "let-body": ["let a = (let c = 1 in c) in\nlet b = 2 in\na + b", "let x = 1 in {\na = let y = 2 in y }"],
  parameters: ["fun a b => a", "fun{x}[y]z => x"],
  "alternative-per-line": [
    "match {\n  'A\n  or 'B => 1,\n  'C or 'D => 2\n}",
    "match {\n'P or\n'Q or 'R => 1, 'S or 'T => 2 }",
  ],
  "argument-space": ["f x", "g(1)"],
  "value-after-comment": ["{\n  a = # why\n    1\n}", "{\nb = # because\n{\nc = 1\n},\nd = {\ne = 2\n}\n}"],
};

const COMPACT: Cases = {
  "no-array-padding": ["[null, true]", "[ false, [ null ] ]"],
  "no-pattern-padding": ["match { (null or true) => 1 }", "match { ( false or null ) => 2 }"],
  "blank-line-between-items": [
    "[\n  1,\n\n  2,\n  match {\n    'A => 1,\n\n    'B => 2,\n    _ => 3\n  }\n]",
    "match {\n'X => [\n1,\n2,\n\n3],\n\n'Y => 2,\n_ => 3 }",
  ],
  "trailing-comment-stays": ["if a then # why\n  b\nelse\n  c", "if x then\n 1\nelse # otherwise\n 2"],
  "indent-argument-comments": ["f\n  a\n  # why\n  b", "g\nx\ny\n# because\nz"],
  "default-beside-value": [
    "{\n  a\n    | A\n    | default = 1,\n  b\n    | B\n    = 2\n}",
    '{\nx\n| doc "x"\n| default = [],\ny\n| Y = 3\n}',
  ],
  "pattern-equals-stays": [
    "{\n  f\n    | F\n    = fun { a | A = b } => b\n}",
    "let g\n| G\n= fun { x | X = y, z } => y in g",
  ],
  "blank-line-after-comment": ["# title\n\n1", "# part\n\n[\n1,\n# b\n\n2,\n# c\n3\n]"],
  "in-beside-bracket": ["let a = {\n  b = 1\n} in\na", "let x = [\n1\n] in\nx"],
  "break-before-arrow-or-comparison": ["[\n  a == b,\n  (a + 1)\n  == b\n]", "[\nx == y,\nf x\n== y\n]"],
  "hug-sole-record": ["[{\n  a = 1\n}]", "{ x = [\n{\nb = 2\n}\n], y = [\n1\n] }"],
  "hug-parentheses": ["f ({\n  a = 1\n})", "g ({\nb = 2\n}\n)"],
  "body-beside-arrow": ["fun a => {\n  b = a\n}", "[fun x => {\ny = x }, fun x => let y = x in\ny]"],
};

const READY_MADE: Cases = {
  "array-padding": ["[1, 2]", "{ a = [[3], []] }"],
  "no-brace-padding": ["fun { a } => { b = a }", "match { { x } => { y | { _ : X } = x } }"],
  "in-after-bracket": [
    "let a = {\n  b = 1\n}\nin\nlet c =\n  f\n    a\n    a\nin\nc",
    "let x = {\ny = 2\n}\nin\nlet z =\nif x then\n1\nelse\n2\nin z",
  ],
  "indent-pipelines": ["a\n|> f\n|> g", "{ x = xs\n|> map h, y = a\n&& b }"],
  "record-beside-arrow": [
    "match {\n  'A =>\n    {\n      a = 1\n    }\n}",
    "match {\n'X => {\nx = 2 },\n'Y => if a then\n1 else 2 }",
  ],
  "align-fields": ["{\n  a = 1,\n  bcd = 2\n}", "{\nname = 1,\nx = 2,\n\nreplicas = 3\n}"],
  "align-arms": ["match {\n  'A => 1,\n  'Bcd => 2\n}", "match {\n'Long => 1,\n_ => 2\n}"],
  "align-comments": ["[\n  1, # one\n  200, # two\n]", "{\nname = 1, # a\nx = 2, # b\n}"],
  "align-contracts": ["{\n  a | A,\n  bcd | B\n}", "{\nname | String,\nx | Number\n}"],
  "two-blank-lines": ["{\n  a = 1,\n\n\n  b = 2,\n\n  c = 3\n}", "{\nx = 1,\n\ny = 2,\n\n\n\nz = 3\n}"],
};

const AREAS: [Cases, shown: (name: string) => Partial<Settings>, hidden: (name: string) => Partial<Settings>][] = [
  [STANDARD, () => ({}), (name) => ({ disable: [name] })],
  [COMPACT, () => ({ style: "compact" }), (name) => ({ style: "compact", disable: [name] })],
  [READY_MADE, (name) => ({ enable: [name] }), () => ({})],
];

for (const [cases, shown, hidden] of AREAS) {
  for (const [name, [first, second]] of Object.entries(cases)) {
    test(`the rule ${name} is found again`, async () => {
      const expected = await format(second, shown(name));
      assert.notEqual(
        await format(second, { ...hidden(name), verify: "off" }),
        expected,
        "the second text needs the rule",
      );
      const suggestion = await suggest(await format(first, shown(name)), hidden(name));
      assert.ok(suggestion.kind === "query", JSON.stringify(suggestion));
      const output = await format(second, hidden(name), suggestion.query);
      assert.equal(output, expected, suggestion.query);
    });
  }
}

test("the rule guard-indent is out of reach, since it tells two operators apart by what they are inside", async () => {
  const example = "match {\n  x if a\n    && b =>\n    c\n    && d\n}\n";
  assert.equal(await format(example), example);
  assert.equal((await suggest(example, { disable: ["guard-indent"] })).kind, "refused");
});
