// Finds the nodes that a style's rules capture as `@sort`, and their keys.
import { collectMarks, type Marks } from "../plan/marks.js";
import type { Match } from "../query/filters.js";
import type { Rule } from "../query/rule.js";
import { isBuiltIn, type Style } from "../query/style.js";
import { LineIndex } from "../syntax/lines.js";
import { isExtra, isNamed, isWrapper, type NodeId, ROOT, textOf, type Tree } from "../syntax/tree.js";
import { keyPart, type SortKey } from "./keys.js";

const SORT = "sort";
const SORT_KEY = "sort.key";

export interface Item {
  /** The captured node, or the outermost node that only wraps it. */
  node: NodeId;
  key: SortKey;
  rule: Rule;
  ruleIndex: number;
}

export interface Items {
  marks: Marks;
  /** Of several rules that capture one node, the last counts, so a team's rule can give it another key. */
  byNode: ReadonlyMap<NodeId, Item>;
  /**
   * Whether the items and their keys stay the same when the text is reordered or respaced. That holds for the built-in
   * rules. It is not assumed of a team's rule, which may capture only a first child, or have a key with a list in it.
   */
  ignoresOrder: boolean;
}

export function findItems(style: Style, tree: Tree): Items {
  const sortCaptures = style.rules.map(({ captureNames }) => captureNames.indexOf(SORT));
  const keyCaptures = style.rules.map(({ captureNames }) => captureNames.indexOf(SORT_KEY));
  const byNode = new Map<NodeId, Item>();
  const lines = new LineIndex(tree.text);

  function add(ruleIndex: number, captured: NodeId, { size, capture, node: nodes }: Match): void {
    const rule = style.rules[ruleIndex];
    const node = outermostWrapper(tree, captured);
    // A wildcard also captures comments and separators, which are never items.
    if (node === ROOT || isExtra(tree, node) || !isNamed(tree, node)) return;
    if (ruleIndex < (byNode.get(node)?.ruleIndex ?? 0)) return;
    const list = tree.parent[node];
    if (rule.condition && rule.condition.multiLine !== lines.spansLines(tree.start[list], tree.end[list])) return;
    let key = "";
    for (let index = 0; index < size; index++) {
      const isOwnKey =
        capture[index] === keyCaptures[ruleIndex] && nodes[index] >= captured && nodes[index] < tree.after[captured];
      if (isOwnKey) key += keyOf(tree, nodes[index], rule);
    }
    byNode.set(node, { node, key: key || keyOf(tree, captured, rule), rule, ruleIndex });
  }

  const marks = collectMarks({ ...style, matchers: style.sortMatchers ?? [] }, tree, (rule, match) => {
    for (let index = 0; index < match.size; index++) {
      if (match.capture[index] === sortCaptures[rule]) add(rule, match.node[index], match);
    }
  });
  const ignoresOrder = style.rules.every((rule, index) => sortCaptures[index] === -1 || isBuiltIn(rule));
  return { marks, byNode, ignoresOrder };
}

function outermostWrapper(tree: Tree, node: NodeId): NodeId {
  while (node !== ROOT && isWrapper(tree, tree.parent[node])) node -= 1;
  return node;
}

/** A key's parts are the texts of the node's named children, or else its own text. */
function keyOf(tree: Tree, node: NodeId, { replace }: Rule): SortKey {
  let key = "";
  for (let child = node + 1; child < tree.after[node]; child = tree.after[child]) {
    if (isNamed(tree, child) && !isExtra(tree, child)) key += keyPart(textOf(tree, child), replace);
  }
  return key || keyPart(textOf(tree, node), replace);
}
