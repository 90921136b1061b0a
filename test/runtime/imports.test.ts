import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { outcomeOf } from "./evaluate.js";

function evaluateFiles(files: Record<string, string | Uint8Array>, importPaths: string[] = []) {
  const folder = scratch(files);
  const options = { importPaths: importPaths.map((path) => folder.path(path)) };
  return outcomeOf((evaluator) => evaluator.loadFile(folder.path("main.ncl")), options);
}

test("the extension or `as` gives the format", () => {
  const files = {
    "main.ncl": `[import "a.json", import "a.yml", import "a.toml", import "a.txt", import "a", import "a" as 'Text]`,
    "a.json": "[1]",
    "a.yml": "- 2",
    "a.toml": "n = 3",
    "a.txt": "4\r\n",
    a: "2 + 3",
  };
  assert.deepEqual(evaluateFiles(files), { value: [[1], [2], { n: 3 }, "4\r\n", 5, "2 + 3"] });
});

test("the importing file's folder comes first, then the import paths in order", () => {
  const files = {
    "main.ncl": '[import "sub/lib.ncl", import "n.ncl"]',
    "sub/lib.ncl": 'import "n.ncl"',
    "sub/n.ncl": '"beside"',
    "first/n.ncl": '"first"',
    "second/n.ncl": '"second"',
  };
  assert.deepEqual(evaluateFiles(files, ["first", "second"]), { value: ["beside", "first"] });
});

test("files may import each other", () => {
  const files = { "main.ncl": '{ a = 1, b = (import "other.ncl").c }', "other.ncl": '{ c = (import "./main.ncl").a }' };
  assert.deepEqual(evaluateFiles(files), { value: { a: 1, b: 1 } });
});

test("a file that is nothing but an import of itself", () => {
  assert.match(
    evaluateFiles({ "main.ncl": 'import "b.ncl"', "b.ncl": 'import "main.ncl"' }).report!,
    /infinite recursion/,
  );
});

test("a text stands in for its file, also for those that import it", () => {
  const folder = scratch({ "main.ncl": "{ a = 1 }", "other.ncl": '(import "main.ncl").a' });
  const text = '{ a = 2, b = import "other.ncl" }';
  const outcome = outcomeOf((evaluator) =>
    evaluator.loadText(text, { name: "main.ncl", path: folder.path("main.ncl") }),
  );
  assert.deepEqual(outcome, { value: { a: 2, b: 2 } });
});

test("a byte order mark is skipped", () => {
  assert.deepEqual(evaluateFiles({ "main.ncl": '\ufeffimport "a.json"', "a.json": "\ufeff1" }), { value: 1 });
});

for (const [title, files, message] of [
  ["is missing", {}, /import of lib\.ncl failed[^]*main\.ncl:1:14/],
  ["is a folder", { "lib.ncl/a": "" }, /import of lib\.ncl failed: .*lib\.ncl is a folder, and only a regular file/],
  ["does not parse", { "lib.ncl": "\n{ a = }" }, /lib\.ncl:2:7/],
  ["has an unbound name", { "lib.ncl": "unused" }, /unbound identifier `unused`/],
  ["is not UTF-8", { "lib.ncl": Buffer.from('\n"é"', "latin1") }, /lib\.ncl: .* UTF-8 on line 2, .* legacy/],
  ["is UTF-16", { "lib.ncl": Buffer.from("\ufeff1", "utf16le") }, /lib\.ncl: it is UTF-16/],
] as const) {
  test(`an unused import that ${title} is an error`, () => {
    assert.match(evaluateFiles({ "main.ncl": 'let unused = import "lib.ncl" in 1', ...files }).report!, message);
  });
}

test(
  "a pipe or a device is named as such, unless a later folder has the file",
  { skip: process.platform === "win32" },
  () => {
    const folder = scratch({ "main.ncl": 'import "data.json"', "more/data.json": "1" });
    folder.run("mkfifo", ["data.json"]);
    const main = (options?) => outcomeOf((evaluator) => evaluator.loadFile(folder.path("main.ncl")), options);
    assert.match(main().report!, /import of data\.json failed: .*data\.json is a pipe/);
    assert.deepEqual(main({ importPaths: [folder.path("more")] }), { value: 1 });
    assert.match(evaluateFiles({ "main.ncl": 'import "/dev/null"' }).report!, /\/dev\/null is a device/);
  },
);
