// Finds the padding that lines something up. All other padding goes.
import { atomsThat } from "../../plan/atoms.js";
import { NO_TOKEN, type Token } from "../../plan/places.js";
import { derived, isGapKept, nodeOf, nodesWith, type Plan, requestOf } from "../../plan/plan.js";
import { firstTokenOf, lastTokenOf } from "../../plan/tokens.js";
import { Action, Property } from "../../query/actions.js";
import { isExtra } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";
import { LineNumbers } from "../line-numbers.js";
import { tablesIn } from "../tables.js";
import type { Layout } from "../types.js";
import { itemAt } from "./structure.js";
import type { Written } from "./written.js";

/** Tokens of one kind that their author put under each other. */
export interface Column {
  tokens: Token[];
  /** Their ends are lined up, as those of numbers may be, and not their starts. */
  isByEnds: boolean;
  /** The spaces that even the closest of them has to spare. */
  slack: number;
  /** The column that they all cover in the author's text. */
  written: number;
}

export interface Padding {
  /** From left to right. */
  columns: Column[];
  /** In tables: the spaces before each cell, or for the first of a row, how far it starts right of the leftmost. */
  cells: Map<Token, number>;
}

/** A column goes on past this many lines of its own depth that have no token in it. */
const MAX_LINES_SKIPPED = 2;

/** A column of more tokens than this is never taken for chance. */
const MAX_BY_CHANCE = 3;

const enum Seen {
  ByStarts = 1,
  ByEnds = 2,
  InColumn = 4,
}

/** By Token: whether a rule keeps columns there, and no later rule aligns the token itself. */
const mayKeepOf = derived((plan): Uint8Array => {
  const { tokens, marks, atoms } = plan;
  const mayKeep = new Uint8Array(tokens.count);
  for (const node of nodesWith(plan, Property.KeepsColumns)) {
    mayKeep.fill(1, firstTokenOf(tokens, node), lastTokenOf(tokens, marks.tree, node) + 1);
  }
  for (const atom of atomsThat(atoms, Action.Align)) {
    if (!requestOf(plan, atom).isMuted) mayKeep[firstTokenOf(tokens, nodeOf(plan, atom))] = 0;
  }
  return mayKeep;
});

/** `layout` has the spaces that the rules ask for. `lists` are tokens that are known to belong in one column. */
export function findPadding(
  plan: Plan,
  written: Written,
  layout: Layout,
  columns: Columns,
  lists: Iterable<Token[]>,
): Padding {
  const finder = new PaddingFinder(plan, written, layout, columns.first);
  return { columns: finder.findColumns(lists), cells: finder.findCells() };
}

class PaddingFinder {
  private readonly mayKeep: Uint8Array;
  /** By Token: its Seen bits. */
  private readonly seen: Uint8Array;
  /** By line: the next line of code above and below, and the line whose `peerAbove` it is. */
  private readonly above: Int32Array;
  private readonly below: Int32Array;
  private readonly peerBelow: Int32Array;
  private readonly found: Column[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly written: Written,
    private readonly layout: Layout,
    private readonly widths: Int32Array,
  ) {
    const { count } = plan.tokens;
    this.mayKeep = mayKeepOf(plan);
    this.seen = new Uint8Array(count);
    this.above = new Int32Array(count).fill(NO_TOKEN);
    this.below = this.above.slice();
    this.peerBelow = this.above.slice();
    let previous = NO_TOKEN;
    for (const line of written.codeLines) {
      this.above[line] = previous;
      if (previous !== NO_TOKEN) this.below[previous] = line;
      if (written.peerAbove[line] !== NO_TOKEN) this.peerBelow[written.peerAbove[line]] = line;
      previous = line;
    }
  }

  findColumns(lists: Iterable<Token[]>): Column[] {
    const { seen, widths } = this;
    const { column, breaks } = this.written;
    const { spaces } = this.layout;
    for (const items of lists) if (items.every((item) => this.canPad(item))) this.add(items, false);
    const padded: Token[] = [];
    for (let token = 1; token < column.length; token++) {
      const isPadded = breaks[token] === 0 && column[token] - column[token - 1] - widths[token - 1] > spaces[token];
      if (isPadded && this.canPad(token)) padded.push(token);
    }
    for (const token of padded) if ((seen[token] & (Seen.InColumn | Seen.ByStarts)) === 0) this.trace(token, false);
    for (const token of padded) if ((seen[token] & (Seen.InColumn | Seen.ByEnds)) === 0) this.trace(token, true);
    return this.withoutChance(padded).sort((left, right) => left.written - right.written);
  }

