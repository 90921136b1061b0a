// A table is a list that its author has arranged in rows: the first item starts a line, every item is on one line, and
// some line holds two or more. What an opt-out comment keeps does not count.
import { atomsThat } from "../plan/atoms.js";
import { type Group, GroupFlag } from "../plan/groups.js";
import { endOf, startOf, type Token } from "../plan/places.js";
import { derived, isGapKept, nodeOf, type Plan } from "../plan/plan.js";
import { firstTokenOf, lastTokenOf } from "../plan/tokens.js";
import { Action } from "../query/actions.js";
import type { Columns } from "./columns.js";
import type { LineNumbers } from "./line-numbers.js";
import { MAX_SPACES } from "./types.js";

export interface List {
  group: Group;
  /** The first and the last token of each item. */
  firsts: Token[];
  lasts: Token[];
}

const cellsOf = derived(({ atoms }) => atomsThat(atoms, Action.TableCell));

/** The lists in which an item shares a line after another has started one. Only those can be tables. */
function listsWithSharedLines(plan: Plan, breaks: Uint8Array): List[] {
  const { atoms, tokens, groups, marks } = plan;
  const cells = cellsOf(plan);
  const lists = new Map<Group, List>();
  const startsLine = new Uint8Array(cells.length > 0 ? groups.count : 0);
  for (const atom of cells) {
    const group = atoms.group[atom];
    if (breaks[firstTokenOf(tokens, nodeOf(plan, atom))] > 0) startsLine[group] = 1;
    else if (startsLine[group] === 1 && !lists.has(group)) lists.set(group, { group, firsts: [], lasts: [] });
  }
  for (const atom of lists.size > 0 ? cells : []) {
    const list = lists.get(atoms.group[atom]);
    const item = nodeOf(plan, atom);
    if (list === undefined || list.firsts.at(-1) === firstTokenOf(tokens, item)) continue;
    list.firsts.push(firstTokenOf(tokens, item));
    list.lasts.push(lastTokenOf(tokens, marks.tree, item));
  }
  return [...lists.values()].filter(({ group }) => !groups.has(group, GroupFlag.Fills));
}

export function tablesIn(plan: Plan, breaks: Uint8Array, lines: LineNumbers): List[] {
  return listsWithSharedLines(plan, breaks).filter(({ firsts, lasts }) => {
    if (breaks[firsts[0]] === 0) return false;
    let sharesLine = false;
    for (let item = 0; item < firsts.length; item++) {
      if (!lines.areOnOneLine(startOf(firsts[item]), endOf(lasts[item]))) return false;
      if (breaks[firsts[item]] > 0) continue;
      // A row that starts with the separator cannot be kept as it is.
      if (!lines.areOnOneLine(endOf(lasts[item - 1]), startOf(firsts[item]))) return false;
      sharesLine ||= !isGapKept(plan, firsts[item]);
    }
    return sharesLine;
  });
}

/**
 * For the first token of each item of the text's own tables: the spaces that the author put before it, or for the
 * first of a row, how far that row starts to the right of the leftmost.
 */
export function tablePadding(plan: Plan, columns: Columns, lines: LineNumbers): Map<Token, number> {
  const { tokens, marks } = plan;
  const padding = new Map<Token, number>();
  const blanksBefore = (token: Token): number => {
    const blanks = marks.tree.text.slice(tokens.end[token - 1], tokens.start[token]);
    return columns.of(blanks.slice(blanks.lastIndexOf("\n") + 1));
  };
  for (const { firsts } of tablesIn(plan, tokens.breaks, lines)) {
    const rowStarts = firsts.filter((token) => tokens.breaks[token] > 0 && !isGapKept(plan, token));
    const leftmost = rowStarts.reduce((least, token) => Math.min(least, blanksBefore(token)), Infinity);
    for (const token of firsts) {
      if (isGapKept(plan, token)) continue;
      const spaces = tokens.breaks[token] > 0 ? blanksBefore(token) - leftmost : Math.max(blanksBefore(token), 1);
      padding.set(token, Math.min(spaces, MAX_SPACES));
    }
  }
  return padding;
}
