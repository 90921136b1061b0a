import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src/hosts/node/use.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { testQuery } from "../../src/core/rule-tests/index.js";
import { anyPrograms } from "../properties/run.js";
import { scratch } from "../support/scratch.js";
import { format, suggest } from "./support.js";

const STYLES = ["standard", "compact", "lenient"];
const formatters = await Promise.all(STYLES.map((style) => loadFormatter({ ...DEFAULT_SETTINGS, style })));
const FILE = scratch().path("team.scm");

/** Each is given the gap as it is, and the indentation of the line that it ends on. */
const CHANGES: ((gap: string, margin: string) => string)[] = [
  (gap) => (gap.includes("\n") ? gap : ""),
  (gap) => (gap.includes("\n") ? gap : " "),
  () => " ",
  (_, margin) => `\n${margin}`,
  (gap, margin) => (gap.includes("\n") ? `\n\n${margin}` : gap),
  (gap) => (gap.includes("\n") ? `${gap}  ` : gap),
  (gap) => (gap.includes("\n") ? gap.replace(/ {2}$/, "") : gap),
];

/** Changes the gap on one side of every token that has the type and the parent's type of a chosen one. */
function withOneKindChanged(formatted: string, formatter: (typeof formatters)[number], variation: number) {
  const { tree, tokens } = formatter.outline(formatted);
  const all = Array.from({ length: tokens.count }, (_, token) => token);
  const kindOf = (token: number) => `${tree.type[tokens.node[token]]} ${tree.type[tree.parent[tokens.node[token]]]}`;
  const marks = all.filter((token) => !tree.vocabulary.isNamed[tree.type[tokens.node[token]]]);
  // The first choice that changes something and leaves a program with the same tokens.
  for (let choice = variation; marks.length > 0 && choice < variation + 20; choice++) {
    const [kind, side] = [kindOf(marks[(choice >> 4) % marks.length]), (choice >> 3) & 1];
    const pieces = all.map((token) => {
      const gap = token === 0 ? "" : formatted.slice(tokens.end[token - 1], tokens.start[token]);
      const margin = /^ */.exec(formatted.slice(formatted.lastIndexOf("\n", tokens.start[token]) + 1))![0];
      const isChanged = token > 0 && kindOf(token - side) === kind;
      return (
        (isChanged ? CHANGES[choice % CHANGES.length](gap, margin) : gap) +
        formatted.slice(tokens.start[token], tokens.end[token])
      );
    });
    const example = `${pieces.join("")}\n`;
    try {
      formatter.check(formatted, example);
      if (formatter.format(example).text !== example) return example;
    } catch {
      continue;
    }
  }
  return undefined;
}

test("with one kind of gap changed in any program, the suggestion holds or is refused with a place", async (t) => {
  const counts = { query: 0, refused: 0, unneeded: 0 };
  const property = fc.asyncProperty(anyPrograms, async ({ text, variation }) => {
    const settings = { style: STYLES[variation % STYLES.length] };
    const formatter = formatters[variation % STYLES.length];
    const formatted = formatter.format(text.replace(/\r+\n/g, "\n")).text;
    const example = withOneKindChanged(formatted, formatter, Math.floor(variation / STYLES.length));
    if (example === undefined) return;
    const suggestion = await suggest(example, settings);
    counts[suggestion.kind] += 1;
    assert.notEqual(suggestion.kind, "unneeded");
    if (suggestion.kind === "refused") {
      assert.ok(suggestion.places.length > 0);
      for (const { position, sourceLine } of suggestion.places)
        assert.equal(example.split("\n")[position!.line - 1], sourceLine);
    } else if (suggestion.kind === "query") {
      const { query } = suggestion;
      assert.equal(await format(example, settings, query), example, query);
      const report = await testQuery(
        { file: FILE, text: query },
        { ...DEFAULT_SETTINGS, ...settings, queries: [FILE] },
      );
      assert.deepEqual(report.findings, [], query);
      assert.ok(report.examples >= report.rules, query);
    }
  });
  const { PROPERTY_RUNS = "60", PROPERTY_SEED = "1" } = process.env;
  await fc.assert(property, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED), endOnFailure: true });
  t.diagnostic(`${counts.query} suggestions, ${counts.refused} refusals`);
  assert.ok(counts.query > 2 * counts.refused, JSON.stringify(counts));
});
