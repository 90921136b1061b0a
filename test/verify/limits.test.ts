import assert from "node:assert/strict";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { MAX_BRACKET_DEPTH, MAX_CHAIN_LENGTH, MAX_SOURCE_LENGTH } from "../../src-eval/syntax/limits.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { loadVerifier } from "../../src/core/verify/index.js";
import { CHAINED, NESTED } from "../support/deep-programs.js";

const verifier = await loadVerifier(DEFAULT_SETTINGS);

function assertChecked(text, name) {
  const source = verifier.read(text);
  verifier.confirm(source, ` ${text}`);
  assert.throws(() => verifier.confirm(source, text.replace("x", "y")), { name: "MeaningError" }, name);
}

test("the check reaches the bottom of the deepest brackets, and refuses one level more", () => {
  for (const [name, make] of Object.entries(NESTED)) {
    assertChecked(make(MAX_BRACKET_DEPTH), name);
    assert.throws(() => verifier.read(make(MAX_BRACKET_DEPTH + 1)), /LimitError.*1,010 levels/, name);
  }
});

test("the check reaches the end of a long chain, and refuses one past the limit", () => {
  for (const [name, make] of Object.entries(CHAINED)) {
    assertChecked(make(10_000), name);
    assert.throws(() => verifier.read(make(MAX_CHAIN_LENGTH + 1)), /LimitError.*16,384 links/, name);
  }
});

test("chains inside each other count together, and chains side by side do not", () => {
  const sum = CHAINED.sums(10_000);
  assert.throws(() => verifier.read(`[${sum}] + ${sum}`), { name: "LimitError" });
  assert.throws(() => verifier.read(CHAINED.lets(10_000).replace("x", sum)), { name: "LimitError" });
  assertChecked(`[${sum}, ${sum}]`, "siblings");
});

test("comments and type variables survive nesting that is too deep for the stack", () => {
  const text = `${"f { # c\n a = let y | g (forall r. {; r}) ".repeat(1000)}x${" = 1 in y } # d\n".repeat(1000)}`;
  const starts = [...text.matchAll(/#/g)].map(({ index }) => index);
  assert.deepEqual(
    verifier.read(text).comments.map(({ start }) => start),
    starts,
  );
});

test("a large text is read whole, and refused for a limit near its end", () => {
  const filler = `"${"a".repeat(5 * 2 ** 20)}"`;
  assertChecked(`{ a : A, a = [${filler}, x] }`, "large");
  assert.throws(() => verifier.read(`[${filler}, ${NESTED.arrays(MAX_BRACKET_DEPTH)}]`), /LimitError.*1,010/);
});

test("refuses more expressions than the syntax tree could hold, before building it", () => {
  assert.throws(() => verifier.prepare(`[${"1,".repeat(2_500_000)}]`), /LimitError.*2,500,000/);
  verifier.prepare(`[${"1,".repeat(2_499_999)}]`);
});

test("refuses a text past the size limit, but not an output that indentation makes so large", () => {
  assert.throws(() => verifier.read(" ".repeat(MAX_SOURCE_LENGTH + 1)), /LimitError.*16 MB/);
  verifier.confirm(verifier.read("x"), `${" ".repeat(MAX_SOURCE_LENGTH)}x`);
});
