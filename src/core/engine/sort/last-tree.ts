import type { Style } from "../query/style.js";
import type { Tree } from "../syntax/tree.js";

/** The same style. If a rule sorts, its grammar remembers the last tree, since the layout parses what sorting just did. */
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
