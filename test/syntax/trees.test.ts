import assert from "node:assert/strict";
import { test } from "node:test";
import { parse, parseSource } from "../../src-eval/syntax/index.js";
import { compareNumbers, numberValue } from "../../src-eval/syntax/numbers.js";
import { GROUPINGS, STRINGS } from "./cases.js";

const shape = (text) =>
  JSON.parse(JSON.stringify(parse(text), (key, value) => (key === "start" || key === "end" ? undefined : value)));

/** A string's chunks, with each interpolation as its indent. */
function chunksOf(text) {
  const { value, chunks } = shape(text);
  return chunks?.map((chunk) => chunk.indent ?? chunk) ?? value;
}

test("operators group as in Nickel", () => {
  for (const [bare, grouped] of GROUPINGS) {
    assert.deepEqual(shape(bare), shape(grouped), bare);
  }
});

test("a tag takes one argument, and only where it is written", () => {
  assert.equal(shape("('A) b").kind, "EnumVariant");
  assert.equal(shape("'A b c").callee.kind, "EnumTag");
  assert.equal(shape("('A b) c").callee.kind, "EnumVariant");
});

test("a forall binds through types but not into contracts", () => {
  const { domain, codomain } = shape("forall a. {x : Array a} -> {_ | a}").body;
  assert.equal(domain.rows[0].type.element.kind, "TypeVariable");
  assert.equal(codomain.value.kind, "Variable");
});

test("annotations combine: the highest priority, the first doc and the first type", () => {
  const { metadata } = shape('{a | priority 2 | default | priority 1.5 | doc "x" | doc "y" : A : B = 1}').fields[0];
  assert.deepEqual([metadata.priority.text, metadata.doc, metadata.type.name], ["2", "x", "A"]);
  assert.deepEqual(metadata.contracts, [{ kind: "Variable", name: "B" }]);
});

test("a node's span leaves out its own parentheses but holds its parts'", () => {
  const text = " ((a) + (b)) ";
  const { start, end } = parse(text);
  assert.equal(text.slice(start, end), "(a) + (b)");
});

test("looking ahead does not list a comment twice", () => {
  assert.equal(parseSource('fun a # 1\n => "# %{ # 2\n (- # 3\n a) }"').comments.length, 3);
});

test("lists the multi-line strings, nested ones and documentation too", () => {
  const text = '{a | doc m%"d"% = b-s%"%{m%"c"%}"% ++ "e"}';
  const strings = parseSource(text).multiLineStrings.map(({ start, end }) => text.slice(start, end));
  assert.deepEqual(strings, ['m%"d"%', 'm%"c"%', 'b-s%"%{m%"c"%}"%']);
});

test("strings have the values that Nickel gives them", () => {
  for (const [text, expected] of STRINGS) {
    assert.deepEqual(chunksOf(text), expected, JSON.stringify(text));
  }
});

test("numbers are exact", () => {
  assert.deepEqual(["0x1e", "1.50e2", "-0b11", "0.0"].map(numberValue), [30, 150, -3, 0]);
  assert.deepEqual(numberValue("0.75"), { numerator: 3n, denominator: 4n });
  assert.deepEqual(numberValue("9007199254740993"), { numerator: 9007199254740993n, denominator: 1n });
  const sorted = ["-1e999999999", "-2", "-1.5", "0", ".09", "0.1", "9", "0xA", "1e999999999"];
  assert.deepEqual(sorted.toReversed().sort(compareNumbers), sorted);
});
