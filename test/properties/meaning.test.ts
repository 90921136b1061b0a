// Shows that the meaning check can fail.
import assert from "node:assert/strict";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { MeaningError } from "../../src/core/errors/index.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { loadVerifier } from "../../src/core/verify/index.js";

const verifier = await loadVerifier({ ...DEFAULT_SETTINGS, verifyBudget: 1 });

// Every kind of node, with no parenthesis, comma or annotation to spare. A `~` stands for a space inside a token.
const TOKENS = String.raw`
  #~first~comment↵
  let rec f : forall a r t . { x : Array a ; r } -> [| 'A , 'B Number ; t |] -> { _ : Dyn } | doc "d" =
    fun all @ { p | Bool ? 1.5 = [ q , .. qs ] , .. ps } ( 'C u or 'D u ) => ! q && - u < 0x1F ,
    g = import "lib.json" as 'Text , h = import pkg
  in
  { include k | not_exported , v . "w~w" | default = if true then null else ( + ) , #~second↵
    "x%{ y }z" | { _ | String } | priority - 2 = ( b + c ) * d . e |> match { 'E _ if i => j , "s" => 'F l } ,
    n | optional | force = [ m%"↵~~one↵~~~two↵~~%{ o }↵"% , tf-s%"text"% , %array/at% xs 7 : T | U ] , .. }
`
  .trim()
  .split(/\s+/)
  .map((token) => token.replaceAll("~", " ").replaceAll("↵", "\n"));

/** Tokens that can often stand in for each other, so that the changed text is still a valid program. */
const KINDS = [
  "+ - * / % ++ @ & |> && || == != < <= > >= -> ! , . | : = => ? ;",
  "true null false 7 _ Dyn Number Bool String Array 'A 'B a b q u or",
  "default force optional not_exported rec include .. ( ) [ ] { }",
].map((kind) => kind.split(" "));

const SAME_PROGRAM = [
  // A comment may move past a token, since only the order of comments counts.
  "# first comment → let",
  // Blanks right after a comment's `#` do not count.
  "# first comment → #first comment",
  "# first comment → #  first comment",
  "0x1F → 0x1f",
  ", → # second",
  '# second → "x%{',
  "# second → #second",
  "# second → #  second",
  // Blank first and last lines, and the margin, are no part of a multi-line string's value.
  'm%"\n  one\n   two\n  %{ → m%"  one\n   two\n  %{',
  'm%"\n  one\n   two\n  %{ → m%" \n  one\n   two\n  %{',
  '}\n"% → }"%',
  '}\n"% → }\n "%',
  'tf-s%"text"% → tf-s%" text"%',
  // A second type annotation is a contract.
  "| → :",
];

function* changedTexts(): Generator<string[]> {
  for (const [index, token] of TOKENS.entries()) {
    yield TOKENS.toSpliced(index, 1);
    yield TOKENS.toSpliced(index, 0, token);
    yield TOKENS.toSpliced(index, 2, ...TOKENS.slice(index, index + 2).reverse());
    for (const other of KINDS.find((kind) => kind.includes(token)) ?? ["other"]) yield TOKENS.with(index, other);
    for (let at = 0; at < token.length; at++) {
      const [head, character, tail] = [token.slice(0, at), token[at], token.slice(at + 1)];
      const otherCase = character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
      for (const middle of ["", character + character, otherCase]) yield TOKENS.with(index, head + middle + tail);
      if (at > 0) yield TOKENS.with(index, `${head} ${character}${tail}`);
    }
  }
}

test("every change to one token is caught, but for those that spell the same program", () => {
  const source = verifier.read(TOKENS.join(" "));
  const passed = new Set<string>();
  let caught = 0;
  for (const tokens of changedTexts()) {
    const index = TOKENS.findIndex((token, at) => token.trim() !== tokens[at]?.trim());
    if (index === -1 && tokens.length === TOKENS.length) continue;
    try {
      verifier.confirm(source, tokens.join(" "));
      passed.add(`${TOKENS[index].trim()} → ${tokens[index].trim()}`);
    } catch (error) {
      assert.ok(error instanceof MeaningError, error);
      caught += 1;
    }
  }
  assert.ok(caught > 3000, `only ${caught} changes were tried`);
  assert.deepEqual([...passed], SAME_PROGRAM);
});
