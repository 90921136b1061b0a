// Finds the stretches that their author has asked to keep as they are.
import { Property } from "../query/actions.js";
import type { CommentPlace } from "../comment-warning.js";
import { hasChildren, isExtra, isNamed, nextSibling, NO_NODE, type NodeId, type Tree } from "../syntax/tree.js";
import type { Marks } from "./marks.js";
import { NO_TOKEN, type Token } from "./places.js";
import { firstTokenOf, lastTokenOf, type Tokens } from "./tokens.js";

export const enum Kept {
  GapBefore = 1,
  Token = 2,
  /** The token still starts a line, though its indentation is the layout's to decide. */
  LineStart = 4,
}

/** For each token, what is kept of it and of the gap before it. Nothing if the text asks for no such thing. */
export function findVerbatim(marks: Marks, tokens: Tokens): Uint8Array | undefined {
  if ((marks.anyProperties & (Property.KeepsNext | Property.KeepsFrom | Property.KeepsLine)) === 0) return undefined;
  const kept = new Uint8Array(tokens.count + 1);
  keepStretches(marks, tokens, kept);
  let keptUntil = NO_TOKEN;
  for (let token = 0; token < tokens.count; token++) {
    const properties = marks.properties[tokens.node[token]];
    if (properties & Property.KeepsLine) keepLine(tokens, token, kept);
    if (properties & Property.KeepsNext && token > keptUntil) keptUntil = keepNext(marks, tokens, token, kept);
  }
  return kept;
}

/** Where an opt-out comment stands, for `#warn!`. Undefined if other comments keep its lines, so that no warning is due. */
export function placeOfComment(
  marks: Marks,
  tokens: Tokens,
  kept: Uint8Array,
  comment: Token,
): CommentPlace | undefined {
  const { tree, properties } = marks;
  const first = firstOfLine(tokens, comment);
  if (kept[first] & Kept.GapBefore) return undefined;
  if (first === comment) return "alone";
  const keepsLine = (token: Token): boolean => (properties[tokens.node[token]] & Property.KeepsLine) !== 0;
  if (keepsLine(comment) && first > 0 && keepsLine(first - 1)) return undefined;
  for (let token = comment - 1; token >= first && !isNamed(tree, tokens.node[token]); token--) {
    const parent = tree.parent[tokens.node[token]];
    if (firstTokenOf(tokens, parent) < first && closingToken(tree, tokens, parent) === token) return "after-closing";
  }
  return "after-code";
}

/** Keeps the tokens and the gaps between them. The gap before the first is still the layout's to decide. */
function keep(kept: Uint8Array, first: Token, last: Token): void {
  kept[first] |= Kept.Token;
  kept.fill(Kept.GapBefore | Kept.Token, first + 1, last + 1);
}

/** A stretch lasts up to the next comment that ends one. Without such a comment, it ends with its construct. */
function keepStretches({ tree, properties }: Marks, tokens: Tokens, kept: Uint8Array): void {
  const lastEnding = tokens.node.findLastIndex((node) => properties[node] & Property.KeepsUntil);
  let awaitsEnding = false;
  /** The constructs in which a stretch is open, each with the token at which it ends at the latest. */
  const open: { parent: NodeId; limit: Token }[] = [];
  for (let token = 0; token < tokens.count; token++) {
    const node = tokens.node[token];
    while (open.length > 0 && open[open.length - 1].limit <= token) open.pop();
    if (awaitsEnding || open.length > 0) kept[token] = Kept.GapBefore | Kept.Token;
    if (properties[node] & Property.KeepsUntil) {
      awaitsEnding = false;
      open.pop();
    }
    if (properties[node] & Property.KeepsFrom) {
      awaitsEnding = token < lastEnding;
      const parent = wholeChain(tree, tree.parent[node]);
      if (open.at(-1)?.parent !== parent) open.push({ parent, limit: closingToken(tree, tokens, parent) });
    }
  }
}

/** A chain such as `a + b + c` nests to the left, so its start is a node of its own. */
function wholeChain(tree: Tree, link: NodeId): NodeId {
  let chain = link;
  while (tree.parent[chain] === chain - 1 && tree.type[chain - 1] === tree.type[chain]) chain -= 1;
  return chain;
}

/** The bracket or keyword that closes `construct`, or else the first token after it. */
function closingToken(tree: Tree, tokens: Tokens, construct: NodeId): Token {
  const last = tree.after[construct] - 1;
  return tokens.before[tree.parent[last] === construct && !isNamed(tree, last) ? last : last + 1];
}

function firstOfLine({ breaks }: Tokens, token: Token): Token {
  let first = token;
  while (first > 0 && breaks[first] === 0) first -= 1;
  return first;
}

function keepLine(tokens: Tokens, comment: Token, kept: Uint8Array): void {
  const first = firstOfLine(tokens, comment);
  if (first === comment) return;
  keep(kept, first, comment);
  if (first > 0) kept[first] |= Kept.LineStart;
}

/** Returns the last token kept. */
function keepNext({ tree, properties }: Marks, tokens: Tokens, comment: Token, kept: Uint8Array): Token {
  const item = nextItem(tree, tokens.node[comment]);
  if (item === NO_NODE) return NO_TOKEN;
  let head = item;
  while ((properties[head] & Property.KeptAlone) === 0 && hasChildren(tree, head)) head += 1;
  const follower = properties[item] & Property.KeptWithNext ? nextItem(tree, item) : NO_NODE;
  const end = properties[head] & Property.KeptAlone ? head : follower === NO_NODE ? item : follower;
  const last = lastTokenOf(tokens, tree, end);
  keep(kept, firstTokenOf(tokens, item), last);
  return last;
}

function nextItem(tree: Tree, node: NodeId): NodeId {
  let item = nextSibling(tree, node);
  while (item !== NO_NODE && (isExtra(tree, item) || !isNamed(tree, item))) item = nextSibling(tree, item);
  return item;
}
