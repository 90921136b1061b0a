// Each wish is shown in an example. The rule must then treat other code as its author would expect.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Settings } from "../../src/core/format/settings.js";
import { TOY_GRAMMAR, TOY_STYLE } from "../engine/toy.js";
import { format, suggest } from "./support.js";

const COMPACT = { style: "compact" };
const LENIENT = { style: "lenient" };
const TOY = { grammar: TOY_GRAMMAR, style: TOY_STYLE };

/** The other code is given as it must come out, and goes in as the settings alone would lay it out. ⏎ is a line break. */
const WISHES: [comment: string, example: string, other: string, settings?: Partial<Settings>][] = [
  ["No space before `:` in a type annotation.", "{ a: A = 1 }", "let b: B | C = (1: D) in { _ : E }"],
  [
    "No space before `:` in a type annotation of a binding.",
    "let a: A = 1 in { b : B }",
    "let c: C = { d : D = 1 } in c",
  ],
  ["No space around `=` in a field.", "{ a=1 }", "let b = { c=2 } in b"],
  ["No space around `=`.", "let a=1 in { b=2 }", "fun { c=d } => d"],
  ["No space around `@`.", "a@b", "[1]@[2] ++ c"],
  ["No space around `-`, if it does not follow a name, which would take it in.", "1-2", "[(a)-b, a - b, -1]"],
  ["No space before an argument that starts with `(` in a call.", "f(x)", "g(1) y [2](3)"],
  ["No space just inside `{ }` in a record.", "{a = 1}", "match { _ => {b = {}} }", COMPACT],
  ["A space just inside `[ ]` in an array.", "[ 1 ]", "[⏎  [ 2, [] ]⏎]"],
  ["A space just inside `[ ]` in an array.", "[ 1 ]", "[ 2,⏎  3⏎]", LENIENT],
  ["A space just inside `( )` in a construct that is on one line.", "f ( a )", "g (⏎  ( b + c )⏎  * d⏎)"],
  ["A space before `,` in an array.", "[1 , 2]", "{ a = [3 , 4], b = 5 }"],
  [
    "No space around `=` in a field, if the record around it is on one line.",
    "{⏎  a = { b=1 },⏎}",
    "[⏎  { c=1, d=2 },⏎  {⏎    e = 3⏎  }⏎]",
  ],
  [
    "A line break before `then` and `else` in a conditional that spans lines.",
    "if a⏎then b⏎else c",
    "if (if p then q else r)⏎then {⏎  s = 1⏎}⏎else t",
  ],
  ["A line break before `=>` in a match arm.", "match {⏎  'A⏎    => 1⏎}", "match {⏎  _⏎    => fun x => x⏎}"],
  ["No line break before `|>`.", "a |>⏎  f", "b |>⏎  g |>⏎  h"],
  [
    "No line break before `|>`, if what follows is a match.",
    "a |> match {⏎  _ => 1⏎}",
    "[⏎  b |> match {⏎    _ => 2⏎  },⏎  c⏎  |> f⏎]",
  ],
  [
    "A line that starts with `++`, `@` or `&` is one level deeper.",
    "a⏎  ++ b⏎  @ c⏎  & d",
    "[⏎  e⏎    & f⏎    & g,⏎  h⏎  + i⏎]",
  ],
  ["A line break before `=` in a field.", "{⏎  a⏎    = 1⏎}", "{⏎  b | B⏎    = 2⏎}"],
  [
    "Turns the rule `hug-sole-record` off, as `disable` would.",
    "[⏎  {⏎    a = 1⏎  }⏎]",
    "[⏎  {⏎    b = [2]⏎  }⏎]",
    COMPACT,
  ],
  [
    "Turns the rule `hang-last-argument` off, as `disable` would.",
    "f⏎  a⏎  {⏎    b = 1⏎  }",
    "g {⏎  c =⏎    h⏎      d⏎      [⏎        2⏎      ]⏎}",
    COMPACT,
  ],
  ["No line break before `)`.", "f (fun x =>⏎  x)", "(fun y =>⏎  y + 1)"],
  ["No line break after `=` in a field.", "{⏎  a = if b then⏎    c⏎  else⏎    d⏎}", "{⏎  e = f {⏎    g = 1⏎  }⏎}"],
  ["No line break before an argument that is the first in a call.", "f a⏎  b", "g c⏎  d⏎  e"],
  ["A space and no line break after `[` in an array that spans lines.", "[ 1⏎, 2⏎]", "[ [3, 4]⏎, 5⏎, 6⏎]"],
  [
    "A blank line between match arms in a match that spans lines.",
    "match {⏎  'A => 1,⏎⏎  _ => 2,⏎}",
    "match {⏎  'B => match { 'C => 1, _ => 2 }, # c⏎⏎  _ => 3,⏎}",
  ],
  ["A line that starts with `|>` is one level deeper.", "a⏎  |> f", "[⏎  b |> g {⏎    c = 1⏎  }⏎]", COMPACT],
  [
    "A line that starts with an argument in a call is one level less deep.",
    "f⏎a⏎b",
    "[⏎  g⏎  c⏎  (h {⏎    d = 1⏎  })⏎  e⏎]",
    COMPACT,
  ],
  ["The lines inside `{ }` in a record are one level less deep.", "{⏎a = 1⏎}", "[⏎  {⏎  b = [⏎    2⏎  ]⏎  }⏎]"],
  ["The lines inside `{ }` in a record are 2 levels deeper.", "{⏎      a = 1⏎}", "{⏎      b = 2,⏎      c = 3⏎}"],
  [
    "The lines inside `[ ]` in an array are one level less deep.",
    "{⏎  a = [⏎  1,⏎  ],⏎}",
    "{⏎  b = [⏎  2,⏎  3,⏎  ],⏎}",
    LENIENT,
  ],
  [
    "A line that starts with `then` or `else` in a conditional is one level deeper.",
    "if a⏎    then b⏎    else c",
    "if d⏎    then e⏎    else f",
    LENIENT,
  ],
  ["On consecutive lines, `=` in a field stands in one column.", "{⏎  a   = 1,⏎  bcd = 2⏎}", "{⏎  ef = 1,⏎  g  = 2⏎}"],
  ["No space around `=` in a field.", "{ a=1 }", "{ b=2 }", { reflow: true }],
  ["A line break after `=` in an entry that spans lines.", "a =⏎{⏎  b = c;⏎};", "d =⏎[⏎  e⏎];⏎f = g;", TOY],
  [
    "The lines inside `{ }` in a block are one level less deep.",
    "a = {⏎b = {⏎c = d;⏎};⏎};",
    "e = {⏎f = g;⏎};⏎h = i;",
    TOY,
  ],
];

