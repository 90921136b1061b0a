import { Side } from "../query/actions.js";
import { Rank, type Request } from "../query/requests.js";
import type { Mark, Marks } from "./marks.js";
import { endOf, pointCount, startOf } from "./places.js";
import { firstTokenOf, hasTokens, lastTokenOf, type Tokens } from "./tokens.js";

export const NO_MARK: Mark = -1;

/** A linked list of the marks at each point. */
export interface MarkLists {
  /** By Point. */
  first: Int32Array;
  /** By Mark. */
  next: Int32Array;
}

/** Each step puts a mark at the front of a list, so the ranks go by from last to first. */
const RANKS_BACKWARDS = [Rank.EndScope, Rank.EndMeasuring, Rank.Other, Rank.BeginMeasuring, Rank.BeginScope];

/** Marks inside a leaf, or on a node without text, are left out. */
export function sortMarks(marks: Marks, tokens: Tokens, requests: readonly Request[]): MarkLists {
  const lists: MarkLists = {
    first: new Int32Array(pointCount(tokens.count)).fill(NO_MARK),
    next: new Int32Array(marks.node.length),
  };
  const lastOfRank = linkByRank(marks.requestId.items, requests, lists.next);
  for (const rank of RANKS_BACKWARDS) moveToPoints(lastOfRank[rank], marks, tokens, requests, lists);
  return lists;
}

/** Links each mark to the one of its rank before it. */
function linkByRank(requestIds: Int32Array, requests: readonly Request[], next: Int32Array): Int32Array {
  const last = new Int32Array(RANKS_BACKWARDS.length).fill(NO_MARK);
  for (let mark = 0, { length } = next; mark < length; mark++) {
    const { rank } = requests[requestIds[mark]];
    next[mark] = last[rank];
    last[rank] = mark;
  }
  return last;
}

function moveToPoints(last: Mark, marks: Marks, tokens: Tokens, requests: readonly Request[], lists: MarkLists): void {
  const { first, next } = lists;
  const { tree } = marks;
  const nodes = marks.node.items;
  const requestIds = marks.requestId.items;
  for (let mark = last, earlier; mark !== NO_MARK; mark = earlier) {
    earlier = next[mark];
    const node = nodes[mark];
    if (!hasTokens(tokens, tree, node)) continue;
    const isBefore = requests[requestIds[mark]].side === Side.Before;
    const point = isBefore ? startOf(firstTokenOf(tokens, node)) : endOf(lastTokenOf(tokens, tree, node));
    next[mark] = first[point];
    first[point] = mark;
  }
}
