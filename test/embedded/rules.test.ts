import assert from "node:assert/strict";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";

const RULES = ["format-doc-examples", "format-interpolations"];
const load = ({ enable = [], ...settings }: Partial<Settings> = {}) =>
  loadFormatter({ ...DEFAULT_SETTINGS, ...settings, enable: [...RULES, ...enable] });

const indented = (text: string, margin: string) => text.replace(/^(?=.)/gm, margin);
const fenced = (code: string, info = "nickel") => `\`\`\`${info}\n${code}\n\`\`\``;
const documented = (doc: string) => `{\n  a\n    | doc m%%"\n${indented(doc, "      ")}\n    "%%\n    = 1,\n}\n`;

const CASES: Record<string, [input: string, output: string, settings?: Partial<Settings>]> = {
  "nested interpolations": ['"%{ f("%{ a+1 }") }"\n', '"%{f ("%{a + 1}")}"\n'],
  "an interpolation in a multi-line string": [
    'm%%"\n  %{ a } %%{ {a=1}.a }\n"%%\n',
    'm%%"\n  %{ a } %%{{ a = 1 }.a}\n"%%\n',
  ],
  "an interpolation in a field's name": ['{ "%{ a }" = 1 }\n', '{ "%{a}" = 1 }\n'],
  "of an interpolation that spans lines, only those inside it": ['"%{ f(\n"%{ a }") }"\n', '"%{ f(\n"%{a}") }"\n'],
  "no break in an interpolation for the width": [
    '"%{let a=[1,2] in if a==[] then {b=1} else {b=2}}"\n',
    '"%{let a = [1, 2] in if a == [] then { b = 1 } else { b = 2 }}"\n',
    { style: "compact", lineWidth: 10, reflow: true },
  ],
  "the width sees the interpolation as it will be": ['["%{  a  }", 1]\n', '["%{a}", 1]\n', { lineWidth: 11 }],
  "opt-out comments keep an interpolation": [
    '[\n  "%{ a }", # fmt: skip\n  # fmt: ignore\n  "%{ b }",\n  "%{ c }"\n]\n',
    '[\n  "%{ a }", # fmt: skip\n  # fmt: ignore\n  "%{ b }",\n  "%{c}"\n]\n',
  ],
  CRLF: [
    documented(fenced("[\n1]")).replaceAll("\n", "\r\n"),
    documented(fenced("[\n  1\n]")).replaceAll("\n", "\r\n"),
  ],
  "an example in a list, with blanks in the prose": [
    documented(`A  \n \n- b\n\n${indented(fenced("let a=1 in\n\na"), "  ")}`),
    documented(`A  \n \n- b\n\n${indented(fenced("let a = 1 in\n\na"), "  ")}`),
  ],
  "the doc of a binding": [
    `let a\n  | doc m%"\n${fenced("f(1)")}\n"%\n  = 1\nin\na\n`,
    `let a\n  | doc m%"\n${fenced("f (1)")}\n"%\n  = 1\nin\na\n`,
  ],
  "an interpolation in an example": [documented(fenced('"%{ a }"')), documented(fenced('"%{a}"'))],
  "an example's width counts from its margin": [
    documented(fenced("[1000,2000,3000]")),
    documented(fenced("[1000, 2000, 3000]")),
    { lineWidth: 18 },
  ],
  "the compact style moves the string too": [
    documented(indented(fenced("f(1)"), "    ")),
    documented(fenced("f (1)")),
    { style: "compact" },
  ],
  "the value check": [documented(fenced("f(1)")), documented(fenced("f (1)")), { verify: "value" }],
};

for (const [name, [input, output, settings]] of Object.entries(CASES)) {
  test(name, async () => {
    const { format } = await load(settings);
    assert.equal(format(input).text, output);
    assert.equal(format(output).text, output);
  });
}

