import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { formatToy, TOY_GRAMMAR, TOY_STYLE } from "./toy.js";

const project = (files: Record<string, string>) =>
  scratch({
    ".ncl-fmtrc": "languages:\n  toy: { extensions: [toy], grammar: ./toy.wasm, style: ./toy.scm }\n",
    "toy.wasm": readFileSync(TOY_GRAMMAR),
    "toy.scm": readFileSync(TOY_STYLE),
    ...files,
  });

test("the command formats a configured language beside Nickel", () => {
  const folder = project({ "a.toy": "ink=#0af  pen={\r\nsizes=[a,b]} // fine\r\n", "b.ncl": "{a=1}\n" });
  assert.equal(folder.nclFmt(["."]).status, 0);
  assert.equal(folder.read("a.toy"), "ink = #0af;\r\npen = {\r\n  sizes = [a, b];\r\n}; // fine\r\n");
  assert.equal(folder.read("b.ncl"), "{ a = 1 }\n");
  assert.equal(folder.nclFmt(["--check", "."]).status, 0);
});

test("the line width works in any language", () => {
  const folder = project({ "a.toy": "sizes=[small,medium,large];" });
  folder.nclFmt(["--line-width", "20", "a.toy"]);
  assert.equal(folder.read("a.toy"), "sizes = [\n  small,\n  medium,\n  large\n];\n");
});

test("a syntax error is placed, and the file left alone", () => {
  const folder = project({ "a.toy": "a=b\nc=[d" });
  const { status, stderr } = folder.nclFmt(["a.toy"]);
  assert.equal(status, 2);
  assert.match(stderr, /^a\.toy:2:\d+: /);
  assert.equal(folder.read("a.toy"), "a=b\nc=[d");
});

test("a file that is not a grammar is named", () => {
  const { status, stderr } = project({ "toy.wasm": "text", "a.toy": "a=b" }).nclFmt(["a.toy"]);
  assert.equal(status, 2);
  assert.match(stderr, /toy\.wasm.*cannot load this file as a tree-sitter grammar/);
});

test("a grammar that embeds JavaScript is refused", () => {
  // An export of the same length, so that the module stays well formed.
  const renamed = readFileSync(TOY_GRAMMAR, "latin1").replace("tree_sitter_toy", "__em_js__escape");
  const folder = project({ "a.toy": "a=b" });
  writeFileSync(folder.path("toy.wasm"), renamed, "latin1");
  assert.match(folder.nclFmt(["a.toy"]).stderr, /toy\.wasm.*it holds JavaScript, which is never run/);
});

const HARMFUL: [what: string, query: string, input: string, message: RegExp][] = [
  ["drops text that is in no token", "", "a=#0af", /lose part of/],
  ["lets a comment swallow code", "", "a=b;// c\nd=e", /syntax tree/],
  ["puts a space into a token", '"<" @append_space', "a=<b>", /syntax tree/],
  ["runs two names together", "", "a=b c=d", /not valid/],
  ["does harm beside an edit", '"," @delete', "a=[b,];// c\nd=e", /syntax tree/],
];

for (const [what, query, input, message] of HARMFUL) {
  test(`the meaning check refuses a query that ${what}`, async () => {
    await assert.rejects(formatToy(query, input), { name: "MeaningError", message });
  });
}

test("what a query deletes, inserts or recases on purpose passes", async () => {
  const query =
    '(list "," @delete . "]") (entry key: (_) @upper_case) (entry (list) @append_delimiter . ";"? @do_nothing (#delimiter! ";"))';
  assert.equal(await formatToy(query, "a=[b,c,]"), "A=[b,c];\n");
});

test("a capital sigma, whose lower case depends on what follows it, causes no refusal", async () => {
  assert.equal(await formatToy("(comment) @append_hardline", "// ΟΔΟΣ Α\na = b"), "// ΟΔΟΣ Α\na=b\n");
});

test("a change of case that changes a token's length passes", async () => {
  assert.equal(await formatToy("(comment) @upper_case @append_hardline", "// straße\na = b"), "// STRASSE\na=b\n");
});