const lines = (text: string) => `${text.replaceAll("⏎", "\n")}\n`;

for (const [comment, example, other, settings] of WISHES) {
  test(`${example}: ${comment}`, async () => {
    const suggestion = await suggest(lines(example), settings);
    assert.ok(suggestion.kind === "query", JSON.stringify(suggestion));
    const { query } = suggestion;
    assert.equal(query.split("\n")[0], `; ${comment}`);
    assert.equal(await format(lines(other), settings, query), lines(other), query);
    const plain = await format(lines(other), settings);
    assert.equal(await format(plain, settings, query), lines(other), query);
  });
}

const REFUSALS: [example: string, places: string, settings?: Partial<Settings>][] = [
  [
    '{ a=1, b = "x" }',
    "1:4 no rule fits: here there is no space before `=` / 1:10 but here there is a space before `=`",
  ],
  ["[1,2, 3]", "1:3 no rule fits: here there is no space after `,` / 1:5 but here there is a space after `,`"],
  [
    "let a = [ 1 ] in { b = [2] }",
    "1:9 no rule fits: here there is a space after `[` / 1:24 but here there is no space after `[`",
  ],
  [
    "a⏎&& b &&⏎c",
    "2:1 no rule fits: here there is a line break before `&&` / 2:6 but here there is a space before `&&`",
  ],
  [
    "{⏎a = 1,⏎  b = 2⏎}",
    "2:1 no rule fits: here this line is 1 level less deep than the settings have it / 3:3 but here this line is indented as the settings have it",
    LENIENT,
  ],
  ["[⏎   1⏎]", "2:4 no rule fits: this line is not a whole number of levels from the one that it belongs to"],
  ["1  # why", "1:4 no rule fits: there are 2 spaces before a comment"],
  [
    "{⏎  a=1⏎}",
    "3:1 no rule fits: the settings change the text here, and a suggestion is only about white space",
    { enable: ["trailing-commas"] },
  ],
  [
    "[10, 20, 30]",
    "1:2 no rule fits: the example has a line of more than 10 columns, and the line width changes it here",
    { lineWidth: 10 },
  ],
];

for (const [example, places, settings] of REFUSALS) {
  test(`${example} is refused`, async () => {
    const suggestion = await suggest(lines(example), settings);
    assert.ok(suggestion.kind === "refused", JSON.stringify(suggestion));
    const shown = suggestion.places.map(({ position, message }) => `${position!.line}:${position!.column} ${message}`);
    assert.equal(shown.join(" / "), places);
  });
}

test("each of several wishes gets its own rule, and a long example is cut down for each", async () => {
  const fields = Array.from({ length: 10 }, (_, index) => `  f${index} = ${index},⏎`).join("");
  const suggestion = await suggest(lines(`{⏎${fields}  a: A = [ 1 ],⏎  b =⏎    if c⏎    then d⏎    else e,⏎}`));
  assert.ok(suggestion.kind === "query");
  const rules = suggestion.query.trimEnd().split("\n\n");
  const names = rules.map((rule) => /query_name! "(.*)"/.exec(rule)![1]);
  assert.deepEqual(names, ["no-space-before-colon", "space-inside-brackets", "break-before-then-and-else"]);
  assert.ok(rules[0].includes("; Example: { a : A = [ 1 ] }\n; Becomes: { a: A = [ 1 ] }\n"), rules[0]);
  assert.deepEqual(
    rules.map((rule) => rule.includes("f9 = 9")),
    [false, false, true],
  );
});
