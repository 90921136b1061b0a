import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { proseAbove } from "../../src/core/engine/inspect/comments.js";
import { shippedPath } from "../../src/core/format/assets.js";
import { readyMadeRules } from "../../src/core/format/query-files.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { testQuery } from "../../src/core/rule-tests/index.js";
import { codeOf, readTestedQuery } from "../../src/core/rule-tests/query.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

for (const [name, file] of readyMadeRules()) {
  const source = { file: shippedPath(file), text: readFileSync(shippedPath(file), "utf8") };

  test(`${name} passes its examples, and gets no warning`, async () => {
    const { findings } = await testQuery(source, { ...DEFAULT_SETTINGS, enable: [name] });
    assert.deepEqual(findings, []);
  });

  test(`${name} is one rule with a comment, and the manual shows its first example`, () => {
    const { rules, examples } = readTestedQuery(source);
    assert.deepEqual(
      rules.map((rule) => rule.name),
      [name],
    );
    assert.notEqual(proseAbove(source, rules[0].patterns[0].start), "");
    const [{ input, output }] = examples;
    assert.deepEqual(codeBlocks("rules.md", "nickel", name), [codeOf(input), codeOf(output)]);
  });
}

test("the manual's configuration works", () => {
  const folder = scratch({
    ".ncl-fmtrc": codeBlocks("rules.md", "yaml")[0],
    "a.ncl": "{\na=1,bcd=[{\ne=2}],f=3,gh=4}",
  });
  assert.equal(folder.nclFmt(["a.ncl"]).status, 0);
  assert.equal(folder.read("a.ncl"), "{\n  a = 1,\n  bcd = [{\n    e = 2,\n  }],\n  f  = 3,\n  gh = 4,\n}\n");
});

const EDGES: [rule: string, input: string, output: string, settings?: Partial<Settings>][] = [
  [
    "align-fields",
    '{\n"東京"=1,\nab|A,\nc={d=1,ef=2}}',
    '{\n  "東京" = 1,\n  ab | A,\n  c      = { d = 1, ef = 2 }\n}\n',
  ],
  [
    "align-fields",
    '{\na="a long value",\nlong_name=1,\nb=2}',
    '{\n  a = "a long value",\n  long_name = 1,\n  b         = 2\n}\n',
    { lineWidth: 24 },
  ],
  ["align-fields", "{\na=1,\nbc   =2, # fmt: skip\ndef=3}", "{\n  a   = 1,\n  bc   =2, # fmt: skip\n  def = 3\n}\n"],
  [
    "align-comments",
    "[\n1, # a long comment\n1000000, # b\n]",
    "[\n  1, # a long comment\n  1000000, # b\n]\n",
    { lineWidth: 24 },
  ],
  ["fill-arrays", "[\na, # x\nb,\nc,\n\n# y\nd,\n-1,\n'E]", "[\n  a, # x\n  b, c,\n\n  # y\n  d, -1, 'E\n]\n"],
  ["fill-arrays", "[\na,\nf b]", "[\n  a,\n  f b\n]\n"],
  ["fill-arrays", "[\n  a,   b,\n    c, d]", "[\n  a, b, c, d\n]\n", { style: "compact" }],
  ["fill-arrays", "[\n1,\n2, # x\n3]", "[\n  1, 2, # x\n  3\n]\n", { reflow: true }],
  ["array-padding", "[{\na=[]}]", "[ {\n  a = []\n} ]\n", { style: "compact" }],
  ["array-padding", "[1,\n[2]]", "[\n  1,\n  [ 2 ]\n]\n"],
  ["array-padding", "[aaa, bbb]", "[\n  aaa,\n  bbb\n]\n", { lineWidth: 11 }],
  ["field-per-line", "{ a = 1, .. }", "{ a = 1, .. }\n"],
  [
    "blank-line-around-blocks",
    "{\na=[\n1], # x\nb=\n{},\nc=1,\nd=[\n2]}",
    "{\n  a = [\n    1\n  ], # x\n\n  b = {},\n  c = 1,\n\n  d = [\n    2\n  ]\n}\n",
  ],
  ["indent-pipelines", "a\n# x\n|> f {\nb=1}", "a\n  # x\n  |> f {\n    b = 1\n  }\n"],
  ["indent-pipelines", "a |> f {\nb=1}", "a |> f {\n  b = 1\n}\n", { style: "compact" }],
  ["space-after-hash", '#\n##a\n#\tb\n"#c" #d', '#\n##a\n#\tb\n"#c" # d\n'],
  [
    "no-redundant-parentheses",
    "[(+), f ('A) (-1), ((a.b)).c, (# x\n1)]",
    "[\n  (+),\n  f 'A (-1),\n  a.b.c,\n  (\n    # x\n    1\n  )\n]\n",
  ],
  ["no-redundant-parentheses", "(a.b # fmt: off\n .c) # fmt: on\n", "(\n  a.b # fmt: off\n .c) # fmt: on\n"],
  [
    "unquote-field-names",
    '{ "a-b\'" = 1, "_" = 2, "1a" = 3, "%{a}" = 4, "doc" = 5, "Dyn" = 6 }',
    '{ a-b\' = 1, "_" = 2, "1a" = 3, "%{a}" = 4, doc = 5, "Dyn" = 6 }\n',
  ],
  [
    "trailing-commas",
    "fun {\na} [\nb] {\nc, ..} => [|\n'D |]",
    "fun {\n  a,\n} [\n  b,\n] {\n  c,\n  ..\n} =>\n  [|\n    'D,\n  |]\n",
  ],
  ["trailing-commas", "[aaaa, bbbb]", "[\n  aaaa,\n  bbbb,\n]\n", { lineWidth: 10, reflow: true }],
  [
    "one-line-if",
    "if a then\n[\n1]\nelse if b then\n2\nelse\n3",
    "if a then\n  [\n    1\n  ]\nelse if b then\n  2\nelse\n  3\n",
  ],
  ["one-line-if", "if aaaa then\nbbbb\nelse\ncccc", "if aaaa then\n  bbbb\nelse\n  cccc\n", { lineWidth: 20 }],
  ["one-line-if", "if\na\nthen\nb\nelse\nc", "if a then b else c\n", { style: "compact" }],
  ["in-after-bracket", "let a = if b then\nc else (d)\nin a", "let a =\n  if b then\n    c\n  else\n    (d)\nin a\n"],
];

for (const [rule, input, output, settings] of EDGES) {
  test(`${rule} on ${JSON.stringify(input)}`, async () => {
    const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, ...settings, enable: [rule] });
    assert.equal(formatter.format(input).text, output);
    assert.equal(formatter.format(output).text, output);
  });
}

test("trailing commas settle where each one makes the next level of an array too long", async () => {
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, lineWidth: 56, enable: ["trailing-commas"] });
  const lines = formatter.format(`${"[".repeat(40)}1${"]".repeat(40)}`).text.split("\n");
  assert.equal(lines[40], `${" ".repeat(80)}1,`);
});
