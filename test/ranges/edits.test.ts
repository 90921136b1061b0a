import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src/hosts/node/use.js";
import { changedLines } from "../../src/core/ranges/changes.js";
import { applyEdits, smallEdits } from "../../src/core/ranges/edits.js";

const piece = fc.constantFrom("a", "b", ",", "}", " ", "  ", "\t", "\n", "\n", "\r\n", "😀", "😁", "é");
const text = fc.array(piece, { maxLength: 400, size: "max" }).map((pieces) => pieces.join(""));
const shortText = fc.array(piece).map((pieces) => pieces.join(""));
const pair = fc.oneof(fc.tuple(text, text), fc.tuple(shortText, shortText));
const SEEDED = { seed: 1, numRuns: 500 };
const linesOf = (text: string) => text.split(/(?<=\n)/).filter((line) => line !== "");

test("edits touch only the blanks that change", () => {
  assert.deepEqual(smallEdits("{a=1,  \n\n\n      b}", "{ a=1,\n\n  b}\n"), [
    { start: 1, end: 1, text: " " },
    { start: 5, end: 7, text: "" },
    { start: 9, end: 10, text: "" },
    { start: 12, end: 16, text: "" },
    { start: 18, end: 18, text: "\n" },
  ]);
});

test("tokens that a query inserts stay small edits, however many there are", () => {
  const edits = smallEdits("[\n  1\n]\n".repeat(2000), "[\n  1,\n]\n".repeat(2000));
  assert.equal(edits.length, 2000);
  assert.ok(edits.every(({ start, end, text }) => start === end && text === ","));
});

test("edits give the new text, in order, and split no character or line ending", () => {
  fc.assert(
    fc.property(pair, ([before, after]) => {
      const edits = smallEdits(before, after);
      assert.equal(applyEdits(before, edits), after);
      const offsets = edits.flatMap(({ start, end }) => [start, end]);
      assert.deepEqual(
        offsets,
        offsets.toSorted((a, b) => a - b),
      );
      for (const offset of offsets)
        assert.doesNotMatch(before.slice(0, offset) + "|" + before[offset], /\r\|\n|\ud83d\|/);
      for (const edit of edits) assert.ok(edit.text.isWellFormed());
    }),
    SEEDED,
  );
});

test("changed lines leave out the lines that stay", () => {
  assert.deepEqual(changedLines("a\n b\n c\nd\n\n\ne", "a\nb\nc\nd\n\ne\n"), [
    { oldStart: 1, oldEnd: 3, newStart: 1, newEnd: 3 },
    { oldStart: 5, oldEnd: 7, newStart: 5, newEnd: 6 },
  ]);
});

test("replacing the changed lines gives the new text", () => {
  fc.assert(
    fc.property(pair, ([before, after]) => {
      const lines = linesOf(before);
      let following = Infinity;
      for (const { oldStart, oldEnd, newStart, newEnd } of changedLines(before, after).reverse()) {
        assert.ok(oldStart <= oldEnd && newStart <= newEnd && oldEnd < following);
        lines.splice(oldStart, oldEnd - oldStart, ...linesOf(after).slice(newStart, newEnd));
        following = oldStart;
      }
      assert.deepEqual(lines, linesOf(after));
    }),
    SEEDED,
  );
});
