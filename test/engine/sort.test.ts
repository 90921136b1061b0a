// The capture `@sort`, and the ready-made rules that use it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { changedLines } from "../../src/core/ranges/changes.js";
import { applyEdits, smallEdits } from "../../src/core/ranges/edits.js";
import { formatLines } from "../../src/core/ranges/lines.js";
import { formatSince } from "../../src/core/ranges/since.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { TOY_STYLE, toyFormatter } from "./toy.js";

const load = (settings: Partial<Settings>) => loadFormatter({ ...DEFAULT_SETTINGS, ...settings });
const withQuery = (query: string, more: Partial<Settings> = {}) =>
  load({ queries: [scratch({ "team.scm": query }).path("team.scm")], ...more });
const lines = (text: string) => `${text.replaceAll("⏎", "\n")}\n`;

/** Each case is a text and what it becomes, or a text that stays as it is. */
async function cases(title: string, loading: ReturnType<typeof load>, list: string[][]) {
  const formatter = await loading;
  for (const [input, expected = input] of list) {
    test(`${title}: ${input}`, () => {
      assert.equal(formatter.format(lines(input)).text, lines(expected));
      assert.equal(formatter.format(lines(expected)).text, lines(expected));
      const crlf = (text: string) => lines(text).replaceAll("\n", "\r\n");
      assert.equal(formatter.format(crlf(input)).text, crlf(expected));
    });
  }
}

const FIELDS = { enable: ["sort-fields"] };

await cases("keys", load(FIELDS), [
  [
    '{ b = 1, "a b" = 2, Z = 3, _x = 4, "é" = 5, a10 = 6, a2 = 7 }',
    '{ Z = 3, _x = 4, "a b" = 2, a10 = 6, a2 = 7, b = 1, "é" = 5 }',
  ],
  ['{ "😀" = 1, "Ａ" = 2 }', '{ "Ａ" = 2, "😀" = 1 }'],
  ['{ a-b = 1, a.z = 2, "a.b" = 3, a."c" = 4 }', '{ a."c" = 4, a.z = 2, a-b = 1, "a.b" = 3 }'],
  ['{ z = 0, b | Dyn, a = 1, "b" = 2, b | doc "x" }', '{ a = 1, b | Dyn, "b" = 2, b | doc "x", z = 0 }'],
  ["{ t.z = 1, t = {}, t.a = 2, s = 3 }", "{ s = 3, t.z = 1, t = {}, t.a = 2 }"],
  ['{ d = 1, c = 2, x."%{n}" = 3, b = 4, a = 5 }', '{ c = 2, d = 1, x."%{n}" = 3, a = 5, b = 4 }'],
  ['{ b = 1, "\\x61" = 2, a = 3 }'],
  ["{ include z, b = 1, include [y, x], a = 2 }", "{ b = 1, include z, include [y, x], a = 2 }"],
  ["x | { b : Number, a : String; Dyn }", "x | { a : String, b : Number; Dyn }"],
  ["{ b = { d = 1, c = [{ f = 1, e = 2 }] }, a = 2 }", "{ a = 2, b = { c = [{ e = 2, f = 1 }], d = 1 } }"],
  ['fun { b, a } => [{ b = 1 }, { a = 1 }, "%{{ b = "x", a = 1 }.b}"]'],
]);

await cases("comments", load(FIELDS), [
  ["{⏎  b = 1, # one⏎  a = 2⏎}", "{⏎  a = 2,⏎  b = 1 # one⏎}"],
  ["{⏎  b = 1,⏎  a = 2 # two⏎}", "{⏎  a = 2, # two⏎  b = 1⏎}"],
  ["{ b = 1, # one⏎  a = 2 }", "{⏎  a = 2,⏎  b = 1 # one⏎}"],
  ["{ b = 1, a = 2, # two⏎}", "{⏎  a = 2, # two⏎  b = 1,⏎}"],
  ["{ b = 1,⏎  # two⏎  # lines⏎  a = 2 }", "{⏎  # two⏎  # lines⏎  a = 2,⏎  b = 1⏎}"],
  ["{⏎  # heading⏎⏎  b = 1,⏎  a = 2,⏎  # last⏎}", "{⏎  # heading⏎⏎  a = 2,⏎  b = 1,⏎  # last⏎}"],
  ["{⏎  b = 1, # one⏎  a = 2,⏎}", "{⏎  a = 2,⏎  b = 1, # one⏎}"],
  ["{ b = 1, a = 2 } # of the record", "{ a = 2, b = 1 } # of the record"],
]);

