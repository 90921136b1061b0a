// Each NAME.in.ncl under test-fixtures/editions/2 must format to NAME.out.ncl in that edition, and that to itself.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { shippedPath } from "../../src/core/format/assets.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { sourceFilesOf } from "../../src/core/format/load-style.js";
import { readyMadeRules, withEditions } from "../../src/core/format/query-files.js";
import { DEFAULT_SETTINGS, NEWEST_EDITION, type Settings } from "../../src/core/format/settings.js";
import { testQuery } from "../../src/core/rule-tests/index.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";

const EDITION_2: Settings = { ...DEFAULT_SETTINGS, style: "compact", edition: 2 };
const AREAS: Record<string, Partial<Settings>> = {
  "as-written": {},
  "line-width": { lineWidth: 40 },
  reflow: { reflow: true },
};

const load = (settings: Partial<Settings>) => loadFormatter({ ...EDITION_2, ...settings });
const format = async (text: string, settings: Partial<Settings>) => (await load(settings)).format(text).text;

const FIXTURES = Object.entries(AREAS).flatMap(([area, settings]) => {
  const folder = join(PROJECT_ROOT, "test-fixtures/editions/2", area);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  return readdirSync(folder)
    .filter((name) => name.endsWith(".in.ncl"))
    .map((name) => ({
      name: `${area}/${name}`,
      settings,
      input: read(name),
      output: read(name.replace(".in.", ".out.")),
    }));
});

for (const { name, settings, input, output } of FIXTURES) {
  test(name, async () => {
    const formatter = await load(settings);
    assert.equal(formatter.format(input).text, output);
    assert.equal(formatter.format(output).text, output);
    assert.equal(formatter.format(input.replaceAll("\n", "\r\n")).text, output.replaceAll("\n", "\r\n"));
    assert.notEqual(await format(input, { ...settings, edition: 1 }), output);
  });
}

const everyRule = await load({ reflow: true });
const rulesOn = everyRule.rules.filter((rule) => rule.state === "on");
const isNew = ({ file }: { file: string }) => file.includes("editions");
const NAMES = new Set(rulesOn.filter(isNew).map((rule) => rule.name!));

test("every pattern of the edition matches in some fixture", () => {
  assert.ok(NAMES.size > 10);
  const counts = FIXTURES.map(({ input }) => everyRule.countMatches(input));
  const unmatched = rulesOn.filter((rule, index) => isNew(rule) && counts.every((count) => count[index].matches === 0));
  assert.deepEqual(unmatched, []);
});

for (const name of NAMES) {
  test(`${name} is in the manual, changes a fixture, and can be disabled alone`, async () => {
    assert.ok(readFileSync(join(PROJECT_ROOT, "docs/editions.md"), "utf8").includes(`\`${name}\``));
    let changes = false;
    for (const { settings, input, output } of FIXTURES) {
      const formatter = await load({ ...settings, disable: [name] });
      const once = formatter.format(input).text;
      assert.equal(formatter.format(once).text, once);
      changes ||= once !== output;
    }
    assert.ok(changes);
  });
}

test("the standard style is the same in every edition, and so is the lenient one on lines that fit", async () => {
  const layouts = [...Object.values(AREAS).map((area) => ({ ...area, style: "standard" })), { style: "lenient" }];
  for (const layout of layouts) {
    const [first, second] = [await load({ ...layout, edition: 1 }), await load(layout)];
    for (const { input } of FIXTURES) assert.equal(second.format(input).text, first.format(input).text);
  }
});

test("the lenient style breaks a long line as its edition of the compact style does", async () => {
  const input = "{\n  lights_on | Bool | default = not_so_long,\n}\n";
  const settings = { style: "lenient", lineWidth: 40 };
  assert.equal(await format(input, settings), "{\n  lights_on\n    | Bool\n    | default = not_so_long,\n}\n");
  assert.match(await format(input, { ...settings, edition: 1 }), /default =\n/);
});

test("there is a folder for each edition after the first", () => {
  const later = Array.from({ length: NEWEST_EDITION - 1 }, (_, index) => String(index + 2));
  assert.deepEqual(readdirSync(shippedPath("queries/editions")).sort(), later.sort());
});

