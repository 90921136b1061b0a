import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { Language, Parser } from "web-tree-sitter";
import { NickelSyntaxError, parseSource, skim } from "../../src-eval/syntax/index.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { Choices } from "./choices.js";
import { mutate } from "./mutations.js";
import { anyPrograms, checkProperty } from "./run.js";

await Parser.init();
const grammar = new Parser().setLanguage(await Language.load(join(PROJECT_ROOT, "grammar/tree-sitter-nickel.wasm")));

/** Errors that Nickel raises while parsing, but that no grammar expresses. */
const BEYOND_THE_GRAMMAR = new RegExp(
  "twice|second time|a type or a contract|type but no value|with a tail|cannot be interpolated|is both|" +
    "import format|`%[a-z_/]+%`|name of an enum tag",
);

function grammarAccepts(text: string): boolean {
  const tree = grammar.parse(text);
  const accepts = !tree.rootNode.hasError;
  tree.delete();
  return accepts;
}

function syntaxError(text: string, parse: (text: string) => unknown = parseSource): string | undefined {
  try {
    parse(text);
  } catch (error) {
    assert.ok(error instanceof NickelSyntaxError, error);
    return error.message;
  }
}

test("both parsers accept every generated program", () => {
  checkProperty(anyPrograms, ({ text }) => {
    assert.equal(syntaxError(text), undefined);
    assert.ok(grammarAccepts(text));
  });
});

test("the parsers agree after a token is dropped, doubled, swapped or replaced", () => {
  checkProperty(anyPrograms, ({ tokens, variation }) => {
    for (const way of [0, 1, 2, 3]) {
      const text = mutate(tokens, new Choices([variation, way, variation >> 12])).join(" ");
      const error = syntaxError(text);
      assert.equal(syntaxError(text, skim), error);
      if (error === undefined || !BEYOND_THE_GRAMMAR.test(error)) {
        assert.equal(grammarAccepts(text), error === undefined, `${JSON.stringify(text)}: ${error ?? "valid"}`);
      }
    }
  });
});

test("skimming finds the errors that need a record's fields", () => {
  for (const text of [
    "{ a = 1, b : Number }",
    "{ a : Dyn, a : Dyn }",
    "{ include a, a = 1 }",
    "{ a = 1; Dyn }",
    "# a\r1",
  ]) {
    assert.notEqual(syntaxError(text), undefined, text);
    assert.equal(syntaxError(`[${text}]`, skim), syntaxError(`[${text}]`));
    assert.equal(syntaxError(text, skim), syntaxError(text));
  }
});
