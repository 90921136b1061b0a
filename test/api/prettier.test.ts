import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import plugin from "ncl-fmt/prettier";
import * as prettier from "prettier";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const FILES = {
  ".ncl-fmtrc": "{ indent: 4, ignore: [generated] }",
  "a.ncl": '{\na=m%"\n  trailing blanks  \n\t"%, # é😀\nb=[1,2]}',
  "windows.ncl": "{\r\na=1}",
  "comment.ncl": "# nothing else",
  "generated/a.ncl": "[1,2]",
};
const NAMES = Object.keys(FILES).slice(1);

test("Prettier's command writes what ours writes", () => {
  const [ours, theirs] = [scratch(FILES), scratch(FILES)];
  assert.equal(ours.nclFmt(NAMES).status, 0);
  const command = join(PROJECT_ROOT, "node_modules/prettier/bin/prettier.cjs");
  const pluginFile = join(PROJECT_ROOT, "dist/prettier.js");
  const { status, stderr } = theirs.run(process.execPath, [command, "--plugin", pluginFile, "--write", ...NAMES]);
  assert.equal(status, 0, stderr);
  assert.deepEqual(NAMES.map(theirs.read), NAMES.map(ours.read));
  assert.equal(theirs.read("windows.ncl"), "{\r\n    a = 1\r\n}\r\n");
});

test("a syntax error has its position", async () => {
  await assert.rejects(prettier.format("{\n a = ,}", { parser: "nickel", plugins: [plugin] }), {
    name: "SyntaxError",
    message: /expected.* \(2:6\)/,
    loc: { start: { line: 2, column: 6 } },
  });
});

test("an error in the configuration names that file", async () => {
  const filepath = scratch({ ".ncl-fmtrc": "indnet: 2" }).path("a.ncl");
  await assert.rejects(prettier.format("1", { filepath, plugins: [plugin] }), /\.ncl-fmtrc:1:1: unknown key/);
});

test("the cursor stays on its token", async () => {
  const options = { parser: "nickel", plugins: [plugin], cursorOffset: "{a=1,b".length };
  const { formatted, cursorOffset } = await prettier.formatWithCursor("{a=1,bc=2}", options);
  assert.equal(`${formatted.slice(0, cursorOffset)}|${formatted.slice(cursorOffset)}`, "{ a = 1, b|c = 2 }\n");
});

test("Nickel blocks in Markdown are formatted too", async () => {
  const formatted = await prettier.format("```nickel\n{\na=1}\n```\n", { parser: "markdown", plugins: [plugin] });
  assert.equal(formatted, "```nickel\n{\n  a = 1\n}\n```\n");
});

const OPTIONS = { parser: "nickel", plugins: [plugin] };

test("a range is formatted, with either line ending, and the cursor stays on its token", async () => {
  for (const end of ["\n", "\r\n"]) {
    const text = ["{", "a=1,", "b=2,", "cd=3,", "}", ""].join(end);
    const [rangeStart, rangeEnd, cursorOffset] = ["b", "c", "d"].map((letter) => text.indexOf(letter));
    const result = await prettier.formatWithCursor(text, { ...OPTIONS, rangeStart, rangeEnd, cursorOffset });
    assert.equal(result.formatted, text.replace("b=2", "b = 2"));
    assert.equal(result.formatted[result.cursorOffset], "d");
  }
  assert.equal(await prettier.format("{\na=1,\nb=2}", { ...OPTIONS, rangeStart: 8 }), "{\na=1,\nb = 2\n}\n");
  assert.equal(await prettier.format("{\na=1,\nb=2}", { ...OPTIONS, rangeEnd: 3 }), "{\na = 1,\nb=2}");
  await assert.rejects(prettier.format("{\n a = ,}", { ...OPTIONS, rangeEnd: 3 }), /expected.* \(2:6\)/);
});

test("--debug-check passes", () => {
  const command = join(PROJECT_ROOT, "node_modules/prettier/bin/prettier.cjs");
  const args = [command, "--plugin", join(PROJECT_ROOT, "dist/prettier.js"), "--debug-check", ...NAMES];
  const { status, stderr } = scratch(FILES).run(process.execPath, args);
  assert.deepEqual([status, stderr], [0, ""]);
});

test("pragmas are required, inserted and obeyed when Prettier is told to", async () => {
  const cases = [
    ["requirePragma", "[1,2] # @format", "[1,2] # @format"],
    ["requirePragma", "# Notes\n\n# @prettier\n[1,2]", "# Notes\n\n# @prettier\n[1, 2]\n"],
    ["insertPragma", "[1,2]", "# @format\n[1, 2]\n"],
    ["insertPragma", "#!/bin/x\n[1,2]", "#!/bin/x\n# @format\n[1, 2]\n"],
    ["insertPragma", "# @format\n[1,2]", "# @format\n[1, 2]\n"],
    ["checkIgnorePragma", "# @noformat\n[1,2]", "# @noformat\n[1,2]"],
    ["checkIgnorePragma", "[1,2]", "[1, 2]\n"],
  ];
  for (const [option, text, expected] of cases) {
    assert.equal(await prettier.format(text, { ...OPTIONS, [option]: true }), expected);
  }
});

test("a block inside a list or a quote keeps its place, and one that does not parse is left", async () => {
  const format = (text: string) => prettier.format(text, { parser: "markdown", plugins: [plugin] });
  assert.equal(
    await format("> - ```ncl\n>   {\n>   a=1}\n>   ```\n"),
    "> - ```ncl\n>   {\n>     a = 1\n>   }\n>   ```\n",
  );
  assert.equal(await format("```nickel\n{a=\n```\n"), "```nickel\n{a=\n```\n");
});
