import assert from "node:assert/strict";
import { test } from "node:test";
import { isFolded, parseOutline, parseProgram } from "../../src-eval/syntax/index.js";
import { MAX_BRACKET_DEPTH } from "../../src-eval/syntax/limits.js";
import { choiceList, Choices } from "../properties/choices.js";
import { checkProperty } from "../properties/run.js";

/** The whole tree, unfolded, or the error. */
function outcome(parse, text: string) {
  const unfolded = (_, node) => {
    if (!node?.kind || !isFolded(node)) return node;
    const { kind, start, end, fields, elements, open } = node;
    return { kind, start, end, fields, elements, open };
  };
  try {
    return JSON.parse(JSON.stringify(parse(text), unfolded));
  } catch (error) {
    return { message: error.message, start: error.start };
  }
}

test("an outline folds plain data, and nothing that could hold a name, an import or a type", () => {
  for (const text of ["{}", "[]", `{ a.b = [1, -2.5, "s", 'T, null], # note\r\n "c d" = { e = true, }, }`]) {
    assert.ok(isFolded(parseOutline(text).expr), text);
  }
  const values = ["x", "-x", '"%{x}"', "'T x", 'import "a"', "1 : Number", "[[x]]", "[1] x", "nullable"];
  const records = ["{ a | x }", '{ "%{x}" = 1 }', "{ include x }"];
  for (const text of [...values, ...records].flatMap((part) => [`[1, ${part}]`, `{ a = 1, b = ${part} }`])) {
    assert.ok(!isFolded(parseOutline(text).expr), text);
  }
});

const NAMES = ["a", "_b-c'", '"d e"', "a.b", "include", "letter", "default"];
const LITERALS = ["1", "-2.5", "true", "null", '"s"', '"]"', '"# {"', "'T", "{}", "[]"];
const BLANKS = ["", "", " ", "\n\t", "\r\n", "# ] , }\n"];
const FAULTS = [
  ",",
  "=",
  "]",
  "}",
  "[",
  "{",
  "|",
  "\r",
  "#",
  "# a",
  '"',
  "\\q",
  "%{",
  "if",
  "Dyn",
  "_",
  ".",
  "'",
  "-",
  "x",
];

/** Data, in which every so often a piece is wrong or missing. */
function nearlyData(choices: Choices, depth: number): string {
  const piece = (text: string) => (choices.oneIn(40) ? choices.pick([...FAULTS, ""]) : text) + choices.pick(BLANKS);
  if (depth === 0) return piece(choices.pick(LITERALS));
  const isRecord = choices.below(2) === 0;
  const item = () =>
    (isRecord ? piece(choices.pick(NAMES)) + piece("=") : "") + nearlyData(choices, choices.below(depth));
  const items = Array.from({ length: 1 + choices.below(3) }, item).join(piece(","));
  return piece(isRecord ? "{" : "[") + items + piece(choices.pick(["", ","])) + piece(isRecord ? "}" : "]");
}

test("an outline has the parser's tree, and its errors", () => {
  checkProperty(choiceList(300), (numbers) => {
    const text = nearlyData(new Choices(numbers), 3);
    assert.deepEqual(outcome(parseOutline, text), outcome(parseProgram, text), text);
  });
});

test("so it has where a keyword names a field, or where something follows the data", () => {
  for (const text of [
    "{ if = 1 }",
    "{ a.in = 1 }",
    "{ Dyn=1 }",
    "f { a = [1, { b = 2 }] } [3] .c",
    "x | {}",
    "x | [1]",
  ]) {
    assert.deepEqual(outcome(parseOutline, text), outcome(parseProgram, text), text);
  }
});

test("the limit on nesting holds in data too", () => {
  const nested = (depth: number) => `(${"[".repeat(depth - 1)}${"]".repeat(depth - 1)})`;
  assert.ok(isFolded(parseOutline(nested(MAX_BRACKET_DEPTH)).expr));
  assert.throws(() => parseOutline(nested(MAX_BRACKET_DEPTH + 1)), /nested deeper than the limit/);
});
