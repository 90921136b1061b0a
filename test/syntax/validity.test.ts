// Each verdict here is that of `nickel pprint-ast` 1.18.
import assert from "node:assert/strict";
import { test } from "node:test";
import { NickelSyntaxError, parse, parseFieldPath, parseSource } from "../../src-eval/syntax/index.js";

const VALID = [
  "{a: Number; e}", "{;Dyn}", "[|'a,;a|]", "[||]", "{a: Number, a = 1}", "{..}", "{a, ..}", "{_ : forall a. a}",
  "{include doc}", "{include [a, force,]}", "{include = 1}", "{include.a = 1}", "{include a : Number}",
  "{doc = 1, default = 1}.default", '{m%"a"% = 1}', 'x.a-s%"k"%', "{a | priority - 0x1 = 1}",
  "let or = 1, as = 2, include = 3, merge = 4, in or", 'let a | doc "x" = 1 in a', "let [a, a] = 1, b = 2 in a",
  "(!)", "(.)", "(|>)", "! - a", "- - a", "a & !b", "a ++ -b", "match {} x", "Array a b", "x | -1", "x : A : B",
  "import a", "import \"a\" as '\"Json\"", "%seq% a b c", "%enum/embed% a b", "a %b% c", "x.1", "1e", "00.1", "'if",
  "match {'A x or 'B x => 1}", "match {'A or => 1}", "match {or or or => 1}", "match {a or x @ 'B y => 1}",
  "match {- 1 => 1}", "fun 'A or => 1", "fun {a : Number | C ? 1 = b, ..r} [c, ..] => a", "forall a a. a",
  '"a\rb"', '"\\u{0}\\x7f\\\'"', '"%{ # note\n a }"', 'm%"a\\"%', 'm%%"a"%"%%', "# a\rb\n1",
];

/** Each with the start of the text that the error points at, and its message. */
const INVALID: [string, string, RegExp][] = [
  ["let in x", "in", /^expected a pattern, found the keyword `in`$/],
  ["let a = 1 a; b", ";", /^expected `in` or `,`, found `;`$/],
  ["{\n  a = [1,\n", "", /^expected an expression, found the end of the file; the `\[` on line 2 is never closed$/],
  ["{a 1}", "1", /^expected `=`, `,` or `}`/],
  ["{if = 1}", "if", /^expected a field name/],
  ["{a | rec default = 1}", "rec", /^expected an expression/],
  ["1 + !a", "!", /needs parentheses/],
  ["a |> fun x => x", "fun", /`fun` needs parentheses/],
  ['import "a" | C', "|", /^expected an operator or the end of the file/],
  ["import \"a\" as 'Raw", "'Raw", /unknown import format/],
  ['import "%{a}"', "%{a}", /cannot contain an interpolation/],
  ["x | default", "default", /only for the fields of a record/],
  ["x | 'a", "'a", /found an enum tag/],
  ["Array [1]", "[1]", /found an array/],
  ["%array/at% a", "", /argument 2 of 2 for `%array\/at%`/],
  ["let {a = b} = 1, b = 2 in a", "b = 2", /bound twice/],
  ["fun {a, a} => a", "a}", /appears twice/],
  ["fun (a) => a", "a)", /can stand in parentheses/],
  ["fun (('A a)) => a", "'A", /can stand in parentheses/],
  ["match {'A as => 1}", "as", /another name/],
  ["match {a or x @ b or c => 1}", "or c", /expected `=>`/],
  ["{a: Number, a: String}", "a: String", /appears twice/],
  ["{a: Number, b = 1}", "a:", /type but no value/],
  ["{a: Number, a.b = 1}", "a:", /type but no value/],
  ["{a: Number, b = 1; r}", "b", /with a tail/],
  ['{"%{a}": Number}', '"', /cannot be interpolated/],
  ["{include a, a.b = 1}", "a.b", /declared a second time/],
  ["forall a. a -> {; a}", "a}", /both a type and the tail of a record type/],
  ["1e1000000000000000000000", "1e", /exponent is too large/],
  ['"\\a"', "\\a", /unknown escape/],
  ['"\\x80"', "\\x", /not an ASCII character/],
  ['"\\u{d800}"', "\\u", /not a Unicode character/],
  ['x "abc', '"abc', /never closed/],
  ['m%"a"%%', '"%%', /more `%`/],
  ["a\u00a0b", "\u00a0", /non-breaking space \(U\+00A0\)/],
  ["“a”", "“", /curly quote/],
  ["1\r+ 2", "\r", /lone carriage return/],
  ["# note\r{ a = 1 }\r", "\r{", /lone carriage return/],
  ['"\ra"', "\r", /lone carriage return/],
  ["\u001b", "\u001b", /^unexpected control character \(U\+001B\)$/],
  ["{\n<<<<<<< HEAD\n  a = 1\n}", "<<<<<<<", /merge conflict marker/],
  ["{\n  a = 1\n<<<<<<< HEAD\n}", "<<<<<<<", /merge conflict marker/],
  ["a\n=======\nb", "=======", /merge conflict marker/],
];

test("accepts the odd corners of the syntax", () => {
  for (const text of VALID) assert.ok(parseSource(text).expr, text);
});

test("rejects what Nickel rejects, with the cause and the place", () => {
  for (const [text, place, message] of INVALID) {
    assert.throws(
      () => parseSource(text),
      (error) => {
        assert.ok(error instanceof NickelSyntaxError, text);
        assert.match(error.message, message, text);
        assert.ok(text.startsWith(place, error.start), `${text} at ${error.start}`);
        return true;
      },
      text,
    );
  }
});

test("a source may be empty, but a program may not", () => {
  assert.deepEqual(parseSource("# a\r\n"), { expr: undefined, comments: [{ start: 0, end: 3 }], multiLineStrings: [] });
  assert.throws(() => parse("# a\n"), /expected an expression/);
});

test("a program's row tails must be bound", () => {
  assert.throws(() => parse("forall r. {x | {; r}}"), /unbound identifier `r`/);
});

test("reads field paths", () => {
  assert.deepEqual(parseFieldPath('a."b c".default'), ["a", "b c", "default"]);
  assert.throws(() => parseFieldPath('a."%{b}"'), /interpolation/);
});
