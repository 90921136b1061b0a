// The engine reads trees and matches the built-in queries by itself. Both must agree with web-tree-sitter.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Node } from "web-tree-sitter";
import { BUILT_IN_STYLES, OPT_OUT_QUERY, readyMadeRules, shippedPath } from "../../src/format/assets.js";
import { compileStyle, type Grammar, type Style } from "../../src/engine/index.js";
import { withParsed } from "../../src/engine/syntax/grammar.js";
import { isExtra, isNamed, MISSING, typeName } from "../../src/engine/syntax/tree.js";
import { loadStyle } from "../../src/format/load-style.js";
import { DEFAULT_SETTINGS } from "../../src/format/settings.js";
import { PROJECT_ROOT } from "../support/commands.js";
import { TOY_GRAMMAR, TOY_STYLE } from "./toy.js";

const SAMPLES = ["grammar", "styles"].flatMap((area) => {
  const folder = join(PROJECT_ROOT, "test-fixtures", area);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ncl"));
  return names.map((name) => readFileSync(join(folder, name), "utf8"));
});
const { grammar: nickel } = await loadStyle(DEFAULT_SETTINGS);

function nodesByCursor(root: Node) {
  const cursor = root.walk();
  const nodes = [];
  for (let isDone = false; !isDone; ) {
    const { type, isNamed, isExtra, isMissing, startIndex, endIndex, descendantCount } = cursor.currentNode;
    nodes.push([type, cursor.currentFieldName, isNamed, isExtra, isMissing, startIndex, endIndex, descendantCount]);
    if (cursor.gotoFirstChild()) continue;
    while (!isDone && !cursor.gotoNextSibling()) isDone = !cursor.gotoParent();
  }
  return nodes;
}

function assertSameTree(grammar: Grammar, text: string) {
  withParsed(grammar, text, true, (tree, native) => {
    const nodes = Array.from({ length: tree.size }, (_, node) => [
      typeName(tree, node),
      tree.field[node] === 0 ? null : tree.vocabulary.fieldNames[tree.field[node]],
      isNamed(tree, node),
      isExtra(tree, node),
      (tree.flags[node] & MISSING) !== 0,
      tree.start[node],
      tree.end[node],
      tree.after[node] - node,
    ]);
    assert.deepEqual(nodes, nodesByCursor(native!.root));
    assert.equal(tree.hasError, native!.root.hasError);
  });
}

test("the tree read from memory is the one that a cursor walks", async () => {
  const awkward = ["", "\n", "{ a = [1, 2 }", "let a = in", `"é😀"${" ".repeat(300)}${"x".repeat(300)}`, `[${"1,".repeat(500)}]`];
  for (const text of [...SAMPLES, ...awkward]) assertSameTree(nickel, text);
  const toy = await loadStyle({ ...DEFAULT_SETTINGS, grammar: TOY_GRAMMAR, style: TOY_STYLE });
  assertSameTree(toy.grammar, "a = #0af; /* b */ c = { d = [e, <f>] } g = ]");
});

function matchesOf({ grammar, rules, matchers }: Style, text: string) {
  const found: string[] = [];
  withParsed(grammar, text, true, (tree, native) => {
    for (const matcher of matchers) {
      matcher.run(tree, native, (rule, { size, capture, node }) => {
        const captures = capture.slice(0, size).map((id, index) => `${rules[rule].captureNames[id]}=${node[index]}`);
        found.push(`${rule} ${rules[rule].name}: ${captures.sort().join(" ")}`);
      });
    }
  });
  return found.sort();
}

test("the built-in queries match the same under tree-sitter's query engine", () => {
  const files = [OPT_OUT_QUERY, ...BUILT_IN_STYLES.get("compact")!, ...readyMadeRules().values()].map(shippedPath);
  const [direct, native] = [true, false].map((isBuiltIn) =>
    compileStyle(nickel, files.map((file) => ({ file, text: readFileSync(file, "utf8"), isBuiltIn })), { reflows: true }),
  );
  assert.ok(SAMPLES.length > 10);
  for (const text of SAMPLES) assert.deepEqual(matchesOf(direct, text), matchesOf(native, text));
});