await cases("a comment that goes on", load({ ...FIELDS, style: "compact", edition: 2 }), [
  [
    "{⏎  c = 1, # one⏎         # more⏎  # two⏎  b = 2,⏎  a = 3 # three⏎        # again⏎}",
    "{⏎  a = 3, # three⏎         # again⏎  # two⏎  b = 2,⏎  c = 1 # one⏎        # more⏎}",
  ],
  ["{ b = 1, # one⏎    # two⏎    a = 2 }", "{⏎  # two⏎  a = 2,⏎  b = 1 # one⏎}"],
]);

test("in a list with leading commas, the commas stay and the comments move", async () => {
  const { sorting } = await load(FIELDS);
  const text = lines("{ c = 1 # one⏎# two⏎, b = 2⏎⏎# four⏎, z = 4⏎, a = 3 # three⏎}");
  assert.deepEqual(
    sorting!.edits(text, () => true).map((edit) => edit.text),
    ["\n# two\nb = 2\n, c = 1 # one", ", a = 3 # three\n# four\n, z = 4"],
  );
});

await cases("opting out", load(FIELDS), [
  [
    "{⏎  # fmt: off⏎  b = 1,⏎  a = 2,⏎  # fmt: on⏎  d = 1,⏎  c = 2,⏎}",
    "{⏎  # fmt: off⏎  b = 1,⏎  a = 2,⏎  # fmt: on⏎  c = 2,⏎  d = 1,⏎}",
  ],
  ["{⏎  z = 0,⏎  # fmt: ignore⏎  m = {b = 1, a = 2},⏎  a = 2,⏎}"],
  ["{⏎  z = 0,⏎  m = {b = 1, a = 2}, k = 1, # fmt: skip⏎  a = 2,⏎}"],
  ["{⏎  z = [⏎    # fmt: off⏎    1,2,⏎  ],⏎  a = 2,⏎}"],
  ["{⏎  z = [⏎    1,2, # fmt: skip⏎  ],⏎  a = 2,⏎}", "{⏎  a = 2,⏎  z = [⏎    1,2, # fmt: skip⏎  ],⏎}"],
]);

await cases(
  "with other settings",
  load({ enable: ["sort-fields", "trailing-commas", "align-fields"], lineWidth: 20 }),
  [["{ replicas = 3, id = 1, name = 2 }", "{⏎  id       = 1,⏎  name     = 2,⏎  replicas = 3,⏎}"]],
);

await cases("sort-marked", load({ enable: ["sort-marked"] }), [
  ["# fmt: sort⏎{ b = { d = 1, c = 2 }, a = 2 }", "# fmt: sort⏎{ a = 2, b = { d = 1, c = 2 } }"],
  [
    "{⏎  z = { b = 1, a = 2 },⏎  # fmt: sort⏎  # Why.⏎  m | Env = base & { b = 1, a = 2 },⏎  a = { b = 1, a = 2 },⏎}",
    "{⏎  z = { b = 1, a = 2 },⏎  # fmt: sort⏎  # Why.⏎  m | Env = base & { a = 2, b = 1 },⏎  a = { b = 1, a = 2 },⏎}",
  ],
  [
    "# fmt: sort⏎let x = { b = 1, a = 2 } in⏎{ b = 1, a = 2 }",
    "# fmt: sort⏎let x = { a = 2, b = 1 } in⏎{ b = 1, a = 2 }",
  ],
  ["{ b = 1, a = 2 }⏎# fmt: sort⏎& { d = 1, c = 2 }", "{ b = 1, a = 2 }⏎# fmt: sort⏎& { c = 2, d = 1 }"],
  ["[⏎  1, # fmt: sort⏎  { b = 1, a = 2 },⏎]"],
  ["{⏎  # fmt: sort⏎⏎  x = { b = 1, a = 2 },⏎}"],
  ["# fmt: sorted⏎{ b = 1, a = 2 }"],
]);

