import assert from "node:assert/strict";
import { test } from "node:test";
import { smallEdits } from "../../src/core/ranges/edits.js";
import { offsetAfter } from "../../src/core/ranges/offsets.js";

test("an offset stays with the text after it", () => {
  const [before, after] = ["{a=1,   b  =2}", "{\n  a = 1, b = 2,\n}\n"];
  const edits = smallEdits(before, after);
  for (const char of "{a1b2}") assert.equal(offsetAfter(edits, before.indexOf(char)), after.indexOf(char), char);
  assert.equal(offsetAfter(edits, before.indexOf("b") - 1), after.indexOf("b"));
  assert.equal(offsetAfter(edits, before.length), after.length);
});
