// Each NAME.in.ncl under test-fixtures/styles must format to NAME.out.ncl, and that to itself.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadFormatter } from "../../src/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const SETTINGS: Record<string, Partial<Settings>[]> = {
  standard: [{}],
  compact: [{ style: "compact" }],
  "line-width": [{ lineWidth: 40 }],
  "compact-line-width": [{ style: "compact", lineWidth: 40 }],
  "opt-out": [{}, { style: "compact" }, { lineWidth: 30 }],
};

const load = (settings: Partial<Settings>) => loadFormatter({ ...DEFAULT_SETTINGS, ...settings });

function fixturesIn(area: string) {
  const folder = join(PROJECT_ROOT, "test-fixtures/styles", area);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".in.ncl"))
    .map((name) => ({ name, input: read(name), output: read(name.replace(".in.", ".out.")) }));
}

for (const [area, variants] of Object.entries(SETTINGS)) {
  for (const { name, input, output } of fixturesIn(area)) {
    test(`${area}/${name}`, async () => {
      for (const settings of variants) {
        const formatter = await load(settings);
        assert.equal(formatter.format(input).text, output);
        assert.equal(formatter.format(output).text, output);
        assert.equal(formatter.format(input.replaceAll("\n", "\r\n")).text, output.replaceAll("\n", "\r\n"));
      }
    });
  }
}

const INPUTS = Object.keys(SETTINGS).flatMap((area) => fixturesIn(area).map((fixture) => fixture.input));
const compact = await load({ style: "compact" });
const namesIn = (file: string) => new Set(compact.rules.filter((rule) => rule.file.endsWith(file)).map((rule) => rule.name!));

test("every built-in pattern has a name, is in the manual, and matches in some fixture", () => {
  const manual = readFileSync(join(PROJECT_ROOT, "docs/styles.md"), "utf8");
  const counts = INPUTS.map((input) => compact.countMatches(input));
  compact.rules.forEach(({ name, file, line }, index) => {
    assert.ok(manual.includes(`\`${name}\``), `${file}:${line} (${name}) is not in docs/styles.md`);
    assert.ok(counts.some((count) => count[index] > 0), `${file}:${line} never matches`);
  });
});

test("each compact rule can be disabled alone, and without them all the style is the standard one", async () => {
  const outputs = async (settings: Partial<Settings>) => {
    const formatter = await load(settings);
    return INPUTS.map((input) => formatter.format(input).text);
  };
  const withAll = await outputs({ style: "compact" });
  for (const name of namesIn("compact.scm")) {
    assert.notDeepEqual(await outputs({ style: "compact", disable: [name] }), withAll, name);
  }
  assert.deepEqual(await outputs({ style: "compact", disable: [...namesIn("compact.scm")] }), await outputs({}));
});

test("no standard rule leaves indents or scopes unbalanced when it is disabled", async () => {
  for (const name of namesIn("standard.scm")) {
    const formatter = await load({ style: "compact", disable: [name] });
    for (const input of INPUTS) {
      try {
        formatter.format(input);
      } catch (error) {
        // Without a rule for spaces or comments, tokens run together.
        assert.equal((error as Error).name, "MeaningError", `${name}: ${(error as Error).message}`);
      }
    }
  }
});

test("a compact rule can stay disabled where an override picks the standard style", () => {
  const folder = scratch({
    ".ncl-fmtrc": 'style: compact\ndisable: [no-array-padding]\noverrides: [{ files: ["old/**"], style: standard }]',
    "old/a.ncl": "[null]",
  });
  assert.equal(folder.nclFmt(["."]).status, 0);
  assert.equal(folder.read("old/a.ncl"), "[ null ]\n");
});

test("opt-out comments apply under a team's whole query too", async () => {
  const formatter = await load({ style: scratch({ "a.scm": "(comment) @append_hardline" }).path("a.scm") });
  assert.equal(formatter.format("[ 1, # fmt: ignore\n[ 2 ] , [ 3 ] ]").text, "[1,# fmt: ignore\n[ 2 ],[3]]\n");
});

test("the blanks that re-indenting drops from a string's first line do not count towards the width", async () => {
  const formatter = await load({ style: "compact", lineWidth: 20 });
  assert.equal(formatter.format(`f a m%"${" ".repeat(20)}\n      b\n  "%`).text, 'f a m%"\n  b\n"%\n');
});

test("an empty file stays empty, and one of comments keeps them", () => {
  assert.equal(compact.format("").text, "");
  assert.equal(compact.format(" \n\n").text, "");
  assert.equal(compact.format("  # a\n\n\n# b").text, "# a\n\n# b\n");
});

test("only a comment that ends the file loses its trailing blanks, as in nickel format", () => {
  assert.equal(compact.format("# a \n1 # b \t\n").text, "# a \n1 # b\n");
});

test("a carriage return that is a string's text does not make the file CRLF", () => {
  assert.equal(compact.format('m%"\r\r\n"%\n').text, 'm%"\r\r\n"%\n');
});