await cases("sort-imports", load({ enable: ["sort-imports"] }), [
  [
    '# The header.⏎let c = import "c" in # three⏎# Two.⏎let b = import "b" as \'Json in⏎let a = import pkg in⏎a',
    '# The header.⏎let a = import pkg in⏎# Two.⏎let b = import "b" as \'Json in⏎let c = import "c" in # three⏎a',
  ],
  [
    'let n = import "1" in⏎let a = import "a" in⏎let n = import "2" in⏎n',
    'let a = import "a" in⏎let n = import "1" in⏎let n = import "2" in⏎n',
  ],
  ['let z = import "z" in⏎let m = z.m in⏎let a = import "a" in⏎a'],
  ['let z = import "z" in⏎let a | z.C = import "a" in⏎a'],
  ['let z = import "z" in⏎let a = import "a", m = z in⏎a'],
  ['let z = import "z" in⏎# fmt: ignore⏎let a = import "a" in⏎a'],
]);

await cases("a layout that makes more to sort", load({ enable: ["sort-imports", "no-redundant-parentheses"] }), [
  ['let b = (import "b") in⏎let a = import "a" in⏎a', 'let a = import "a" in⏎let b = import "b" in⏎a'],
]);

await cases("a team's rule", withQuery("((enum) @sort)"), [["[| 'Tcp, 'Icmp, 'Udp |]", "[| 'Icmp, 'Tcp, 'Udp |]"]]);

await cases(
  "a key with #replace!, in multi-line records only",
  withQuery(
    '((field_decl (field_def path: (field_path) @sort.key)) @sort (#replace! "^name$" "") (#multi_line_only!))',
  ),
  [["{⏎  b = { z = 1, a = 2 },⏎  name = 1,⏎  a = 2⏎}", "{⏎  name = 1,⏎  a = 2,⏎  b = { z = 1, a = 2 }⏎}"]],
);

test("a rule that sorts an array is refused, with the place and the rule", async () => {
  const formatter = await withQuery('\n(atom (term) @sort (#query_name! "sort-arrays"))', FIELDS);
  assert.throws(() => formatter.format("{ b = 1, a = 2 }\n& { c = [3, 1] }\n"), {
    name: "MeaningError",
    position: { line: 2, column: 10 },
    message: /`3` would become `1`.*the rule "sort-arrays" \(.*team\.scm, line 2\) sorts the items that start here/,
  });
});

test("a rule that breaks the syntax is named, even with the check off", async () => {
  const formatter = await withQuery("(uni_record [(field_decl) (last_field)] @sort)", { verify: "off" });
  assert.throws(() => formatter.format("{ a = 1, .. }\n"), { message: /invalid.*line 1 sorts the items/ });
});

test("a sorting rule does not let the layout reorder or hide its faults", async () => {
  const formatter = await withQuery('("!" @delete)', FIELDS);
  assert.throws(() => formatter.format("{\n  b = !x,\n  a = 2,\n}\n"), { position: { line: 2, column: 7 } });
});

test("mistakes in a sorting rule are errors", async () => {
  await assert.rejects(withQuery("((ident) @sort.key)"), /@sort.key needs @sort/);
  await assert.rejects(
    withQuery('((enum) @sort (#multi_line_scope_only! "value"))'),
    /cannot have a scope's condition/,
  );
});

test("typed code that passes only in its own order is refused", async () => {
  const text = "{ b = { x = 1 }, a = std.record.length b } : { a : Number, b : { x : Number } }\n";
  const formatter = await load({ ...FIELDS, verifyBudget: 60_000 });
  assert.throws(() => formatter.format(text), /would not pass the type checker.*a blank line between two fields/);
});

test("a syntax error keeps its place", async () => {
  const formatter = await load(FIELDS);
  assert.throws(() => formatter.format("{ b = 1,\n  a = }"), { name: "ParseError", position: { line: 2, column: 7 } });
});

test("records that nest deeply need no stack", async () => {
  const formatter = await load(FIELDS);
  const sorted = `${"{ a = 1, b = ".repeat(900)}0${" }".repeat(900)}\n`;
  assert.equal(formatter.format(`${"{ b = ".repeat(900)}0${", a = 1 }".repeat(900)}\n`).text, sorted);
});

