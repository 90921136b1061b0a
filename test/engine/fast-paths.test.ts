// The engine parses Nickel, and matches most queries, without web-tree-sitter. Both must agree with it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { shippedPath } from "../../src/core/format/assets.js";
import { rulesIn } from "../../src/core/engine/index.js";
import { directMatcher } from "../../src/core/engine/query/direct-matcher.js";
import { nativeMatcher } from "../../src/core/engine/query/native-matcher.js";
import { ProvenPatterns } from "../../src/core/engine/query/proven.js";
import { parseWithLibrary } from "../../src/core/engine/syntax/library.js";
import { QueryError } from "../../src/core/errors/index.js";
import { loadStyle } from "../../src/core/format/load-style.js";
import { OPT_OUT_QUERY, readyMadeRules, nickelQueries, withEditions } from "../../src/core/format/query-files.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { choiceList, Choices } from "../properties/choices.js";
import { anyPrograms, checkProperty } from "../properties/run.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { patternFrom } from "./patterns.js";

const SAMPLES = ["grammar", "styles"].flatMap((area) => {
  const folder = join(PROJECT_ROOT, "test-fixtures", area);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ncl"));
  return names.map((name) => readFileSync(join(folder, name), "utf8"));
});
const { grammar } = await loadStyle(DEFAULT_SETTINGS);
const library = await grammar.library();

function assertSameTree(text: string) {
  const flat = grammar.parse(text);
  const native = parseWithLibrary(library, text);
  if (native.hasError) assert.ok(flat.hasError, text);
  else assert.deepEqual({ ...flat, vocabulary: undefined }, { ...native, vocabulary: undefined }, text);
}

test("the flat parser has tree-sitter's vocabulary", () => {
  assert.deepEqual(grammar.vocabulary, library.vocabulary);
});

test("the flat parser gives tree-sitter's tree, and fails where that does", () => {
  const awkward = ["", "\n", " # a\n ", "# a\n1 # b\n\n", "{ a = [1, 2 }", "let a = in", '"a', "a\0", `"é😀" # 😀`];
  const dense = [`[${"1,".repeat(500)}]`, `${"-".repeat(300)}a`, `a ${"# b\n".repeat(300)}`];
  for (const text of [...SAMPLES, ...awkward, ...dense]) assertSameTree(text);
  checkProperty(anyPrograms, ({ text, variation }) => {
    assertSameTree(text);
    const at = variation % (text.length + 1);
    assertSameTree(text.slice(0, at) + text.slice(at + 1 + (variation % 3)));
  });
});

test("so it does where the tables leave a choice, as in `'A or`", () => {
  const words = fc.array(fc.constantFrom("'A", "or", "or", "x", "as", "@", "(", ")", "# c\n", "_"), { maxLength: 7 });
  for (const some of fc.sample(fc.noBias(words), { numRuns: 4000, seed: 1 })) {
    assertSameTree(`match { 'A ${some.join(" ")} => m%"%{match { 'B or 'C => 1 }}"% }`);
  }
});

function assertSameMatches(source: { file: string; text: string }, texts: string[]) {
  const rules = rulesIn(grammar, source).map((rule, index) => ({ rule, index }));
  const matchers = [directMatcher(grammar.vocabulary, rules), nativeMatcher(library, rules, () => true)];
  for (const text of texts) {
    const tree = grammar.parse(text);
    const [direct, native] = matchers.map((matcher) => {
      const found: string[] = [];
      matcher.run(tree, (index, { size, capture, node }) => {
        const captures = capture.slice(0, size).map((id, at) => `${rules[index].rule.captureNames[id]}=${node[at]}`);
        found.push(`${index} ${rules[index].rule.name}: ${captures.sort().join(" ")}`);
      });
      return found.sort();
    });
    assert.deepEqual(direct, native, source.text.slice(0, 500));
  }
  for (const matcher of matchers) matcher.dispose();
}

const read = (name: string) => ({ file: name, text: readFileSync(shippedPath(name), "utf8") });
const STYLES = nickelQueries(DEFAULT_SETTINGS)
  .builtInLayers()
  .map(({ name }) => read(name));

test("the built-in queries match the same under tree-sitter's query engine", () => {
  assert.ok(SAMPLES.length > 10);
  for (const source of [
    ...STYLES,
    ...[OPT_OUT_QUERY, ...readyMadeRules().values()].flatMap((file) => withEditions(file)).map(read),
  ]) {
    assertSameMatches(source, SAMPLES);
  }
});

const proven = new ProvenPatterns(STYLES);
const goesDirect = (text: string) =>
  rulesIn(grammar, { file: "any.scm", text }).every((rule) => proven.suitsDirectMatcher(rule));

/** Short, with lists of every kind and with comments in them, which is where patterns differ. */
const LISTS = [
  "[1, # a\n# b\n2, 3 # c\n, [4, 5,], [], [# d\n], (# e\n6)]",
  "# a\n# b\nlet rec a = 1, # c\nb | A | B = 2 # d\nin # e\nfun x y # f\nz => if # g\na then b else f a b",
  "{ # a\na = 1, b # b\n= # c\n2, # d\n# e\nc | A # f\n| B | default, d.e.f = { x = 1 }, include [a, b], .. }",
  `match { 'A or 'B => 1, # a\n{ a, b ? 1, .. } if c => a + # b\nb * c, _ => "a%{b}c" | forall a b. [| 'A, 'B; a |] }`,
];

function checkPatternsOf(samples: string[], isWanted: (pattern: string) => boolean) {
  checkProperty(fc.tuple(fc.noBias(fc.constantFrom(...samples)), choiceList(150)), ([sample, numbers]) => {
    const text = patternFrom(grammar.parse(sample), new Choices(numbers));
    try {
      fc.pre(isWanted(text) && goesDirect(text));
      assertSameMatches({ file: "any.scm", text }, [sample, ...LISTS]);
    } catch (error) {
      fc.pre(!(error instanceof QueryError));
      throw error;
    }
  });
}

test("so does any other pattern that is given to the direct matcher", () => {
  checkPatternsOf(SAMPLES, () => true);
});

test("also one with a quantifier, with a field on its root, or with an anchor after a predicate", () => {
  checkPatternsOf(LISTS, (pattern) => /[?*+]( |$)/.test(pattern));
  checkPatternsOf(LISTS, (pattern) => /^\(?\w+:|"any"\) *\./.test(pattern));
});

test("a field that repeats is left to tree-sitter, whatever the built-in queries name", () => {
  for (const field of ["terms", "fields", "pats", "cases", "ids", "chunks", "bindings", "anns", "rows", "patterns"]) {
    assert.ok(!goesDirect(`(atom ${field}: (term) @_a)`), field);
  }
});

test("the quantifiers and siblings that queries commonly have need no second parse", () => {
  for (const text of [
    "t2: (term) @_a",
    '(let_in_block "rec"? @_a)',
    "(atom (term)+ @_a)",
    "(uni_record (field_decl)* @_a)",
    "(comment)+ @_a",
    "(comment)* @_a",
    '(atom (term) @_a . ","? @_b)',
    '(atom (term) @_a . ","? @_b . "]")',
    '((match_branch) @_a . ["," (comment)]* @_b)',
    '(atom "[" @_a . (comment)* @_b . (term) @_c)',
    '("," @_a . (comment))',
  ]) {
    assert.ok(goesDirect(text), text);
    assertSameMatches({ file: "any.scm", text }, [...LISTS, ...SAMPLES]);
  }
});
