import { Action, Side } from "../query/captures.js";
import { actionOf, type Marks, sideOf } from "./marks.js";
import { INSIDE_LEAF, type Tokens } from "./tokens.js";

export const NO_MARK = -1;

/** A linked list of the placed marks at each point. */
export interface MarkLists {
  first: Int32Array;
  next: Int32Array;
}

/** On one side of a token, scopes begin first and end last. All else keeps the order of the matches. */
const RANKS = 5;
const RANK = new Uint8Array(64).fill(2);
RANK[Action.BeginScope] = 0;
RANK[Action.BeginMeasuring] = 1;
RANK[Action.EndMeasuring] = 3;
RANK[Action.EndScope] = 4;

/** Marks inside a leaf, or on a node without text, are left out. */
export function sortMarks(marks: Marks, tokens: Tokens): MarkLists {
  const lists: MarkLists = {
    first: new Int32Array(2 * tokens.count).fill(NO_MARK),
    next: new Int32Array(marks.placed.length >> 1),
  };
  // Each step puts a mark at the front of a list, so the ranks go by from last to first.
  const lastOfRank = linkByRank(marks.placed.items, lists.next);
  for (let rank = RANKS - 1; rank >= 0; rank--) moveToPoints(lastOfRank[rank], marks, tokens.before, lists);
  return lists;
}

/** Links each mark to the one of its rank before it. */
function linkByRank(placed: Int32Array, next: Int32Array): Int32Array {
  const last = new Int32Array(RANKS).fill(NO_MARK);
  for (let mark = 0; mark < next.length; mark++) {
    const rank = RANK[actionOf(placed[2 * mark + 1])];
    next[mark] = last[rank];
    last[rank] = mark;
  }
  return last;
}

function moveToPoints(last: number, marks: Marks, before: Int32Array, { first, next }: MarkLists): void {
  const placed = marks.placed.items;
  const { after } = marks.tree;
  for (let mark = last, earlier; mark !== NO_MARK; mark = earlier) {
    earlier = next[mark];
    const node = placed[2 * mark];
    const firstToken = before[node];
    const pastToken = before[after[node]];
    if (firstToken === INSIDE_LEAF || firstToken === pastToken) continue;
    const point = sideOf(placed[2 * mark + 1]) === Side.Before ? 2 * firstToken : 2 * pastToken - 1;
    next[mark] = first[point];
    first[point] = mark;
  }
}
