// The captures on one side of a token act in the order of their matches: a delimiter may go before a line break, or
// after it. The direct matcher's order is not tree-sitter's, but that shows only where two patterns meet at an edit.
import { IntList } from "../int-list.js";
import type { Tree } from "../syntax/tree.js";
import type { Match } from "./filters.js";
import type { Matcher, MatchListener, NumberedRule } from "./matcher.js";
import { editsText } from "./rule.js";

/** Reports the matches of `quick`, except in a tree where their order counts. There, `inOrder` makes the matcher. */
export function keepingEditOrder(quick: Matcher, inOrder: () => Matcher, rules: readonly NumberedRule[]): Matcher {
  if (rules.length === 1) return quick;
  let exact: Matcher | undefined;
  return {
    run(tree, listener): void {
      const replay = recorded(quick, tree);
      if (meetAtAnEdit(replay, tree, rules)) (exact ??= inOrder()).run(tree, listener);
      else replay(listener);
    },
    dispose(): void {
      quick.dispose();
      exact?.dispose();
    },
  };
}

type Replay = (listener: MatchListener) => void;

function recorded(matcher: Matcher, tree: Tree): Replay {
  // For each match: its rule, its size, and then each capture with its node.
  const log = new IntList();
  matcher.run(tree, (rule, { size, capture, node }) => {
    log.push(rule);
    log.push(size);
    for (let index = 0; index < size; index++) {
      log.push(capture[index]);
      log.push(node[index]);
    }
  });
  return (listener) => {
    const { items, length } = log;
    const match: Match = { size: 0, capture: [], node: [] };
    for (let at = 0; at < length;) {
      const rule = items[at++];
      match.size = items[at++];
      for (let index = 0; index < match.size; index++) {
        match.capture[index] = items[at++];
        match.node[index] = items[at++];
      }
      listener(rule, match);
    }
  };
}

/** Whether a pattern that edits has a capture on the same side of a token as another pattern. */
function meetAtAnEdit(replay: Replay, tree: Tree, rules: readonly NumberedRule[]): boolean {
  const byIndex = new Map(rules.map(({ rule, index }) => [index, { rule, edits: editsText(rule) }]));
  /** By side of a token: the pattern that edits there. */
  const editors = new Map<number, number>();
  let meet = false;
  const forEachSide = (ofEditors: boolean, visit: (side: number, pattern: number) => void): void =>
    replay((pattern, match) => {
      const { rule, edits } = byIndex.get(pattern)!;
      if (edits !== ofEditors || !rule.filters.every((passes) => passes(tree, match))) return;
      const names = match.capture.slice(0, match.size).map((capture) => rule.captureNames[capture]);
      if (names.includes("do_nothing")) return;
      names.forEach((name, index) => {
        if (name.startsWith("_")) return;
        // Nodes that start together share an offset, and those that end together share the node after them.
        if (!name.startsWith("append_")) visit(2 * tree.start[match.node[index]], pattern);
        if (!name.startsWith("prepend_")) visit(2 * tree.after[match.node[index]] + 1, pattern);
      });
    });
  const compare = (side: number, pattern: number): void => void (meet ||= (editors.get(side) ?? pattern) !== pattern);
  forEachSide(true, (side, pattern) => {
    compare(side, pattern);
    editors.set(side, pattern);
  });
  if (editors.size > 0 && !meet) forEachSide(false, compare);
  return meet;
}
