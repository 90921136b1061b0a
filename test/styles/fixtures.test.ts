// Each NAME.in.ncl under test-fixtures/styles must format to NAME.out.ncl, and that to itself.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

const SETTINGS: Record<string, Partial<Settings>[]> = {
  standard: [{}],
  compact: [{ style: "compact" }],
  "line-width": [{ lineWidth: 40 }],
  "compact-line-width": [{ style: "compact", lineWidth: 40 }],
  reflow: [{ reflow: true }],
  "compact-reflow": [{ style: "compact", reflow: true }],
  "opt-out": [{}, { lineWidth: 30 }],
  lenient: [{ style: "lenient" }, { style: "lenient", edition: 2 }, { style: "lenient", lineWidth: 100 }],
  "lenient-line-width": [{ style: "lenient", lineWidth: 40 }],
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

const AREAS = Object.entries(SETTINGS).map(([area, [settings]]) => ({ settings, fixtures: fixturesIn(area) }));
const INPUTS = AREAS.flatMap(({ fixtures }) => fixtures.map((fixture) => fixture.input));
const compact = await load({ style: "compact" });
const everyRule = await load({ style: "compact", reflow: true });
const lenient = await load({ style: "lenient" });
const rulesOn = ({ rules }) => rules.filter((rule) => rule.state === "on");
const builtIn = [...rulesOn(everyRule), ...rulesOn(lenient).filter((rule) => rule.file.endsWith("lenient.scm"))];
const namesIn = (file: string) => new Set(builtIn.filter((rule) => rule.file.endsWith(file)).map((rule) => rule.name!));

test("every built-in pattern has a name, and matches in some fixture", () => {
  for (const [formatter, layer] of [
    [everyRule, ".scm"],
    [lenient, "lenient.scm"],
  ] as const) {
    const counts = INPUTS.map((input) => formatter.countMatches(input));
    rulesOn(formatter).forEach(({ name, file, line }, index) => {
      if (!file.endsWith(layer)) return;
      assert.ok(name, `${file}:${line} has no name`);
      assert.ok(
        counts.some((count) => count[index].matches > 0),
        `${file}:${line} never matches`,
      );
    });
  }
});

test("every rule is in the manual", () => {
  const manual = readFileSync(join(PROJECT_ROOT, "docs/styles.md"), "utf8");
  for (const name of namesIn(".scm")) assert.ok(manual.includes(`\`${name}\``), name);
});

test("the manual's opening example is right in each of its layouts", async () => {
  const [input, ...outputs] = codeBlocks("styles.md", "nickel", "One input, four layouts");
  const layouts = [{}, { style: "compact" }, { style: "compact", reflow: true }, { style: "lenient" }];
  for (const [index, layout] of layouts.entries())
    assert.equal((await load(layout)).format(input).text, outputs[index]);
});

async function changesAFixture(name: string) {
  for (const { settings, fixtures } of AREAS) {
    if (settings.style !== "lenient" && !rulesOn(everyRule).some((rule) => rule.name === name)) continue;
    const formatter = await load({ ...settings, disable: [name], verify: "off" });
    if (fixtures.some(({ input, output }) => formatter.format(input).text !== output)) return true;
  }
  return false;
}

test("no rule can be removed without changing a fixture", async () => {
  for (const name of namesIn(".scm")) assert.ok(await changesAFixture(name), name);
});

test("without its own rules, the compact style is the standard one", async () => {
  for (const layout of [{}, { lineWidth: 40 }, { reflow: true }]) {
    const standard = await load(layout);
    const stripped = await load({ ...layout, style: "compact", disable: [...namesIn("compact.scm")] });
    for (const input of INPUTS) assert.equal(stripped.format(input).text, standard.format(input).text);
  }
});

test("each compact rule can be disabled alone", async () => {
  for (const name of namesIn("compact.scm")) {
    for (const layout of [{ lineWidth: 40 }, { reflow: true }]) {
      const formatter = await load({ ...layout, style: "compact", disable: [name] });
      for (const input of INPUTS) {
        const once = formatter.format(input).text;
        assert.equal(formatter.format(once).text, once, name);
      }
    }
  }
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

test("a call whose head a reflow breaks starts where the compact style alone would start it", () => {
  const output = '{\n  a =\n    [\n      b,\n    ] m%"\n  "%\n}\n';
  assert.equal(everyRule.format('{ a = [b,] m%"\n  "% }').text, output);
  assert.equal(compact.format(output).text, output);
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
