import type { Style } from "../query/style.js";
import type { Tree } from "../syntax/tree.js";

/** The style with a grammar that keeps its last tree, if a rule sorts. Sorting and the layout often parse the same text. */
export function sharingTrees(style: Style): Style {
  if (style.sortMatchers === undefined) return style;
  const { grammar } = style;
  let last: Tree | undefined;
  const parse = (text: string): Tree => {
    if (last?.text === text) return last;
    // The old tree may be collected while the new one is built.
    last = undefined;
    return (last = grammar.parse(text));
  };
  return { ...style, grammar: { ...grammar, parse } };
}