const LEFT: Record<string, [text: string, settings?: Partial<Settings>]> = {
  "a string that is no doc": [`r.doc m%"\n${fenced("f(1)")}\n"%\n`],
  "a doc on one line": ['{ a | doc "```nickel\\nf(1)\\n```" }\n'],
  "a fragment": [documented(fenced("a=1,"))],
  "an example that alone gives the string its margin": [documented("  A\n  ```nickel\nf(1)\n  ```")],
  "an interpolation in a string with conflict markers": ['m%"\n<<<<<<< a\n%{ a }\n=======\n%{ b }\n>>>>>>> b\n"%\n'],
  "a doc with conflict markers": [
    documented("x").replace("      x", `<<<<<<< a\n${fenced("f(1)")}\n=======\n>>>>>>> b`),
  ],
  "an example whose comment would become its expectation": [
    documented(fenced("f(1)\n# => 2\n\n# A note")),
    { disable: ["blank-line-before-comment"] },
  ],
  "an example whose expected error would change": [
    documented(fenced("f 1\n# => error: a\n#b")),
    { enable: ["space-after-hash"] },
  ],
};

for (const [name, [text, settings]] of Object.entries(LEFT)) {
  test(`left alone: ${name}`, async () => assert.equal((await load(settings)).format(text).text, text));
}

test("an interpolation in which a rule asks for a line break is left", async () => {
  const queries = [scratch({ "q.scm": '"in" @append_hardline' }).path("q.scm")];
  const text = '"%{let a=1 in a}"\n';
  assert.equal((await load({ queries })).format(text).text, text);
});

test("strings nested past the limit are left, in little time", async () => {
  const nested = (depth: number, blank: string) => `"%{${blank}`.repeat(depth) + "a" + `${blank}}"`.repeat(depth);
  const { text } = (await load()).format(nested(40, " "));
  assert.equal(text, `${nested(16, "").replace("a", nested(24, " "))}\n`);
});

test("the meaning check accepts another layout of an example, and nothing else", async () => {
  const { check } = await load();
  const doc = (prose: string, code: string) => documented(`${prose}\n${fenced(code)}`);
  const before = doc("A", "f(1)\n# => 2");
  check(before, doc("A", "f (1)\n# => 2"));
  for (const after of [
    doc("A ", "f (1)\n# => 2"),
    doc("A", "f (2)\n# => 2"),
    doc("A", "f (1)\n# => 3"),
    doc("A", "f (1) # => 2"),
    doc("A", "f (1)"),
  ]) {
    assert.throws(() => check(before, after), { name: "MeaningError" }, after);
  }
  const string = (code: string) => `# | doc\nm%"\n${fenced(code)}\n"%\n`;
  assert.throws(() => check(string("f(1)"), string("f (1)")), { name: "MeaningError" });
});

test("without the rule, the check accepts no change to a doc", async () => {
  const { check } = await loadFormatter(DEFAULT_SETTINGS);
  assert.throws(() => check(documented(fenced("f(1)")), documented(fenced("f (1)"))), { name: "MeaningError" });
});

test("a team's injection into another string is refused", async () => {
  const query =
    '((str_chunks_single) @injection.content (#set! injection.language "nickel") (#set! injection.between-delimiters))';
  const { format } = await load({ queries: [scratch({ "q.scm": query }).path("q.scm")] });
  assert.throws(() => format('"1+1"'), { name: "MeaningError", message: /would change a string/ });
});

test("--lines formats the interpolations and examples on those lines", () => {
  const input = `[\n  "%{ a }",\n  "%{ b }",\n${indented(documented(fenced("f(1)")), "  ")}]\n`;
  const formatLines = (lines: string) =>
    scratch().nclFmt([...RULES.flatMap((rule) => ["--enable", rule]), "--lines", lines], { input }).stdout;
  assert.equal(formatLines("3:3"), input.replace("{ b }", "{b}"));
  assert.equal(formatLines("4:12"), input.replace("f(1)", "f (1)"));
});
