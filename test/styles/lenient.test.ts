// The lenient style with other settings and rules on top. Its own layouts are in test-fixtures/styles/lenient.
import assert from "node:assert/strict";
import { test } from "node:test";
import { RequestKind } from "../../src/core/engine/query/requests.js";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { loadStyle } from "../../src/core/format/load-style.js";
import { DEFAULT_SETTINGS, NEWEST_EDITION, type Settings } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";

async function assertFormats(input: string, output: string, settings: Partial<Settings> = {}) {
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, style: "lenient", ...settings });
  assert.equal(formatter.format(input).text, output);
  assert.equal(formatter.format(output).text, output);
}

const withQuery = (query: string) => ({ queries: [scratch({ "team.scm": query }).path("team.scm")] });

for (const [rule, input, output] of [
  ["field-per-line", "f { a = 1, b = 2,\n  c = 3 } x", "f {\n  a = 1,\n  b = 2,\n  c = 3\n} x\n"],
  ["in-after-bracket", "let a = {\n  b = 1\n}\nin\na", "let a = {\n  b = 1\n} in\na\n"],
  ["one-line-if", "[\n  if a\n    then b\n    else c\n]", "[\n  if a then b else c\n]\n"],
  ["record-beside-arrow", "fun x =>\n  {\n    y = x\n  }", "fun x => {\n  y = x\n}\n"],
  ["indent-pipelines", "xs\n|> map (fun x =>\n  x)", "xs\n  |> map (fun x =>\n    x)\n"],
  ["indent-pipelines", "{\n  a = xs\n    |> sort\n}", "{\n  a = xs\n    |> sort\n}\n"],
  ["fill-arrays", "[\n  1,\n  2,\n  3\n]", "[\n  1, 2, 3\n]\n"],
  ["trailing-commas", "{ a = 1,\n  b = 2\n}", "{ a = 1,\n  b = 2,\n}\n"],
  ["no-redundant-parentheses", "{ a = (\n  b + c\n), d = 1 }", "{ a = b + c, d = 1 }\n"],
  ["two-blank-lines", "[1,\n\n\n\n\n  2]", "[1,\n\n\n  2]\n"],
  ["align-fields", "{\n  a     = 1,\n  bc    = 2,\n}", "{\n  a  = 1,\n  bc = 2,\n}\n"],
  [
    "align-comments",
    "[\n  1, # one,\n     # only\n  22,\n  3, # three,\n     # too\n]",
    "[\n  1, # one,\n     # only\n  22,\n  3, # three,\n     # too\n]\n",
  ],
  ["align-comments", "[\n  22, # two\n  1, # one,\n     # only\n]", "[\n  22, # two\n  1,  # one,\n      # only\n]\n"],
]) {
  test(`${rule} works on top of the lenient style: ${JSON.stringify(input)}`, () =>
    assertFormats(input, output, { enable: [rule] }));
}

for (const lineWidth of [undefined, 80]) {
  test(`comments keep their column in the newest edition, at width ${lineWidth}`, () => {
    const text = "[\n  1,   # one\n  100, # a hundred\n]\n";
    return assertFormats(text, text, { edition: NEWEST_EDITION, lineWidth });
  });
}

const HANGING = {
  "an equals sign under the annotations": "port | Number\n     | default\n     = 80",
  "an arrow under the colon": "bake : Flour\n     -> Bread\n     = oven",
  "operands under each other": 'greeting = "dear"\n        ++ name\n        ++ "!"',
  "the parts of a type under each other": "bake : Flour\n    -> Water\n    -> Bread",
  "a block counted from the operand": "names = people\n  |> map (fun person =>\n       person.name\n     )",
};

for (const [name, field] of Object.entries(HANGING)) {
  test(`${name}: the lines move together`, () => {
    const indented = (blanks: string) => `{\n${field.replace(/^/gm, blanks)},\n}\n`;
    return assertFormats(indented("       "), indented("  "));
  });
}

