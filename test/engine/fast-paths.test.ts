// The engine parses Nickel, and matches most queries, without web-tree-sitter. Both must agree with it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { BUILT_IN_STYLES, OPT_OUT_QUERY, readyMadeRules, shippedPath } from "../../src/core/format/assets.js";
import { rulesIn } from "../../src/core/engine/index.js";
import { directMatcher } from "../../src/core/engine/query/direct-matcher.js";
import { nativeMatcher } from "../../src/core/engine/query/native-matcher.js";
import { ProvenPatterns } from "../../src/core/engine/query/proven.js";
import { parseWithLibrary } from "../../src/core/engine/syntax/library.js";
import { loadStyle } from "../../src/core/format/load-style.js";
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
const STYLES = BUILT_IN_STYLES.get("compact")!.map(read);

test("the built-in queries match the same under tree-sitter's query engine", () => {
  assert.ok(SAMPLES.length > 10);
  for (const source of [...STYLES, ...[OPT_OUT_QUERY, ...readyMadeRules().values()].map(read)]) {
    assertSameMatches(source, SAMPLES);
  }
});

test("so does any other pattern that is given to the direct matcher", () => {
  const proven = new ProvenPatterns(STYLES);
  checkProperty(fc.tuple(fc.noBias(fc.constantFrom(...SAMPLES)), choiceList(120)), ([text, numbers]) => {
    const source = { file: "any.scm", text: patternFrom(grammar.parse(text), new Choices(numbers)) };
    fc.pre(rulesIn(grammar, source).every((rule) => proven.suitsDirectMatcher(rule)));
    try {
      assertSameMatches(source, [text]);
    } catch (error) {
      fc.pre(!/can never match/.test((error as Error).message));
      throw error;
    }
  });
});