  /** Among lines that are full of stray spaces, a few tokens will stand under each other by chance. */
  private withoutChance(padded: readonly Token[]): Column[] {
    const { seen, found } = this;
    const { lineOf } = this.written;
    const { tokens, marks } = this.plan;
    if (found.length === 0) return found;
    const strays = new Uint16Array(tokens.count);
    for (const token of padded) {
      const isStray = seen[token] === 0 && this.blanksBefore(token) > 1 && !isExtra(marks.tree, tokens.node[token]);
      if (isStray) strays[lineOf[token]] += 1;
    }
    return found.filter(({ tokens: members }) => {
      const isChance =
        members.length <= MAX_BY_CHANCE && members.reduce((sum, token) => sum + strays[lineOf[token]], 0) >= 2;
      if (isChance) for (const token of members) seen[token] &= ~Seen.InColumn;
      return !isChance;
    });
  }

  private isNumber(token: Token): boolean {
    const character = this.plan.marks.tree.text[this.plan.tokens.start[token]];
    return character >= "0" && character <= "9";
  }

  /** Follows the token's column up and down. */
  private trace(token: Token, isByEnds: boolean): void {
    if (isByEnds && !this.isNumber(token)) return;
    let up = this.nextInColumn(token, isByEnds, true);
    let down = this.nextInColumn(token, isByEnds, false);
    if (up === NO_TOKEN && down === NO_TOKEN) return;
    const tokens = [token];
    for (; up !== NO_TOKEN; up = this.nextInColumn(up, isByEnds, true)) tokens.push(up);
    tokens.reverse();
    for (; down !== NO_TOKEN; down = this.nextInColumn(down, isByEnds, false)) tokens.push(down);
    for (const member of tokens) this.seen[member] |= isByEnds ? Seen.ByEnds : Seen.ByStarts;
    if (tokens.length > 2 || this.isPairOnPurpose(tokens[0], tokens[1])) this.add(tokens, isByEnds);
  }

  /** Two stray spaces can meet by chance. Someone who pads on purpose pads only the shorter line, or a comment. */
  private isPairOnPurpose(upper: Token, lower: Token): boolean {
    const { tokens, marks } = this.plan;
    const { lineOf } = this.written;
    if (isExtra(marks.tree, tokens.node[upper])) return true;
    if (this.below[lineOf[upper]] === lineOf[lower]) return true;
    return Math.min(this.excess(upper), this.excess(lower)) <= 0 && upper - lineOf[upper] === lower - lineOf[lower];
  }

  /** Padding that is the same on every line lines up nothing that would not be lined up without it. */
  private add(tokens: Token[], isByEnds: boolean): void {
    const excesses = tokens.map((token) => this.excess(token));
    const slack = Math.max(
      excesses.reduce((least, excess) => Math.min(least, excess)),
      0,
    );
    if (!excesses.some((excess) => excess > slack)) return;
    this.found.push({ tokens, isByEnds, slack, written: this.keyOf(tokens[0], isByEnds) });
    for (const token of tokens) this.seen[token] |= Seen.InColumn;
  }

  /** A table that lines anything up was arranged by hand, so all its padding stays, such as the gap in a keyboard. */
  findCells(): Map<Token, number> {
    const { plan, written } = this;
    const cells = new Map<Token, number>();
    if (plan.atoms.isUsed[Action.TableCell] === 0) return cells;
    for (const { firsts } of tablesIn(plan, written.breaks, new LineNumbers(plan, written.breaks))) {
      const rows = firsts.filter((token) => written.startsLine(token));
      const leftmost = rows.reduce((least, row) => Math.min(least, written.column[row]), Infinity);
      const isOffsetInColumn = (row: Token, index: number): boolean =>
        written.column[row] > leftmost && [rows[index - 1], rows[index + 1]].some((other) => this.linesUp(row, other));
      if (!firsts.some((token) => this.seen[token] & Seen.InColumn) && !rows.some(isOffsetInColumn)) continue;
      for (const token of firsts) {
        if (written.startsLine(token)) {
          if (this.mayKeep[token] === 1) cells.set(token, written.column[token] - leftmost);
        } else if (this.canPad(token)) {
          cells.set(token, Math.max(this.blanksBefore(token), 1));
        }
      }
    }
    return cells;
  }

