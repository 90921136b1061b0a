// Users' queries depend on these shapes. After a deliberate change, UPDATE_TREES=1 rewrites the .tree files.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import type { Node } from "web-tree-sitter";
import { GROUPINGS } from "./groupings.js";
import { withTree } from "./parser.js";

const FIXTURES = new URL("../../test-fixtures/grammar/", import.meta.url);

/** One node a line, except that an only child follows its parent after a `>`. */
function outline(node: Node, indent = ""): string {
  const text = JSON.stringify(node.text);
  if (node.childCount === 0) return node.isNamed ? `${node.type} ${text}` : text;
  const children = node.children.map((child, index) => {
    const field = node.fieldNameForChild(index);
    return (field ? `${field}: ` : "") + outline(child, node.childCount === 1 ? indent : `${indent}  `);
  });
  return children.length === 1 ? `${node.type} > ${children[0]}` : [node.type, ...children].join(`\n${indent}  `);
}

for (const name of readdirSync(FIXTURES).filter((name) => name.endsWith(".ncl"))) {
  test(`the tree of ${name}`, () => {
    const actual = `${withTree(readFileSync(new URL(name, FIXTURES), "utf8"), outline)}\n`;
    const expectedFile = new URL(name.replace(/ncl$/, "tree"), FIXTURES);
    if (process.env.UPDATE_TREES) writeFileSync(expectedFile, actual);
    assert.equal(actual, readFileSync(expectedFile, "utf8"));
  });
}

function grouping(node: Node): string {
  if (node.childCount === 0) return node.text;
  const parts = node.children.map(grouping);
  return parts.length === 1 ? parts[0] : `(${parts.join(" ")})`;
}

for (const [source, expected] of GROUPINGS) {
  test(`${source} groups as Nickel groups it`, () => assert.equal(withTree(source, grouping), expected));
}

const tokens = (node: Node): string[] => (node.childCount === 0 ? [node.text] : node.children.flatMap(tokens));

for (const expected of [
  ['m%"', '"', "%", "%{", "x", "}", '"%'],
  ['m%"', '"', "%{", "x", "}", '"', '"%'],
  ['m%%"', '"', "%", "{x}", '"%%'],
  ['m%%"', "%", "%", "%", " ", "%", "%", "%%{", "x", "}", '"%%'],
  ['m%"', "C:\\", '"%'],
  ['m%"', "\\", "%{", "x", "}", " \n ", '"%'],
  ['m%"', "# a\0b", '"%'],
  ['m%%"', "%%{", 'm%"', "a", '"%', "}", '"', "%", '"%%'],
  ['"', "  ", "%{", "x", "}", "\n", '"'],
  ['"', "%", "%{", "x", "}", "\\%", "{", '"'],
  ['"', "\0 # a\0", '"'],
  [`m${"%".repeat(300)}"`, "a", `"${"%".repeat(300)}`],
  ["# a\0b\rc", "1"],
]) {
  const source = expected.join(expected[0].startsWith("#") ? "\r\n" : "");
  test(`the tokens of ${JSON.stringify(source.slice(0, 40))}`, () =>
    assert.deepEqual(withTree(source, tokens), expected));
}
