// Makes a random query pattern from the shape of some node of a tree, so that it is likely to match.
import { isNamed, type Tree, typeName } from "../../src/core/engine/syntax/tree.js";
import type { Choices } from "../properties/choices.js";

/** Every form of the query language occurs: fields, anchors, choices, siblings, quantifiers and predicates. */
export function patternFrom(tree: Tree, choices: Choices) {
  let captures = 0;
  const quantifies = choices.oneIn(2);
  const childrenOf = (node: number) => {
    const children: number[] = [];
    for (let child = node + 1; child < tree.after[node]; child = tree.after[child]) children.push(child);
    return children;
  };
  const siblingOf = (node: number) => (node === 0 ? 0 : choices.pick(childrenOf(tree.parent[node])));
  const sometimes = (times: number, text: string) => (choices.oneIn(times) ? text : "");
  const capture = () => (choices.oneIn(2) ? ` @_${choices.oneIn(8) ? 0 : captures++}` : "");
  const predicate = () => sometimes(10, ' (#query_name! "any")');
  const field = (node: number) =>
    tree.field[node] ? sometimes(2, `${tree.vocabulary.fieldNames[tree.field[node]]}: `) : "";

  const bare = (node: number) => {
    if (!isNamed(tree, node)) return choices.oneIn(8) ? "_" : JSON.stringify(typeName(tree, node));
    return choices.oneIn(12) ? "_" : `(${choices.oneIn(6) ? "_" : typeName(tree, node)})`;
  };
  const quantified = (node: number) => {
    const item = choices.run(
      () => bare(node),
      () => bare(node),
      () => choices.pick(["(comment)", '","']),
      () => (choices.oneIn(2) ? `[${bare(node)} (comment)]` : shape(node, 1)),
    );
    return `${item}${choices.pick(["?", "*", "+"])}${capture()}`;
  };
  const list = (parent: number, depth: number) => {
    const children = childrenOf(parent);
    const chosen = children.slice(choices.oneIn(3) ? choices.below(children.length || 1) : 0);
    const parts = chosen
      .filter(() => !choices.oneIn(2))
      .slice(0, 3)
      .map((child) => {
        const item = quantifies && choices.oneIn(3) ? quantified(child) : option(child, depth - 1);
        const grouped = choices.oneIn(30) ? `(${item})` : item;
        return `${sometimes(quantifies ? 3 : 4, ". ")}${predicate()} ${field(child)}${grouped}`;
      });
    return `${parts.join(" ")}${predicate()}${parts.length > 0 ? sometimes(5, " .") : ""}`;
  };
  const shape = (node: number, depth: number): string => {
    if (depth === 0 || !isNamed(tree, node) || (depth < 3 && choices.oneIn(4))) return bare(node);
    return `(${choices.oneIn(6) ? "_" : typeName(tree, node)} ${list(node, depth)}${sometimes(12, " !t2")})`;
  };
  const option = (node: number, depth: number): string => {
    if (node === 0 || !choices.oneIn(6)) return shape(node, depth) + capture();
    const options = [node, siblingOf(node)].map((one) => sometimes(8, field(one)) + option(one, depth));
    return `[${options.join(" ")}]${capture()}`;
  };

  const branching = Array.from({ length: tree.size }, (_, node) => node).filter((node) => childrenOf(node).length > 1);
  const parent = branching.length > 0 ? choices.pick(branching) : 0;
  const child = choices.pick(childrenOf(parent)) ?? 0;
  const rooted = () => `${option(parent, 3)}${sometimes(4, " @_root") || capture()}`;
  const pattern = choices.run(
    rooted,
    rooted,
    rooted,
    () => `${field(child)}${quantifies ? quantified(child) : option(child, 2)} @_root`,
    () => `(${list(parent, 2)})`,
  );
  return choices.oneIn(6) ? `${sometimes(4, field(parent))}(${pattern}${predicate()})${capture()}` : pattern;
}
