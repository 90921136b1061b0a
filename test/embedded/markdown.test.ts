import assert from "node:assert/strict";
import { test } from "node:test";
import { format, MeaningError, resolveConfig } from "ncl-fmt";
import plugin from "ncl-fmt/prettier";
import * as prettier from "prettier";
import { startServer, uriOf } from "../lsp/client.js";
import { scratch } from "../support/scratch.js";

const block = (code: string, info = "nickel") => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const quoted = (text: string) => text.replace(/^(?=.)/gm, "> ").replace(/^(?=\n)/gm, ">");
const formatMarkdown = (text: string, options = {}) => format(text, { ...options, filePath: "guide.md" });

const CHANGED: Record<string, [input: string, output: string]> = {
  "both names, tildes and options": [
    "~~~~ncl title=x\n[1,2]\n~~~~\n```Nickel,ignore\n[3,4]\n```",
    "~~~~ncl title=x\n[1, 2]\n~~~~\n```Nickel,ignore\n[3, 4]\n```",
  ],
  "a block that starts on a list's marker": [
    "10. ```nickel\n    {a=1,\n\n    b=2}\n    ```\n",
    "10. ```nickel\n    {\n      a = 1,\n\n      b = 2\n    }\n    ```\n",
  ],
  "a list in a quote": [
    "> - ```nickel\n>   let a=1 in\n>   \n>   a\n>   ```\n",
    "> - ```nickel\n>   let a = 1 in\n>\n>   a\n>   ```\n",
  ],
  "a quote without its space": [">```nickel\n>[\n>1]\n>```\n", ">```nickel\n> [\n>   1\n> ]\n>```\n"],
  "a tab as the margin": ["-\t```nickel\n\t[\n\t1]\n\t```\n", "-\t```nickel\n \t[\n \t  1\n \t]\n\t```\n"],
  "a tab after quotes without spaces": [">>\t```ncl\n>>\t[1,2]\n", ">>\t```ncl\n> >  [1, 2]\n"],
  "an indented fence": ["  ```nickel\n[\n 1]\n  ```\n", "  ```nickel\n  [\n    1\n  ]\n  ```\n"],
  "blank lines at a block's ends": [block("\n[1,2]\n"), block("[1, 2]")],
  "a margin on a blank line, in code that is formatted": [
    "> ```nickel\n> # a\n> \n> # b\n> ```\n",
    "> ```nickel\n> # a\n>\n> # b\n> ```\n",
  ],
  "blanks in a string stay": [
    quoted(block('[m%"\n  a \n   \n"%,1]')),
    quoted(block('[\n  m%"\n  a \n   \n"%,\n  1\n]')),
  ],
  "blanks in a string stay, in a list too": [
    '- ```nickel\n  m%"\n    a\n       \n  "%++a\n  ```\n',
    '- ```nickel\n  m%"\n    a\n       \n  "%\n  ++ a\n  ```\n',
  ],
  "CRLF beside LF": ["a\n```nickel\r\n[\r\n1]\r\n```\r\nb\n", "a\n```nickel\r\n[\r\n  1\r\n]\r\n```\r\nb\n"],
  "a block that the file ends": ["```nickel\n[1,2]", "```nickel\n[1, 2]"],
  "a block that its list item ends": ["- ```nickel\n  [1,2]\n\n\n- b\n", "- ```nickel\n  [1, 2]\n\n\n- b\n"],
  "each example of a multiline block": [
    block("f(1)\n# => 2\n\n{ a=1, ... }\n\nf(2)\n# => 3", "nickel multiline"),
    block("f (1)\n# => 2\n\n{ a=1, ... }\n\nf (2)\n# => 3", "nickel multiline"),
  ],
  "each line of a block marked #lines": [
    block("{a=1}\n-1\n[1,2]", "nickel #lines"),
    block("{ a = 1 }\n-1\n[1, 2]", "nickel #lines"),
  ],
  "only the next block is ignored": [
    `<!-- ncl-fmt: ignore -->\n\n${block("[1,2]")}${block("[1,2]")}`,
    `<!-- ncl-fmt: ignore -->\n\n${block("[1,2]")}${block("[1, 2]")}`,
  ],
  "off lasts until on": [
    `<!-- ncl-fmt: off -->\n${block("[1,2]")}${block("[1,2]")}<!-- ncl-fmt: on -->\n${block("[1,2]")}`,
    `<!-- ncl-fmt: off -->\n${block("[1,2]")}${block("[1,2]")}<!-- ncl-fmt: on -->\n${block("[1, 2]")}`,
  ],
  "a byte order mark stays": [`\ufeff${block("[1,2]")}`, `\ufeff${block("[1, 2]")}`],
};

for (const [name, [input, output]] of Object.entries(CHANGED)) {
  test(name, async () => {
    assert.equal(await formatMarkdown(input), output);
    assert.equal(await formatMarkdown(output), output);
  });
}

const LEFT: Record<string, string> = {
  "other languages": block("[1,2]", "json") + block("[1,2]", "nickel-repl") + block("[1,2]", ""),
  "a fragment": block("port=80,"),
  "a fence inside another": `\`\`\`\`md\n${block("[1,2]")}\`\`\`\`\n`,
  "a fence in indented code": block("[1,2]").replace(/^(?=.)/gm, "    "),
  "a fence in HTML": `<!--\n${block("[1,2]")}-->\n`,
  "an ignored block in a list": "- <!-- ncl-fmt: ignore -->\n  ```nickel\n  [1,2]\n  ```\n",
  "an ignored quote": `<!-- ncl-fmt: ignore (a table) -->\n${quoted(block("[1,2]"))}`,
  "empty blocks": "```nickel\n```\n```nickel\n\n```\n```nickel",
  "the margin of formatted code": ">```nickel\n>[1, 2]\n>```\n",
  "a character that Markdown replaces": block('["\0",1]'),
  "a lone carriage return": block("[1,\r2]"),
};

