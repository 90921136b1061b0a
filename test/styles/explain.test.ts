// --explain says why a rule that matched has no effect.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS, type Settings } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";

/** What is said of the query's one pattern, before the token that `‸` marks. */
async function effectsOf(query: string, marked: string, settings: Partial<Settings> = {}) {
  const file = scratch({ "team.scm": query }).path("team.scm");
  const lines = marked.slice(0, marked.indexOf("‸")).split("\n");
  const position = { line: lines.length, column: lines.at(-1)!.length + 1 };
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, queries: [file], ...settings });
  const { reasons } = formatter.explanation(marked.replace("‸", ""), position);
  return reasons.filter((reason) => reason.file === file).map((reason) => reason.effect);
}

const CASES: [query: string, text: string, cause: RegExp, settings?: Partial<Settings>][] = [
  ['"," @prepend_space', "[1‸, 2]", /no-space-before-comma cancels spaces$/],
  ['"," @append_space', "[1,\n‸2]", /item-per-line breaks the line$/],
  ['"," @append_antispace', "[1,\n‸2]", /item-per-line breaks the line$/],
  ['"[" @append_hardline', "[‸]", /empty-brackets cancels line breaks$/],
  ['"]" @prepend_antibreak', "[1 # a\n‸]", /a comment ends the line$/],
  ['"[" @prepend_space', "‸[1]", /nothing comes before the first token$/],
  ['("[" @append_space (#multi_line_only!))', "[‸1]", /parent, \(atom\), is on one line$/],
  ['("]" @prepend_space (#single_line_only!))', "[\n1‸]", /parent, \(atom\), spans lines$/],
  ['("[" @append_space (#multi_line_scope_only! "if"))', "if a then [‸1] else b", /scope "if" is on one line$/],
  ['("[" @append_spaced_scoped_softline (#scope_id! "if"))', "[‸1]", /no scope "if" is open here$/],
  ['("[" @append_hardline (#width_only!))', "[‸1]", /this line is not too long$/, { lineWidth: 40 }],
  ['("[" @append_hardline (#same_line_only!))', "[\n‸1]", /the input has a line break here$/],
  ["(num_literal) @allow_blank_line_before", "[1,\n\n‸2]", /only before the outermost node.*\(atom\)$/],
  ["(chunk_expr (term) @prepend_space)", '"a%{‸b}"', /inside "\\"a%\{b\}\\"", a leaf/],
  ['((ident) @prepend_space (#eq? @prepend_space "b"))', "[‸a]", /#eq\? does not hold for @prepend_space$/],
  ['(atom (term) @append_space . ","? @do_nothing)', "[1‸, 2]", /@do_nothing matches ","$/],
  ['((comment) @rewrite (#replace! "x" "y"))', "1 ‸# a", /#replace! changes nothing/],
];

for (const [query, text, cause, settings] of CASES) {
  test(`${query} in ${JSON.stringify(text)}`, async () => {
    const effects = await effectsOf(query, text, settings);
    assert.equal(effects.length, 1, effects.join("\n"));
    assert.match(effects[0], /, with no effect: /);
    assert.match(effects[0], cause);
  });
}

test("a rule that has its effect gets no such note, and one that matches elsewhere is not named", async () => {
  assert.deepEqual(await effectsOf('"[" @append_space', "[‸1]"), ["asks for a space"]);
  assert.deepEqual(await effectsOf('("[" @append_space (#multi_line_only!))', "[1‸]"), []);
});

test("in the lenient style, it names the rules that keep a line break, place a line and keep padding", async () => {
  const formatter = await loadFormatter({ ...DEFAULT_SETTINGS, style: "lenient" });
  const said = (line: number, column: number) =>
    formatter
      .explanation("{\n  a   = 1, b = 2,\n  cde = 3,\n}\n", { line, column })
      .reasons.map(({ name, effect }) => `${name} ${effect}`);
  assert.deepEqual(said(4, 1), ["keep-lines keeps the line break", "closing-brackets decides the line's indentation"]);
  assert.deepEqual(said(2, 7), [
    "separator-spaces asks for a space",
    "keep-columns keeps the padding, which lines it up",
  ]);
  assert.deepEqual(said(2, 12), ["item-per-line asks for a space"]);
});
