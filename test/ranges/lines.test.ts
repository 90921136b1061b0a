import assert from "node:assert/strict";
import { test } from "node:test";
import { loadFormatter } from "../../src/core/format/formatter.js";
import { formatLines } from "../../src/core/ranges/lines.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { toyFormatter } from "../engine/toy.js";
import { scratch } from "../support/scratch.js";

const standard = await loadFormatter(DEFAULT_SETTINGS);
const lines = (text: string, from: number, to: number, formatter = standard) =>
  formatLines(formatter, text, { from, to }).text;

const MESSY = "{  \na=1,  \n\n\n\nb=[1,\n2],\n   c=3}";

test("changes the lines in the range and no others", () => {
  assert.equal(lines(MESSY, 2, 2), "{  \na = 1,\n\n\n\nb=[1,\n2],\n   c=3}");
  assert.equal(lines(MESSY, 3, 5), "{  \na=1,  \n\nb=[1,\n2],\n   c=3}");
  assert.equal(lines(MESSY, 6, 7), "{  \na=1,  \n\n\n\nb = [\n  1,\n  2\n],\n   c=3}");
  assert.equal(lines(MESSY, 8, 99), "{  \na=1,  \n\n\n\nb=[1,\n2],\nc = 3\n}\n");
  assert.equal(lines(MESSY, 20, 30), MESSY);
  assert.equal(lines(MESSY, 1, 8), standard.format(MESSY).text);
});

test("keeps what lies outside byte for byte, for every range and both line endings", () => {
  const source = 'let f=fun x\n=>x in  # c\n\n\n{a\n=f\n1\n,b=m%"\n x\n"%,c={\n\n}}\n\n';
  for (const text of [source, source.replaceAll("\n", "\r\n")]) {
    const all = text.split(/(?<=\n)/);
    for (let from = 1; from <= all.length; from++) {
      for (let to = from; to <= all.length; to++) {
        const result = lines(text, from, to);
        const [head, tail] = [all.slice(0, from - 1).join(""), all.slice(to).join("")];
        assert.ok(result.startsWith(head) && result.endsWith(tail), `${from}:${to}`);
        assert.match(result.slice(head.length, result.length - tail.length), /(^|\n)$/, `${from}:${to}`);
      }
    }
  }
});

test("does not re-indent part of a multi-line string", async () => {
  const compact = await loadFormatter({ ...DEFAULT_SETTINGS, style: "compact" });
  const text = '{\na=m%"\nx\ny\n"%,\n  b=1,\n}\n';
  assert.equal(lines(text, 2, 3, compact), '{\n  a = m%"\nx\ny\n"%,\n  b=1,\n}\n');
  assert.equal(lines(text, 2, 5, compact), '{\n  a = m%"\n    x\n    y\n  "%,\n  b=1,\n}\n');
});

test("refuses a part that means something else, although the whole is fine", async () => {
  const dir = scratch({ "bare.scm": '(atom "(" @delete ")" @delete)' });
  const formatter = await loadFormatter({
    ...DEFAULT_SETTINGS,
    queries: [dir.path("bare.scm")],
    disable: ["parentheses-indent"],
  });
  assert.equal(formatter.format("(1\n)\n").text.trim(), "1");
  assert.throws(() => lines("(1\n)\n", 2, 2, formatter), { name: "MeaningError" });
});

test("ranges add up, in any order, and those that touch count as one", () => {
  const ranges = (...pairs: number[][]) => pairs.map(([from, to]) => ({ from, to }));
  const text = "{\na=1,\nb=2,\nc=3,\n}\n";
  assert.equal(formatLines(standard, text, ranges([4, 4], [2, 2])).text, "{\na = 1,\nb=2,\nc = 3,\n}\n");
  assert.equal(formatLines(standard, text, []).text, text);
  assert.equal(formatLines(standard, MESSY, ranges([5, 5], [3, 4], [4, 4])).text, lines(MESSY, 3, 5));
  assert.equal(formatLines(standard, "{\na=1\n,\nb=2\n}", ranges([2, 2], [3, 3])).text, "{\na = 1,\nb=2\n}");
});

test("a string with a gap between two ranges is left whole", async () => {
  const compact = await loadFormatter({ ...DEFAULT_SETTINGS, style: "compact" });
  const ranges = [1, 4].map((from) => ({ from, to: from + 1 }));
  assert.equal(formatLines(compact, '{\na=m%"\nx\ny\n"%,\n}\n', ranges).text, '{\n  a = m%"\nx\ny\n"%,\n}\n');
});

test("another language is never parsed as Nickel", async () => {
  const toy = await toyFormatter(['(entry "=" @prepend_space @append_space) (entry) @prepend_input_softline']);
  const asNickel = { ...toy, multiLineStrings: standard.multiLineStrings };
  assert.equal(lines("a=b\nc=d\ne=f\n", 2, 2, toy), "a=b\nc = d\ne=f\n");
  assert.throws(() => lines("a=b\nc=d\ne=f\n", 2, 2, asNickel), { name: "ParseError" });
});
