import { ParseError, placeAt } from "../../errors/index.js";
import { firstError, MISSING, textOf, type Tree, typeName } from "./tree.js";

export function syntaxError(tree: Tree): ParseError {
  const node = firstError(tree);
  const found = textOf(tree, node).split("\n", 1)[0].slice(0, 30);
  const message = tree.flags[node] & MISSING ? `expected \`${typeName(tree, node)}\`` : `cannot parse \`${found}\``;
  return new ParseError(message, placeAt(tree.text, tree.start[node]));
}
