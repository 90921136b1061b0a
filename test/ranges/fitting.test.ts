// Selected lines fit the lines around them.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { NEW_LINE, pairLines } from "../../src/core/ranges/line-diff.js";
import { formatLines } from "../../src/core/ranges/lines.js";
import { formatSince } from "../../src/core/ranges/since.js";
import "../support/commands.js";

const load = (settings = {}) => loadFormatter({ ...DEFAULT_SETTINGS, ...settings });
const standard = await load();
const compact = await load({ style: "compact" });
const lenient = await load({ style: "lenient" });
const aligned = await load({ enable: ["align-fields", "trailing-commas"] });

/** A line that starts with "-" is selected, one with "+" is expected in its place, and one with "=" is both. */
const CASES: [string, string, typeof standard?][] = [
  ["a file indented by four", " {⏎     a = 1,⏎-  b=2,⏎+    b = 2,⏎ }"],
  ["a file indented by tabs", " {⏎-a=1,⏎+\ta = 1,⏎ \tb = 2,⏎ }"],
  [
    "a new block takes the file's step",
    " {⏎     a = 1,⏎-b={c=1,⏎-d=2},⏎+    b = {⏎+        c = 1,⏎+        d = 2⏎+    },⏎ }",
  ],
  ["a record after an arrow", " {⏎   f = fun x => base & {⏎     a = 1,⏎-    b=2,⏎+    b = 2,⏎   },⏎ }"],
  ["its only field", " {⏎   f = fun x => base & {⏎-b=2,⏎+    b = 2,⏎   },⏎ }"],
  ["its first line", " {⏎-  f=fun x=>base&{⏎+  f = fun x => base & {⏎     a = 1,⏎   },⏎ }"],
  ["its last line", " {⏎   f = fun x => base & {⏎     a = 1,⏎-      } ,⏎+  },⏎ }"],
  ["the first row of an array", "-[1,9,⏎+[1, 9,⏎  3, 4]"],
  ["the last row of an array", " [1, 9,⏎- 3,4]⏎+ 3, 4]"],
  ["an array that is selected whole", " let a=1 in⏎-[1, 9,⏎- 3, 4]⏎+[⏎+  1,⏎+  9,⏎+  3,⏎+  4⏎+]"],
  ["two fields on a line, among fields on their own", " {⏎    a=1,⏎-   b=2,c=3,⏎+   b = 2,⏎+   c = 3,⏎ }"],
  ["one link of a chain", "-a&b&⏎+a & b &⏎ c & d"],
  ["the end of a binding whose start stays", " let x = f 1⏎   [⏎     1⏎-  ]in⏎+  ] in⏎ x"],
  ["commas first", "    { a = 1⏎-, b=2⏎+   , b = 2⏎    , c = 3⏎    }", aligned],
  ["a body that its author indents", " let a = 1 in⏎-    f  {⏎+    f {⏎         b = 1⏎     }"],
  ["a stray neighbour is no guide", " {⏎   a = 1,⏎   b = 2,⏎ c = 3,⏎-     d = 4,⏎+  d = 4,⏎ }"],
  ["nor is a comment", " {⏎ # a = 1,⏎-b = 2,⏎+    b = 2,⏎     c = 3,⏎ }"],
  ["a comment goes with the code below", " {⏎     a = 1,⏎-# Why⏎+    # Why⏎     b = 2,⏎ }"],
  ["a row of a table", " [⏎   aa, bb,  cc, dd,⏎   ee, fff, gg, hh,⏎=      ii,  jj,⏎ ]"],
  [
    "a row where the style would put it",
    " {⏎   a = [⏎         11,         14, 15, 16, 17,⏎=    30, 31, 32, 33, 34,⏎   ]⏎ }",
  ],
  ["a row at the margin that lines up by chance", " {⏎   a = [⏎     10, 11, 12,⏎-16, 17, 18,⏎+    16, 17, 18,⏎   ]⏎ }"],
  ["bindings above rows that are not indented", " {⏎=  keys =⏎=    let m = 1 in⏎=  [⏎   1, 2,⏎   3, 4,⏎   ]⏎ }"],
  ["a bracket at the margin", " {⏎   a = f⏎-{⏎+  {⏎     b = 1,⏎   }⏎ }"],
  [
    "a line at the margin that the style would join",
    " {⏎   f : T =⏎-fun x => {⏎+    fun x => {⏎       a = 1,⏎     }⏎ }",
  ],
  ["a bracket whose partner is at the margin too", " {⏎   a =⏎={⏎   b = 1,⏎ }⏎ }"],
  ["a bracket at the margin, in a binding", " let f = fun⏎-{⏎+  {⏎     a,⏎   } => a in f", compact],
  ["above a value on its own line", " {⏎-a,⏎-b | T⏎+  a,⏎+  b | T⏎     = {⏎       c = 1,⏎     },⏎ }", compact],
  ["brackets that the style would join", " {⏎   a = [⏎     {⏎       b = 1,⏎     }⏎-]⏎+  ]⏎ }", compact],
  ["a function that ends in a deeper bracket", " f⏎   (⏎=    fun x =>⏎       {⏎         a = 1,⏎       }⏎   )"],
  ["the end of a binding, right below its start", " {⏎   a =⏎     let b = 1⏎-in⏎+    in⏎     b⏎ }"],
  ["an operator in the lenient style", " {⏎     a = b⏎-    |> c⏎+        |> c⏎         |> d,⏎ }", lenient],
  ["rows that line up with it", " [⏎= aa, bb, cc, dd, ee,⏎=     ff, gg, hh, ii,⏎          jj, kk,⏎ ]", compact],
  ["code that is commented out", " {⏎ # a = 1,⏎=# b = 2,⏎=# c = 3,⏎     d = 4,⏎ }"],
  ["fields that the author aligns", " {⏎   a    = 1,⏎-  bc    =2,⏎+  bc   = 2,⏎   defg = 3,⏎ }"],
  ["padding that matches nothing", " {⏎   a=1,⏎-  b     = 2,⏎+  b = 2,⏎ }"],
  ["align-fields among unaligned fields", " {⏎   a = 1,⏎-  bb=2,⏎+  bb = 2,⏎   long = 3,⏎ }", aligned],
  ["align-fields among aligned fields", " {⏎     a    = 1,⏎-bb=2,⏎+    bb   = 2,⏎     long = 3,⏎ }", aligned],
  ["align-fields with a longer field", " {⏎   aa = 1,⏎=  b = 2,⏎=  longer = 3,⏎ }", aligned],
  [
    "a string moves with its line",
    ' {⏎     a = 1,⏎-b = m%"⏎-x⏎- y⏎-"%,⏎+    b = m%"⏎+        x⏎+         y⏎+    "%,⏎ }',
    compact,
  ],
  ["the line on which a string starts", ' {⏎-  a=m%"⏎+  a = m%"⏎   x⏎   "%   ,⏎ }'],
  ["the line on which it ends", ' {⏎   a=m%"⏎   x⏎-  "%   ,⏎+  "%,⏎ }'],
  ["lines that are to be kept", " {⏎     a = 1,⏎     # fmt: off⏎=  b   = 2,⏎     # fmt: on⏎     c=3,⏎ }"],
];

