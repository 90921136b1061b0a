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
