// Sorting programs that evaluate. The meaning check is off where the evaluator is the judge.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Program } from "ncl-fmt/eval";
import "../../src/hosts/node/use.js";
import { readyMadeRules } from "../../src/core/format/query-files.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { applyEdits, smallEdits } from "../../src/core/ranges/edits.js";
import { formatLines } from "../../src/core/ranges/lines.js";
import { loadVerifier } from "../../src/core/verify/index.js";
import { checkProperty } from "./run.js";
import { shuffledPairs, SORTING_SETTINGS, unsortedPrograms } from "./unsorted-program.js";

const load = (more: object) =>
  Promise.all(SORTING_SETTINGS.map((settings) => loadFormatter({ ...DEFAULT_SETTINGS, ...settings, ...more })));
const [checked, unchecked] = [await load({}), await load({ verify: "off" })];
const valueOf = (text: string) => Program.fromText(text).export();
const commentsOf = (text: string) => (text.match(/# c\d+/g) ?? []).sort();

test("the generator covers every ready-made sorting rule", () => {
  const rules = [...readyMadeRules().keys()].filter((name) => name.startsWith("sort-"));
  assert.deepEqual(SORTING_SETTINGS[0].enable, rules);
});

test("sorting keeps the value and the comments, passes the check, and is a fixed point", () => {
  let sortedCount = 0;
  checkProperty(unsortedPrograms, ({ text, variation }) => {
    const [formatter, judge] = [unchecked, checked].map((list) => list[variation % list.length]);
    const sorted = formatter.format(text).text;
    assert.equal(valueOf(sorted), valueOf(text));
    assert.deepEqual(commentsOf(sorted), commentsOf(text));
    assert.equal(judge.format(text).text, sorted);
    assert.equal(formatter.format(sorted).text, sorted);
    assert.equal(applyEdits(text, smallEdits(text, sorted)), sorted);
    if (formatter.sorting!.edits(text, () => true).length > 0) sortedCount += 1;
  });
  assert.ok(sortedCount > 100, `only ${sortedCount} programs were out of order`);
});

test("sorting some lines keeps the value, the comments and the other lines", () => {
  checkProperty(fc.tuple(unsortedPrograms, fc.nat(), fc.nat()), ([{ text, variation }, ...places]) => {
    const lines = text.split(/(?<=\n)/);
    const [from, to] = places.map((place) => 1 + (place % lines.length)).sort((a, b) => a - b);
    const formatter = unchecked[variation % unchecked.length];
    const partial = formatLines(formatter, text, { from, to }, undefined, { settlesForLess: true }).text;
    assert.equal(valueOf(partial), valueOf(text));
    assert.deepEqual(commentsOf(partial), commentsOf(text));
    // A multi-line string that starts in the lines is laid out to its end.
    if (text.includes('%"')) return;
    assert.ok(partial.startsWith(lines.slice(0, from - 1).join("")) && partial.endsWith(lines.slice(to).join("")));
  });
});

test("any shuffle of fields and bindings that the check accepts keeps the value", async () => {
  const verifier = await loadVerifier(DEFAULT_SETTINGS, true);
  const counts = { accepted: 0, refusedRightly: 0 };
  checkProperty(shuffledPairs, ([before, after]) => {
    const isSame = Program.fromText(after).check().length === 0 && valueOf(after) === valueOf(before);
    const isAccepted = verifier.refusalOf(verifier.read(before), after) === undefined;
    if (isAccepted) assert.ok(isSame);
    if (isAccepted && after !== before) counts.accepted += 1;
    if (!isSame) counts.refusedRightly += 1;
  });
  assert.ok(counts.accepted > 20 && counts.refusedRightly > 20, JSON.stringify(counts));
});
