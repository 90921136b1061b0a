// Any style, width, reflow and set of ready-made rules must be safe, and reach a fixed point.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src/hosts/node/use.js";
import { readyMadeRules } from "../../src/core/format/query-files.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { loadStyle } from "../../src/core/format/load-style.js";
import { DEFAULT_SETTINGS, NEWEST_EDITION, type Settings } from "../../src/core/format/settings.js";
import { densePrograms } from "./dense-program.js";
import { anyPrograms, checkProperty } from "./run.js";

const { grammar } = await loadStyle(DEFAULT_SETTINGS);
const programs = fc.oneof(
  densePrograms,
  anyPrograms.map(({ text }) => text),
);
const layouts = fc.record({
  style: fc.constantFrom("compact", "compact", "standard"),
  lineWidth: fc.constantFrom(undefined, 12, 30, 45, 80),
  indent: fc.constantFrom(2, 2, 4, "tab" as const),
  edition: fc.constantFrom(1, NEWEST_EDITION, NEWEST_EDITION),
});

async function formattersFor(settings: fc.Arbitrary<Partial<Settings>>, count: number) {
  const chosen = fc.sample(fc.noBias(settings), { numRuns: count, seed: Number(process.env.PROPERTY_SEED ?? 1) });
  const loaded = chosen.map(async (some) => {
    const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, ...some });
    return {
      format: (text: string) => formatter.format(text).text,
      [fc.toStringMethod]: () => JSON.stringify(some),
    };
  });
  return fc.noBias(fc.constantFrom(...(await Promise.all(loaded))));
}

function settles([text, { format }]) {
  const once = format(text);
  assert.equal(format(once), once);
}

test("every style settles at any width", async () => {
  checkProperty(fc.tuple(programs, await formattersFor(layouts, 24)), settles);
});

test("any ready-made rules settle together, with a width and a reflow too", async () => {
  const rules = fc.record({ enable: fc.subarray([...readyMadeRules().keys()]), reflow: fc.boolean() });
  const settings = fc.tuple(layouts, rules).map(([layout, more]) => ({ ...layout, ...more }));
  checkProperty(fc.tuple(programs, await formattersFor(settings, 60)), settles);
});

/** Turns line breaks into spaces and back, except at comments and blank lines. */
function withOtherBreaks(text: string, seed: number) {
  const { size, after, start, end, type, vocabulary } = grammar.parse(text);
  let [result, copied, wasComment] = ["", 0, true];
  for (let node = 1; node < size; node++) {
    const name = vocabulary.typeNames[type[node]];
    if (after[node] > node + 1 && !["str_chunks", "static_string", "quoted_enum_tag"].includes(name)) continue;
    const gap = text.slice(copied, start[node]);
    const staysAsItIs =
      wasComment || name === "comment" || !/^[ \t]*( |\r?\n)[ \t]*$/.test(gap) || (seed + node) % 3 > 0;
    result += (staysAsItIs ? gap : gap.includes("\n") ? " " : "\n") + text.slice(start[node], end[node]);
    [copied, wasComment, node] = [end[node], name === "comment", after[node] - 1];
  }
  return result + text.slice(copied);
}

test("a reflow settles, and does not depend on the author's line breaks", async () => {
  const formatters = await formattersFor(
    layouts.map((layout) => ({ ...layout, reflow: true })),
    24,
  );
  checkProperty(fc.tuple(programs, formatters, fc.nat(2)), ([program, { format }, seed]) => {
    const text = program.replaceAll("\r", "");
    const once = format(text);
    assert.equal(format(once), once);
    if (!text.includes("fmt:")) assert.equal(format(withOtherBreaks(text, seed)), once);
  });
});

test("what a width or a reflow makes of the standard style is formatted without them too", async () => {
  const plain = await loadFormatter(DEFAULT_SETTINGS);
  const settings = fc.record({ lineWidth: fc.constantFrom(12, 30, 45, 80), reflow: fc.boolean() });
  checkProperty(fc.tuple(programs, await formattersFor(settings, 12)), ([text, { format }]) => {
    const once = format(text);
    assert.equal(plain.format(once).text, once);
  });
});

for (let edition = 1; edition <= NEWEST_EDITION; edition++) {
  test(`a reflow in the compact style is formatted under that style alone, in edition ${edition}`, async () => {
    const plain = await loadFormatter({ ...DEFAULT_SETTINGS, style: "compact", edition });
    const reflowing = await loadFormatter({ ...DEFAULT_SETTINGS, style: "compact", edition, reflow: true });
    checkProperty(programs, (text) => {
      const once = reflowing.format(text).text;
      assert.equal(plain.format(once).text, once);
    });
  });
}

test("whatever stands between `# fmt: off` and the next `# fmt: on` is kept byte for byte", async () => {
  const settings = fc.tuple(layouts, fc.boolean()).map(([layout, reflow]) => ({ ...layout, reflow }));
  const formatters = await formattersFor(settings, 12);
  checkProperty(fc.tuple(densePrograms, formatters, fc.nat(), fc.nat()), ([program, { format }, ...places]) => {
    const { size, after, start, parent, type, vocabulary } = grammar.parse(program);
    const isInString = (node) =>
      node > 0 && (vocabulary.typeNames[type[node]].includes("str") || isInString(parent[node]));
    const starts = Array.from({ length: size }, (_, node) => node)
      .filter((node) => after[node] === node + 1 && !isInString(node))
      .map((node) => start[node]);
    fc.pre(starts.length > 0);
    const [from, to] = places.map((place) => starts[place % starts.length]).sort((a, b) => a - b);
    const kept = `# fmt: off\n${program.slice(from, to)} # fmt: on\n`;
    const once = format(program.slice(0, from) + kept + program.slice(to));
    assert.ok(once.includes(kept), once);
    assert.equal(format(once), once);
  });
});
