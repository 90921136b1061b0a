// Makes a random query pattern from the shape of some node of a tree, so that it is likely to match.
import { isNamed, type Tree, typeName } from "../../src/core/engine/syntax/tree.js";
import type { Choices } from "../properties/choices.js";

export function patternFrom(tree: Tree, choices: Choices) {
  let captures = 0;
  const childrenOf = (node: number) => {
    const children: number[] = [];
    for (let child = node + 1; child < tree.after[node]; child = tree.after[child]) children.push(child);
    return children;
  };
  const capture = () => (choices.oneIn(2) ? ` @_${captures++}` : "");

  const shape = (node: number, depth: number): string => {
    if (!isNamed(tree, node)) return choices.oneIn(8) ? "_" : JSON.stringify(typeName(tree, node));
    if (depth < 3 && choices.oneIn(12)) return "_";
    const chosen = depth === 0 ? [] : childrenOf(node).filter(() => !choices.oneIn(2));
    const parts = chosen.slice(0, 3).map((child) => {
      const field = tree.field[child] && choices.oneIn(2) ? `${tree.vocabulary.fieldNames[tree.field[child]]}: ` : "";
      return `${choices.oneIn(4) ? ". " : ""}${field}${option(child, depth - 1)}`;
    });
    const end = parts.length > 0 && choices.oneIn(5) ? " ." : choices.oneIn(12) ? " !t2" : "";
    return `(${choices.oneIn(6) ? "_" : typeName(tree, node)} ${parts.join(" ")}${end})`;
  };
  const option = (node: number, depth: number): string => {
    if (node === 0 || !choices.oneIn(6)) return shape(node, depth) + capture();
    const other = choices.pick(childrenOf(tree.parent[node]));
    return `[${shape(node, depth)}${capture()} ${shape(other, depth)}${capture()}]${capture()}`;
  };

  const branching = Array.from({ length: tree.size }, (_, node) => node).filter((node) => childrenOf(node).length > 1);
  return `${option(branching.length > 0 ? choices.pick(branching) : 0, 3)} @_root`;
}