for (const verify of ["program", "off"] as const) {
  test(`some lines: a run is sorted if they hold all of it, and else only laid out (${verify})`, async () => {
    const formatter = await load({ ...FIELDS, verify });
    const text = lines("{⏎  c=3,⏎  b={ z=1, y=2 },⏎  a=1,⏎⏎  e=5, # five⏎  d=4,⏎}");
    const part = (from: number, to: number) => formatLines(formatter, text, { from, to }).text;
    assert.equal(part(3, 4), lines("{⏎  c=3,⏎  b = { y = 2, z = 1 },⏎  a = 1,⏎⏎  e=5, # five⏎  d=4,⏎}"));
    assert.equal(part(4, 7), lines("{⏎  c=3,⏎  b={ z=1, y=2 },⏎  a = 1,⏎⏎  d = 4,⏎  e = 5, # five⏎}"));
    assert.equal(part(1, 8), formatter.format(text).text);
  });
}

test("since an earlier version: a new field goes to its place in a formatted file, and stays in another", async () => {
  const formatter = await load(FIELDS);
  const since = (earlier: string) =>
    formatSince(formatter, lines(earlier.replace("⏎}", "⏎  a=0,⏎}")), lines(earlier)).text;
  assert.equal(since("{⏎  b = 1,⏎  c = 2,⏎}"), lines("{⏎  a = 0,⏎  b = 1,⏎  c = 2,⏎}"));
  assert.equal(since("{⏎  c = 2,⏎  b = 1,⏎}"), lines("{⏎  c = 2,⏎  b = 1,⏎  a = 0,⏎}"));
});

test("a long field that moves is the only change in a diff", async () => {
  const long = `  z = [⏎${Array.from({ length: 40 }, (_, index) => `    ${index * 1001},⏎`).join("")}  ],⏎`;
  const rest = Array.from({ length: 90 }, (_, index) => `  f${index + 10} = ${index},⏎`).join("");
  const before = lines(`{⏎${long}${rest}⏎${rest.replaceAll("f", "g")}}`);
  const after = (await load(FIELDS)).format(before).text;
  assert.equal(applyEdits(before, smallEdits(before, after)), after);
  assert.deepEqual(changedLines(before, after), [
    { oldStart: 1, oldEnd: 43, newStart: 1, newEnd: 1 },
    { oldStart: 133, oldEnd: 133, newStart: 91, newEnd: 133 },
  ]);
});

test("the examples in documentation are formatted where their fields are sorted", async () => {
  const formatter = await load({ enable: ["sort-fields", "format-doc-examples"] });
  const field = (name: string, code: string) =>
    `  ${name}⏎    | doc m%"⏎      \`\`\`nickel⏎      ${code}⏎      \`\`\`⏎    "%⏎    = 1,⏎`;
  assert.equal(
    formatter.format(lines(`{⏎${field("b", "b+1")}${field("a", "a+2")}}`)).text,
    lines(`{⏎${field("a", "a + 2")}${field("b", "b + 1")}}`),
  );
});

test("the command sorts a file and the blocks of Markdown, and the manual's rules pass their examples", () => {
  const folder = scratch({
    ".ncl-fmtrc": codeBlocks("sorting.md", "yaml")[0],
    "a.ncl": "# fmt: sort\n{b=1,a=2}",
    "a.md": "```nickel\n# fmt: sort\n{b=1,a=2}\n```\n",
    "team.scm": codeBlocks("sorting.md", "scheme")[0],
  });
  assert.equal(folder.nclFmt(["a.ncl", "a.md"]).status, 0);
  assert.equal(folder.read("a.ncl"), "# fmt: sort\n{ a = 2, b = 1 }\n");
  assert.equal(folder.read("a.md"), "```nickel\n# fmt: sort\n{ a = 2, b = 1 }\n```\n");
  const { status, stdout, stderr } = folder.nclFmt(["--test-rules", "--query", "team.scm"]);
  assert.equal(status, 0, stdout + stderr);
});

await cases("the lenient style", load({ ...FIELDS, style: "lenient" }), [
  ["{ c = 1 # one⏎, a = 2⏎# three⏎, b = 3⏎}", "{ a = 2⏎# three⏎, b = 3⏎, c = 1 # one⏎}"],
]);

await cases("another language", toyFormatter([readFileSync(TOY_STYLE, "utf8"), "(list (_) @sort)"]), [
  ["sizes = [small, large];", "sizes = [large, small];"],
  ["sizes = [⏎  small, // few⏎  // most⏎  large⏎];", "sizes = [⏎  // most⏎  large,⏎  small // few⏎];"],
]);