  /** Whether a row's first token starts or ends with one of another row's, without both rows starting alike. */
  private linesUp(row: Token, other: Token | undefined): boolean {
    if (other === undefined || this.written.column[other] === this.written.column[row]) return false;
    return [false, true].some((isByEnds) => this.partnerOn(other, row, isByEnds) !== NO_TOKEN);
  }

  private canPad(token: Token): boolean {
    const { plan, written, layout } = this;
    const isInLine =
      !written.startsLine(token) && token < written.lineEnd[written.lineOf[token]] && layout.breaks[token] === 0;
    return isInLine && this.mayKeep[token] === 1 && !isGapKept(plan, token);
  }

  private blanksBefore(token: Token): number {
    return this.written.column[token] - this.written.column[token - 1] - this.widths[token - 1];
  }

  /** The spaces that the author wrote, less those that the rules ask for. */
  private excess(token: Token): number {
    return this.blanksBefore(token) - this.layout.spaces[token];
  }

  private keyOf(token: Token, isByEnds: boolean): number {
    return this.written.column[token] + (isByEnds ? Math.max(this.widths[token] - 1, 0) : 0);
  }

  /** It looks at the next line of code, and then at the next few of the same depth. */
  private nextInColumn(token: Token, isByEnds: boolean, goesUp: boolean): Token {
    const line = this.written.lineOf[token];
    const next = (goesUp ? this.above : this.below)[line];
    const peers = goesUp ? this.written.peerAbove : this.peerBelow;
    let partner = next === NO_TOKEN || next === peers[line] ? NO_TOKEN : this.memberOn(next, token, isByEnds);
    for (let peer = peers[line], skipped = 0; partner === NO_TOKEN && peer !== NO_TOKEN; peer = peers[peer]) {
      partner = this.memberOn(peer, token, isByEnds);
      if (++skipped > MAX_LINES_SKIPPED) break;
    }
    return partner;
  }

  private memberOn(line: Token, token: Token, isByEnds: boolean): Token {
    const partner = this.partnerOn(line, token, isByEnds);
    if (partner === NO_TOKEN || this.seen[partner] & Seen.InColumn) return NO_TOKEN;
    return this.canPad(partner) && this.arePaddedAlike(token, partner) ? partner : NO_TOKEN;
  }

  /** Where the rules want no space, as after a bracket, a single one is more often a habit than padding. */
  private arePaddedAlike(left: Token, right: Token): boolean {
    const { written } = this;
    const [isLeftTight, isRightTight] = [left, right].map((token) => this.layout.spaces[token] === 0);
    if (!isLeftTight || !isRightTight) return isLeftTight === isRightTight;
    const isWide = this.blanksBefore(left) > 1 || this.blanksBefore(right) > 1;
    return isWide || written.column[left - 1] === written.column[right - 1];
  }

  private partnerOn(line: Token, token: Token, isByEnds: boolean): Token {
    const key = this.keyOf(token, isByEnds);
    const other = this.written.tokenUpTo(line, key);
    if (other === NO_TOKEN || this.keyOf(other, isByEnds) !== key) return NO_TOKEN;
    return this.areOfOneKind(token, other, isByEnds) ? other : NO_TOKEN;
  }

  /** They are of one type, or start items of one type, or have the same place after a like token. */
  private areOfOneKind(left: Token, right: Token, isByEnds: boolean): boolean {
    const { plan } = this;
    const { tree } = plan.marks;
    const { node } = plan.tokens;
    const isSameType = tree.type[node[left]] === tree.type[node[right]];
    if (isSameType || isByEnds || isExtra(tree, node[left]) || isExtra(tree, node[right])) return isSameType;
    if (tree.type[itemAt(plan, left)] === tree.type[itemAt(plan, right)]) return true;
    const isSamePlace = left - this.written.lineOf[left] === right - this.written.lineOf[right];
    return isSamePlace && tree.type[node[left - 1]] === tree.type[node[right - 1]];
  }
}
