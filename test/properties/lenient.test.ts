// The lenient style keeps every line break, and settles with any width and any ready-made rules.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src/hosts/node/use.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { readyMadeRules } from "../../src/core/format/query-files.js";
import { DEFAULT_SETTINGS, NEWEST_EDITION, type Settings } from "../../src/core/format/settings.js";
import { densePrograms } from "./dense-program.js";
import { anyPrograms, checkProperty } from "./run.js";

const programs = fc.oneof(
  densePrograms,
  anyPrograms.map(({ text }) => text),
);

async function lenient(settings: Partial<Settings>) {
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, style: "lenient", ...settings });
  return { format: (text: string) => formatter.format(text).text, [fc.toStringMethod]: () => JSON.stringify(settings) };
}

const tokensByLine = (text: string) =>
  text
    .split("\n")
    .map((line) => line.replace(/\s/g, ""))
    .filter(Boolean);

test("the lenient style keeps every line break and adds none", async () => {
  const formatters = await Promise.all([{}, { indent: 4 }, { indent: "tab" as const }].map(lenient));
  checkProperty(fc.tuple(programs, fc.constantFrom(...formatters)), ([text, { format }]) => {
    const once = format(text);
    assert.deepEqual(tokensByLine(once), tokensByLine(text));
    assert.equal(format(once), once);
  });
});

test("a width that no line reaches changes nothing", async () => {
  const [plain, wide] = await Promise.all([{}, { lineWidth: 100_000 }].map(lenient));
  checkProperty(programs, (text) => assert.equal(wide.format(text), plain.format(text)));
});

test("without a width, the edition changes nothing", async () => {
  const [first, newest] = await Promise.all([{ edition: 1 }, { edition: NEWEST_EDITION }].map(lenient));
  checkProperty(programs, (text) => assert.equal(newest.format(text), first.format(text)));
});

test("the lenient style settles with any width and rules", async () => {
  const settings = fc.record({
    edition: fc.constantFrom(1, NEWEST_EDITION),
    lineWidth: fc.constantFrom(undefined, undefined, 12, 30, 80),
    indent: fc.constantFrom(2, 4, "tab" as const),
    enable: fc.oneof(fc.constant([]), fc.subarray([...readyMadeRules().keys()])),
  });
  const chosen = fc.sample(fc.noBias(settings), { numRuns: 30, seed: Number(process.env.PROPERTY_SEED ?? 1) });
  const formatters = fc.noBias(fc.constantFrom(...(await Promise.all(chosen.map(lenient)))));
  checkProperty(fc.tuple(programs, formatters), ([text, { format }]) => {
    const once = format(text);
    assert.equal(format(once), once);
  });
});