for (const [name, sketch, formatter = standard] of CASES) {
  test(name, () => {
    const side = (marks: string) => sketch.split("⏎").filter((line) => marks.includes(line[0]));
    const selectionOf = (lines: string[]) =>
      lines.flatMap((line, index) => (line[0] === " " ? [] : [{ from: index + 1, to: index + 1 }]));
    const [before, after] = [side(" -="), side(" +=")];
    for (const end of ["\n", "\r\n"]) {
      const [input, expected] = [before, after].map((lines) => lines.map((line) => line.slice(1) + end).join(""));
      assert.equal(formatLines(formatter, input, selectionOf(before)).text, expected);
      assert.equal(formatLines(formatter, expected, selectionOf(after)).text, expected);
    }
  });
}

const BY_HAND = `let base = { port = 80,
             host = "h" } in
let pick = fun x => match {
    'A => [1, 2,
           3, 4],
    _  => if x then 1 else
        2,
} in
{
    # The services
    web   = base & {
        name = "web",
        tags = ["a"]
            |> std.array.map (fun tag => {
                id = tag }),
    },
    notes = m%"
        text
    "%,
}
`.split(/(?<=\n)/);

test("after any edit, only changed lines change, and a second run changes nothing", () => {
  const edit = fc.record({ line: fc.nat(BY_HAND.length - 1), indent: fc.nat(9), squeezes: fc.boolean() });
  const property = fc.property(
    fc.array(edit, { maxLength: 6 }),
    fc.constantFrom(standard, compact, aligned),
    (edits, formatter) => {
      const lines = [...BY_HAND];
      for (const { line, indent, squeezes } of edits) {
        lines[line] = " ".repeat(indent) + lines[line].trimStart().replace(/ ([=&]>?) /g, squeezes ? "$1" : "  $1  ");
      }
      const earlier = BY_HAND.join("");
      const { text } = formatSince(formatter, lines.join(""), earlier);
      assert.equal(formatSince(formatter, text, earlier).text, text);
      const untouched = lines.filter((line, index) => line === BY_HAND[index]).join("");
      assert.ok(!pairLines(text, untouched).includes(NEW_LINE));
    },
  );
  fc.assert(property, { numRuns: 150, seed: 1 });
});

test("a new block is told from its old twin by its indentation", () => {
  const block = (name: string) => `  {\n    ${name} = 1,\n  },\n`;
  const pairs = pairLines(`[\n${block("a")}]\n`, `[\n${block("b")}${block("a")}]\n`);
  assert.deepEqual(pairs, [0, NEW_LINE, NEW_LINE, NEW_LINE, 1, 2, 3, 4]);
});

test("a text whose lines have all moved has no new line", () => {
  const lines = Array.from({ length: 4000 }, (_, index) => `${index},\n`);
  assert.deepEqual(pairLines(lines.join(""), ["new\n", ...lines.toReversed()].join("")).slice(0, 3), [
    NEW_LINE,
    3999,
    3998,
  ]);
});