for (const [name, input, output] of [
  ["a pipeline", "[\n  a\n  |> b\n    |> c\n  |> d\n]", "[\n  a\n  |> b\n  |> c\n  |> d\n]\n"],
  ["an indented pipeline", "a\n  |> b\n|> c", "a\n  |> b\n  |> c\n"],
  ["operators that end their lines", "a &&\n  b &&\nc", "a &&\n  b &&\n  c\n"],
  ["arrows", "{\n  f : A\n    -> B\n        -> C\n}", "{\n  f : A\n    -> B\n    -> C\n}\n"],
  ["annotations", "{\n  a\n    | B\n        | optional\n}", "{\n  a\n    | B\n    | optional\n}\n"],
]) {
  test(`a ragged chain follows its first link: ${name}`, () => assertFormats(input, output));
}

test("an else does not stay level with the branch above it", () =>
  assertFormats("if a then\n  b\n  else\n  c", "if a then\n  b\nelse\n  c\n"));

test("a list that opens after a multi-line string is no margin, since its column is not known", async () => {
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, style: "lenient", indent: 4 });
  const input =
    '{ a\n= let { y } | {\na | Dyn , b\n= x @ ( f x ) @ m%"\n text\n"% @ [] } = let { y\n, z } |\nName = x in x in y }';
  const once = formatter.format(input).text;
  assert.equal(formatter.format(once).text, once);
});

test("a string after code that is kept as written does not drift", () => {
  const text = 'f [\n  # fmt: ignore\n  {\na = 1 }] m%"\n  text\n"%\n';
  return assertFormats(text, text);
});

for (const [name, text] of Object.entries({
  "names that are lined up by their ends": "[\n  [k25, k26, k27],\n  [k33,  NO,  NO],\n]\n",
  "a column that goes on in a nested block": "{\n  ink     = 1,\n  sky     = 2,\n\n  a = {\n    black = 3,\n  },\n}\n",
})) {
  test(`padding stays for ${name}`, () => assertFormats(text, text));
}

test("a line that has slipped keeps its place in a column", async () => {
  const tidy = "{\n  a   = 1,   # one\n  bcd = 200, # two\n  ef  = 3,   # three\n}\n";
  for (const line of ["a ", "bcd", "ef"]) {
    for (const blanks of ["", "     "]) await assertFormats(tidy.replace(`  ${line}`, blanks + line), tidy);
  }
});

test("operators of another precedence may stand deeper", () =>
  assertFormats("a\n|| b\n  && c\n|| d\n", "a\n|| b\n  && c\n|| d\n"));

test("operands stay under each other when a space before them is mended", () =>
  assertFormats("{\n  total=a\n      + b,\n}", "{\n  total = a\n        + b,\n}\n"));

test("without a width, the scopes of the muted rules are not even matched, in any edition", async () => {
  for (let edition = 1; edition <= NEWEST_EDITION; edition++) {
    const { requests } = await loadStyle({ ...DEFAULT_SETTINGS, style: "lenient", edition });
    const scoped = requests.byCapture.flat(2).filter(({ kind }) => kind === RequestKind.Scope);
    assert.deepEqual(
      scoped.map(({ rule }) => rule.name),
      [],
    );
  }
});

test("a team's line break is added, and no other", () =>
  assertFormats("if a then b else c", "if a then b\nelse c\n", withQuery('("else" @prepend_hardline)')));

test("a team's softline breaks a construct that spans lines", () =>
  assertFormats("[1, 2,\n  3]", "[1,\n  2,\n  3]\n", withQuery('(atom "," @append_spaced_softline)')));

test("a team's indent and outdent count from the construct's line", async () => {
  const indent = withQuery("(let_expr (term) @prepend_indent_start @append_indent_end)");
  await assertFormats("let a = 1 in\n[\na]", "let a = 1 in\n  [\n    a]\n", indent);
  const outdent = withQuery("((match_branch) @prepend_indent_end @append_indent_start)");
  await assertFormats("match {\n  'A => 1\n}", "match {\n'A => 1\n}\n", outdent);
});

