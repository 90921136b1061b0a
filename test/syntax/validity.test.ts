import assert from "node:assert/strict";
import { test } from "node:test";
import { NickelSyntaxError, parse, parseFieldPath, parseSource } from "../../src-eval/syntax/index.js";
import { INVALID, VALID } from "./cases.js";

test("accepts the odd corners of the syntax", () => {
  for (const text of VALID) assert.ok(parseSource(text).expr, text);
});

test("rejects what Nickel rejects, with the cause and the place", () => {
  for (const [text, place, message] of INVALID) {
    assert.throws(
      () => parseSource(text),
      (error) => {
        assert.ok(error instanceof NickelSyntaxError, text);
        assert.match(error.message, message, text);
        assert.ok(text.startsWith(place, error.start), `${text} at ${error.start}`);
        return true;
      },
      text,
    );
  }
});

test("a source may be empty, but a program may not", () => {
  assert.deepEqual(parseSource("# a\r\n"), {
    expr: undefined,
    comments: [{ start: 0, end: 3 }],
    multiLineStrings: [],
    colons: [],
  });
  assert.throws(() => parse("# a\n"), /expected an expression/);
});

test("a program's row tails must be bound", () => {
  assert.throws(() => parse("forall r. {x | {; r}}"), /unbound identifier `r`/);
});

test("reads field paths", () => {
  assert.deepEqual(parseFieldPath('a."b c".default'), ["a", "b c", "default"]);
  assert.throws(() => parseFieldPath('a."%{b}"'), /interpolation/);
});
