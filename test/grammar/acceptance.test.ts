// Each verdict is that of Nickel 1.18's parser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { HASH_SECTION, sourceHash } from "../../grammar/source-hash.js";
import { GRAMMAR_FILE, isGrammatical } from "./parser.js";

const fixture = (name: string) => readFileSync(new URL(`../../test-fixtures/grammar/${name}`, import.meta.url), "utf8");
const linesOf = (name: string) => fixture(name).trimEnd().split("\n");

test("the .wasm was built from the present sources", () => {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(readFileSync(GRAMMAR_FILE)), HASH_SECTION);
  assert.equal(Buffer.from(section).toString(), sourceHash(), "The grammar has changed: run `node grammar/build.js`.");
});

test("accepts what Nickel accepts", () => {
  assert.deepEqual(
    linesOf("valid.txt").filter((source) => !isGrammatical(source)),
    [],
  );
});

test("rejects what Nickel rejects", () => {
  assert.deepEqual(linesOf("invalid.txt").filter(isGrammatical), []);
});

test("accepts an empty file and one with only comments", () => {
  assert.ok(["", "\n", "# a", "# a\n# b\n"].every(isGrammatical));
});

test("ends, with an error, wherever a string is cut off", () => {
  const source = fixture("strings.ncl").trimEnd();
  for (let length = 1; length < source.length; length++) assert.ok(!isGrammatical(source.slice(0, length)));
});

test("reads long chains and deep nesting", () => {
  for (const link of ["let a = 1 in ", "1 + ", "if a then b else ", "A -> ", "f ", "# c\n"]) {
    assert.ok(isGrammatical(`${link.repeat(10_000)}1`), link);
  }
  assert.ok(isGrammatical(`match { ${"'A or ".repeat(10_000)}'B => 1 }`));
  assert.ok(isGrammatical(`${'m%"%{'.repeat(1000)}1${'}"%'.repeat(1000)}`));
  assert.ok(isGrammatical(`m%" ${"%".repeat(100_000)}"%`));
});
