// Finds the stretches that their author has asked to keep as they are.
import { Action } from "../query/captures.js";
import { hasChildren, isExtra, isNamed, nextSibling, NO_NODE, type Tree } from "../syntax/tree.js";
import { type Marks, propertyBit } from "./marks.js";
import type { Tokens } from "./tokens.js";

export const enum Kept {
  GapBefore = 1,
  Token = 2,
}

const NEXT = propertyBit(Action.KeepNext);
const FROM = propertyBit(Action.KeepFrom);
const UNTIL = propertyBit(Action.KeepUntil);

/** For each token, whether it and the gap before it are kept. Nothing if the text asks for no such thing. */
export function findVerbatim(marks: Marks, tokens: Tokens): Uint8Array | undefined {
  if ((marks.anyProperties & (NEXT | FROM)) === 0) return undefined;
  const { tree, properties } = marks;
  const kept = new Uint8Array(tokens.count + 1);
  /** The constructs in which a stretch is open, each with the token at which it ends at the latest. */
  const open: { parent: number; limit: number }[] = [];

  for (let token = 0; token < tokens.count; token++) {
    const node = tokens.node[token];
    while (open.length > 0 && open[open.length - 1].limit <= token) open.pop();
    if (properties[node] & UNTIL) open.pop();
    if (open.length > 0) kept[token] = Kept.GapBefore | Kept.Token;

    const parent = tree.parent[node];
    if (properties[node] & FROM && open.at(-1)?.parent !== parent) {
      open.push({ parent, limit: closingToken(tree, tokens, parent) });
    }
    const target = properties[node] & NEXT ? targetOf(marks, node) : NO_NODE;
    if (target !== NO_NODE && kept[token] === 0) {
      // Up to the target's first token, the layout decides.
      const first = tokens.before[target];
      const past = tokens.before[tree.after[target]];
      kept[first] |= Kept.Token;
      kept.fill(Kept.GapBefore | Kept.Token, first + 1, past);
    }
  }
  return kept;
}

/** The bracket or keyword that closes `construct`, or else the first token after it. */
function closingToken(tree: Tree, tokens: Tokens, construct: number): number {
  const last = tree.after[construct] - 1;
  return tokens.before[tree.parent[last] === construct && !isNamed(tree, last) ? last : last + 1];
}

function targetOf({ tree, properties }: Marks, marker: number): number {
  let target = nextSibling(tree, marker);
  while (target !== NO_NODE && (isExtra(tree, target) || !isNamed(tree, target))) target = nextSibling(tree, target);
  if (target === NO_NODE) return NO_NODE;
  for (let head = target; ; head++) {
    if (properties[head] & propertyBit(Action.KeepAlone)) return head;
    if (!hasChildren(tree, head)) return target;
  }
}
