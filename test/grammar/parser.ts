import { fileURLToPath } from "node:url";
import { Language, Parser, type Node } from "web-tree-sitter";

export const GRAMMAR_FILE = fileURLToPath(new URL("../../grammar/tree-sitter-nickel.wasm", import.meta.url));

await Parser.init();
const parser = new Parser().setLanguage(await Language.load(GRAMMAR_FILE));

export function withTree<Result>(text: string, use: (root: Node) => Result): Result {
  const tree = parser.parse(text)!;
  try {
    return use(tree.rootNode);
  } finally {
    tree.delete();
  }
}

export const isGrammatical = (text: string) => withTree(text, (root) => !root.hasError);