test("an edition's layers follow the queries that they change, and the cache sees them", () => {
  const layers = (settings: Partial<Settings>) =>
    sourceFilesOf({ ...EDITION_2, ...settings }).flatMap(
      (file) => file.replaceAll("\\", "/").split("/queries/")[1] ?? [],
    );
  assert.deepEqual(layers({ style: "lenient", enable: ["align-arms"] }), [
    ...["opt-out.scm", "standard.scm", "compact.scm", "editions/2/compact.scm", "lenient.scm"],
    ...["rules/align-arms.scm", "editions/2/rules/align-arms.scm"],
  ]);
  assert.deepEqual(layers({ edition: 1 }), ["opt-out.scm", "standard.scm", "compact.scm"]);
});

test("the rules of any edition can be disabled in any other", async () => {
  assert.equal(await format("1", { edition: 1, disable: ["hang-first-function", "trailing-comma-closes-up"] }), "1\n");
});

for (const [name, first] of readyMadeRules()) {
  for (const file of withEditions(first).slice(1).map(shippedPath)) {
    test(`the edition's layer over ${name} passes its examples`, async () => {
      const source = { file, text: readFileSync(file, "utf8") };
      const { findings } = await testQuery(source, { ...DEFAULT_SETTINGS, edition: 2, enable: [name] });
      assert.deepEqual(findings, []);
    });
  }
}

const COMMAS = { reflow: true, enable: ["trailing-commas"] };
const LONG_KEY = `"${"k".repeat(40)}"`;
const EDGES: [what: string, input: string, output: string, settings: Partial<Settings>][] = [
  ["numbers keep their comma without trailing-commas", "[1, 2,]", "[\n  1,\n  2,\n]\n", { reflow: true }],
  ["and if that rule is disabled", "[1, 2,]", "[\n  1,\n  2,\n]\n", { ...COMMAS, disable: ["trailing-commas"] }],
  ["a comma still keeps other items open", "[a, b,]", "[\n  a,\n  b,\n]\n", COMMAS],
  [
    "any comma goes when its brackets close up",
    "{\n  a = [b, c,],\n}",
    "{ a = [b, c] }\n",
    { ...COMMAS, disable: ["trailing-comma-keeps-open"] },
  ],
  [
    "alignment starts again after an outlier",
    `{\na=1,\nbc=2,\n${LONG_KEY}=3,\nd=4,\nefg=5}`,
    `{\n  a  = 1,\n  bc = 2,\n  ${LONG_KEY} = 3,\n  d   = 4,\n  efg = 5\n}\n`,
    { enable: ["align-fields"] },
  ],
  [
    "with tabs, comments line up only at one depth",
    "[ # a\n1, # b\n100, # c\n]",
    "[ # a\n\t1,   # b\n\t100, # c\n]\n",
    { enable: ["align-comments"], indent: "tab" },
  ],
  [
    "with spaces, they line up across depths",
    "[ # a\n1, # b\n]",
    "[    # a\n  1, # b\n]\n",
    { enable: ["align-comments"] },
  ],
  [
    "a continued comment moves with its column, and does not end it",
    "[\n1, # a\n   # b\n1000, # c\n]",
    "[\n  1,    # a\n        # b\n  1000, # c\n]\n",
    { enable: ["align-comments"] },
  ],
  ["it is indented like the line above", "[\n1, # a\n   # b\n2]", "[\n\t1, # a\n\t   # b\n\t2\n]\n", { indent: "tab" }],
  ["a reflow keeps it", '[\n"東", # a\n      # b\n2]', '[\n  "東", # a\n        # b\n  2\n]\n', { reflow: true }],
];

for (const [what, input, output, settings] of EDGES) {
  test(what, async () => {
    assert.equal(await format(input, settings), output);
    assert.equal(await format(output, settings), output);
  });
}

test("the manual's example is right in both editions", async () => {
  const [first, second] = codeBlocks("editions.md", "nickel");
  assert.equal(await format(second, { reflow: true, edition: 1 }), first);
  assert.equal(await format(first, { reflow: true }), second);
});