test("a team's rule can take a choice away", () =>
  assertFormats(
    "if a\n  then b\n  else c",
    "if a\nthen b\nelse c\n",
    withQuery('(["then" "else"] @line_start (#indent! "flush"))'),
  ));

test("with tabs, a line under its sibling has tabs for its depth and spaces for the rest", () =>
  assertFormats("{\n  a = [1,\n       2],\n}", "{\n\ta = [1,\n\t     2],\n}\n", { indent: "tab" }));

test("with tabs, a line that is one level deep by chance under a token gets a tab", () =>
  assertFormats("{ _  : A }\n    + b", "{ _ : A }\n\t+ b\n", { indent: "tab" }));

test("with tabs, a line that comes to stand under a token is spelled the same way twice", () =>
  assertFormats("let ab or c\n  or\n  d =\n     e in e", "let ab or c\n\tor\n\td =\n\t    e in e\n", {
    indent: "tab",
  }));

test("an in may go back to the level of an earlier let, past that one's in", () => {
  const text = "[\n  let a = 1\n  in\n    let b = 2\n  in\n    b\n]\n";
  return assertFormats(text, text);
});

test("a string indented with tabs moves to spaces with its line", () =>
  assertFormats('{\n\ta = m%"\n\t\tx\n\t\t\ty\n\t"%\n}', '{\n  a = m%"\n    x\n    \ty\n  "%\n}\n'));

test("a single space inside a bracket is not padding, even if it lines something up", () =>
  assertFormats("let ab = f  x in\nlet abc = [ x ] in x", "let ab = f x in\nlet abc = [x] in x\n"));

test("stray spaces that meet by chance do not make a column", () =>
  assertFormats("let  a   = 1 in\nlet bcde =  2  in\na", "let a = 1 in\nlet bcde = 2 in\na\n"));

test("no column is kept where stray spaces are everywhere, and every one where they are in one place", async () => {
  const column = "  a   = 1,\n  bcd = 2,\n  ef  = 3,\n  g   = 4,\n";
  const fields = (count: number, blanks: string) =>
    Array.from({ length: count }, (_, index) => `  ${"x".repeat(index + 5)} =${blanks}0,\n`).join("");
  const record = (...parts: string[]) => `{\n${parts.join("\n")}}\n`;
  await assertFormats(record(column, fields(14, "  ")), record(column.replace(/ +=/g, " ="), fields(14, " ")));
  await assertFormats(
    record(column, fields(14, "  "), fields(60, " ")),
    record(column, fields(14, " "), fields(60, " ")),
  );
});

test("a grid may stay one column from the margin, and a plain list may not", () =>
  assertFormats("[[\n 1,  2,\n 10, 3\n], [\n 1,\n 2\n]]", "[[\n 1,  2,\n 10, 3\n], [\n  1,\n  2\n]]\n"));

test("a text that loses its only indentation settles at once", () => assertFormats(" x\n | T\n", "x\n  | T\n"));

test("a text with no indentation shows no choice", () => assertFormats("fun x =>\nx", "fun x =>\n  x\n"));

test("code between opt-out comments stays, and the lines after it are placed as usual", () =>
  assertFormats(
    "{\n# fmt: off\n      a   = 1,\n # fmt: on\nb=2\n}",
    "{\n  # fmt: off\n      a   = 1,\n # fmt: on\n  b = 2\n}\n",
  ));

const CONFLICT = 'm%"\n<<<<<<< ours\none\n=======\ntwo\n>>>>>>> theirs\n"%';
for (const style of ["standard", "compact", "lenient"]) {
  test(`the ${style} style leaves a string with conflict markers where git sees them`, () =>
    assertFormats(`{\na = ${CONFLICT}\n}`, `{\n  a = ${CONFLICT}\n}\n`, { style }));
}

test("so does a team's rule that moves all the lines of a token", () =>
  assertFormats(`{\na = ${CONFLICT}\n}`, `{\n  a = ${CONFLICT}\n}\n`, {
    style: "standard",
    ...withQuery("((str_chunks_multi) @multi_line_indent_all)"),
  }));
