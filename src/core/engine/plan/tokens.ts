// Cuts the text into the pieces that are printed as they are: childless nodes, and those marked as leaves.
import { Property } from "../query/actions.js";
import type { NodeId, Tree } from "../syntax/tree.js";
import type { Marks } from "./marks.js";
import type { Token } from "./places.js";

export interface Tokens {
  count: number;
  node: Int32Array;
  start: Int32Array;
  end: Int32Array;
  spansLines: Uint8Array;
  /** For each gap, how many line breaks the text has there, up to MAX_BREAKS. */
  breaks: Uint8Array;
  /** For each node, how many tokens come before it; INSIDE_LEAF for the parts of a leaf. */
  before: Int32Array;
}

export const INSIDE_LEAF = -1;
const MAX_BREAKS = 255;
const NEWLINE = 10;

export function firstTokenOf(tokens: Tokens, node: NodeId): Token {
  return tokens.before[node];
}

export function lastTokenOf(tokens: Tokens, tree: Tree, node: NodeId): Token {
  return tokens.before[tree.after[node]] - 1;
}

/** False for a node without text, and for a part of a leaf. */
export function hasTokens({ before }: Tokens, tree: Tree, node: NodeId): boolean {
  const first = before[node];
  return first !== INSIDE_LEAF && first !== before[tree.after[node]];
}

export function cutTokens({ tree, properties }: Marks): Tokens {
  const { after, start, end, text, size } = tree;
  const before = new Int32Array(size + 1);
  const nodes = new Int32Array(size);
  let count = 0;
  for (let node = size === 1 && text.trim() === "" ? 1 : 0; node < size;) {
    before[node] = count;
    const next = after[node];
    if (next > node + 1 && (properties[node] & (Property.Leaf | Property.Injected)) === 0) {
      node += 1;
      continue;
    }
    if (end[node] > start[node]) nodes[count++] = node;
    while (++node < next) before[node] = INSIDE_LEAF;
  }
  before[size] = count;

  const tokens: Tokens = {
    count,
    node: nodes.slice(0, count),
    start: new Int32Array(count),
    end: new Int32Array(count),
    spansLines: new Uint8Array(count),
    breaks: new Uint8Array(count + 1),
    before,
  };
  const newlineFrom = (offset: number): number => text.indexOf("\n", offset) >>> 0;
  let newline = newlineFrom(0);
  for (let token = 0; token < count; token++) {
    const node = nodes[token];
    let tokenEnd = end[node];
    for (; newline < start[node]; newline = newlineFrom(newline + 1)) {
      if (token > 0 && tokens.breaks[token] < MAX_BREAKS) tokens.breaks[token] += 1;
    }
    if (properties[node] & Property.Injected) tokenEnd = endOfInjected(text, start[node], tokenEnd);
    if (newline < tokenEnd) {
      tokens.spansLines[token] = 1;
      // Line breaks that end a token, as they do a paragraph of Markdown, belong to the gap after it.
      if ((properties[node] & Property.KeepsWhitespace) === 0) {
        while (tokenEnd > start[node] && text.charCodeAt(tokenEnd - 1) === NEWLINE) tokenEnd -= 1;
      }
      newline = newlineFrom(tokenEnd);
    }
    tokens.start[token] = start[node];
    tokens.end[token] = tokenEnd;
  }
  // The text ends without blanks, even if they are a last comment's.
  const last = count - 1;
  while (last >= 0 && tokens.end[last] > tokens.start[last] && " \t\r\n".includes(text[tokens.end[last] - 1])) {
    tokens.end[last] -= 1;
  }
  return tokens;
}

/** Some grammars count the blanks before a closing bracket as part of the code. Whole lines keep theirs. */
function endOfInjected(text: string, start: number, end: number): number {
  return text.charCodeAt(end - 1) === NEWLINE ? end : start + text.slice(start, end).trimEnd().length;
}