for (const [name, text] of Object.entries(LEFT)) {
  test(`left alone: ${name}`, async () => assert.equal(await formatMarkdown(text), text));
}

test("a block is left if its formatted code would close the fence", async () => {
  const text = block('m%"\n      ```\n    "%');
  assert.equal(await formatMarkdown(text, { style: "compact" }), text);
  assert.equal(
    await formatMarkdown(`~~~ncl\n${text.slice(10, -4)}~~~`, { style: "compact" }),
    '~~~ncl\nm%"\n  ```\n"%\n~~~',
  );
});

test("the width counts from the block's margin", async () => {
  const text = quoted(quoted(block("[100, 200]")));
  assert.equal(await formatMarkdown(text, { lineWidth: 10 }), text);
  assert.equal(await formatMarkdown(text, { lineWidth: 9 }), quoted(quoted(block("[\n  100,\n  200\n]"))));
});

test("a refusal has its place in the Markdown file", async () => {
  const query = scratch({
    "q.scm": '((num_literal) @append_delimiter (#eq? @append_delimiter "7") (#delimiter! "0"))',
  });
  const text = `# Title\n\n${quoted(block("[\n  7\n]"))}`;
  await assert.rejects(formatMarkdown(text, { queries: [query.path("q.scm")] }), (error) => {
    assert.ok(error instanceof MeaningError);
    assert.deepEqual([error.position?.line, error.sourceLine], [5, ">   7"]);
    return true;
  });
});

const [MESSY, TIDY] = [`*a*\n\n${block("[1,2]")}`, `*a*\n\n${block("[1, 2]")}`];

test("a walk takes Markdown only if asked to, and a named file always", () => {
  const dir = scratch({ "a.md": MESSY, "docs/b.markdown": MESSY, "c.ncl": "1\n" });
  assert.equal(dir.nclFmt(["--check", "."]).status, 0);
  assert.equal(dir.nclFmt(["--check", "a.md"]).status, 1);
  assert.match(dir.nclFmt(["--diff", "a.md"]).stdout, /^-\[1,2\]\n\+\[1, 2\]$/m);
  dir.write(".ncl-fmtrc", "{ markdown: true, ignore: [a.md] }");
  assert.equal(dir.nclFmt(["."]).status, 0);
  assert.deepEqual([dir.read("a.md"), dir.read("docs/b.markdown")], [MESSY, TIDY]);
});

test("a file keeps its encoding", () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const dir = scratch({ "a.md": `\ufeff${MESSY}`, "b.md": utf16(MESSY), "c.md": utf16(TIDY).swap16() });
  assert.equal(dir.nclFmt(["--check", "c.md"]).status, 0);
  assert.doesNotMatch(dir.nclFmt(["a.md", "b.md"]).stderr, /converted/);
  assert.deepEqual([dir.read("a.md"), dir.readBytes("b.md")], [`\ufeff${TIDY}`, utf16(TIDY)]);
});

test("the cache tells Markdown from Nickel with the same bytes", () => {
  const dir = scratch({ "a.md": "[1,2]\n", "a.ncl": "[1,2]\n" });
  const check = (name: string) => dir.nclFmt(["--check", "--cache", "--cache-dir", "cache", name]).status;
  assert.deepEqual(["a.md", "a.md", "a.ncl"].map(check), [0, 0, 1]);
});

test("the blocks follow .editorconfig's section for Nickel, and overrides for their file", async () => {
  const dir = scratch({
    ".ncl-fmtrc": "{ editorconfig: true, overrides: [{ files: b.md, indent: 1 }] }",
    ".editorconfig": "root = true\n[*.md]\nindent_size = 8\n[*.ncl]\nindent_size = 3\n",
  });
  const formatIn = async (name: string) => format(block("[\n1]"), await resolveConfig(dir.path(name)));
  assert.deepEqual([await formatIn("a.md"), await formatIn("b.md")], [block("[\n   1\n]"), block("[\n 1\n]")]);
});

test("--lines changes the chosen lines of a block", () => {
  const input = quoted(block("[\n  1+1,\n  2+2,\n]")) + block("[1,2]");
  const { stdout } = scratch().nclFmt(["--stdin-filepath", "a.md", "--lines", "4:4"], { input });
  assert.equal(stdout, input.replace("2+2", "2 + 2"));
});

test("--explain and --print-tree count the file's lines", () => {
  const dir = scratch({ "a.md": `text\n\n${quoted(block("[1,2]"))}` });
  assert.match(dir.nclFmt(["--explain", "4:6", "a.md"]).stdout, /item-per-line/);
  assert.match(dir.nclFmt(["--explain", "1:1", "a.md"]).stderr, /line 1 is in no block of Nickel/);
  assert.match(dir.nclFmt(["--print-tree", "a.md"]).stdout, /num_literal.*4:2/);
});

test("the language server formats the blocks", async () => {
  const server = await startServer();
  try {
    assert.equal(await server.format(uriOf(scratch().path("a.md")), MESSY), TIDY);
  } finally {
    await server.stop();
  }
});

test("the Prettier plugin puts no margin on blank lines, and keeps the blanks of a string", async () => {
  const code = (binding: string) => `let ${binding} in\n\nm%"\n  a \n\n\n  b\n"%`;
  const inList = (text: string) => `- a\n\n${text.replace(/^(?=.)/gm, "  ")}`;
  for (const within of [quoted, inList]) {
    const options = { filepath: scratch().path("a.md"), plugins: [plugin] };
    assert.equal(await prettier.format(within(block(code("a=1"))), options), within(block(code("a = 1"))));
  }
});
