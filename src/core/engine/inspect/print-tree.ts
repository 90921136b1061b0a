import type { Style } from "../query/style.js";
import { hasChildren, isNamed, MISSING, type NodeId, textOf, type Tree, typeName } from "../syntax/tree.js";

/** Past this depth the lines of a tree are indented no further, or a long chain would print gigabytes of blanks. */
const MAX_SHOWN_DEPTH = 200;

/** One line for each node: its field, its type as a query spells it, its range, and a token's text. */
export function printTree(style: Style, text: string): string {
  const tree = style.grammar.parse(text);
  const positionAt = positions(text);
  const depths = new Int32Array(tree.size);
  const lines: string[] = [];
  for (let node = 0; node < tree.size; node++) {
    depths[node] = node === 0 ? 0 : depths[tree.parent[node]] + 1;
    const field = tree.field[node] === 0 ? "" : `${tree.vocabulary.fieldNames[tree.field[node]]}: `;
    const type = isNamed(tree, node) ? `(${typeName(tree, node)})` : JSON.stringify(typeName(tree, node));
    const content = isNamed(tree, node) && !hasChildren(tree, node) ? ` ${quote(tree, node)}` : "";
    const range = `${positionAt(tree.start[node])}-${positionAt(tree.end[node])}`;
    const missing = tree.flags[node] & MISSING ? " MISSING" : "";
    lines.push(`${"  ".repeat(Math.min(depths[node], MAX_SHOWN_DEPTH))}${field}${type} ${range}${content}${missing}\n`);
  }
  return lines.join("");
}

function positions(text: string): (offset: number) => string {
  const lines = new Int32Array(text.length + 1);
  const columns = new Int32Array(text.length + 1);
  let [offset, line, column] = [0, 1, 1];
  for (const char of `${text} `) {
    [lines[offset], columns[offset]] = [line, column];
    [line, column] = char === "\n" ? [line + 1, 1] : [line, column + 1];
    offset += char.length;
  }
  return (at) => `${lines[at]}:${columns[at]}`;
}

export function quote(tree: Tree, node: NodeId): string {
  const chars = [...textOf(tree, node).slice(0, 90)];
  return JSON.stringify(chars.length > 40 ? `${chars.slice(0, 40).join("")}…` : chars.join(""));
}
