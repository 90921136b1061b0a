// Finds the padding that lines something up. All other padding goes.
import { atomsThat } from "../../plan/atoms.js";
import { NO_TOKEN, type Token } from "../../plan/places.js";
import { isGapKept, nodeOf, nodesWith, type Plan } from "../../plan/plan.js";
import { firstTokenOf, lastTokenOf } from "../../plan/tokens.js";
import { Action, Property } from "../../query/actions.js";
import { isExtra } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";
import type { LineNumbers } from "../line-numbers.js";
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

export function findPadding(
  plan: Plan,
  written: Written,
  layout: Layout,
  columns: Columns,
  lines: LineNumbers,
  pairs: readonly [Token, Token][],
): Padding {
  const finder = new PaddingFinder(plan, written, layout, columns);
  const found = finder.columnsOf(pairs);
  return { columns: found, cells: finder.cellsOf(lines) };
}

class PaddingFinder {
  /** By Token: whether a rule keeps columns there, and none aligns it itself. */
  private readonly mayKeep: Uint8Array;
  private readonly inColumn = new Set<Token>();
  /** By line: the next line of code in each direction, and the next peer below. */
  private neighbours: Map<Token, { above: Token; below: Token; peerBelow: Token }> | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly written: Written,
    private readonly layout: Layout,
    private readonly columns: Columns,
  ) {
    const { tokens, marks, atoms } = plan;
    this.mayKeep = new Uint8Array(tokens.count);
    for (const node of nodesWith(plan, Property.KeepsColumns)) {
      this.mayKeep.fill(1, firstTokenOf(tokens, node), lastTokenOf(tokens, marks.tree, node) + 1);
    }
    for (const atom of atomsThat(atoms, Action.Align)) this.mayKeep[firstTokenOf(tokens, nodeOf(plan, atom))] = 0;
  }

  columnsOf(pairs: readonly [Token, Token][]): Column[] {
    const { count, start, end, breaks } = this.plan.tokens;
    const { spaces } = this.layout;
    const found: Column[] = [];
    const add = (tokens: Token[], isByEnds: boolean): void => {
      const excesses = tokens.map((token) => this.excess(token));
      const least = excesses.reduce((left, right) => Math.min(left, right));
      if (!excesses.some((excess) => excess > Math.max(least, 0))) return;
      found.push({ tokens, isByEnds, slack: Math.max(least, 0), written: this.keyOf(tokens[0], isByEnds) });
      for (const token of tokens) this.inColumn.add(token);
    };
    const lists = new Map<Token, Token[]>();
    for (const [first, item] of pairs) if (!lists.get(first)?.push(item)) lists.set(first, [first, item]);
    for (const items of lists.values()) if (items.every((item) => this.canPad(item))) add(items, false);

    const tried = [new Set<Token>(), new Set<Token>()];
    const padded: Token[] = [];
    for (let token = 1; token < count; token++) {
      const mayBePadded = breaks[token] === 0 && start[token] - end[token - 1] > spaces[token];
      const mayBeTab = breaks[token] === 0 && this.plan.marks.tree.text[start[token] - 1] === "\t";
      if ((mayBePadded || mayBeTab) && this.canPad(token)) padded.push(token);
    }
    for (const isByEnds of [false, true]) {
      for (const token of padded) {
        if (this.inColumn.has(token) || tried[Number(isByEnds)].has(token)) continue;
        const tokens = [...this.follow(token, isByEnds, true), token, ...this.follow(token, isByEnds, false)];
        for (const member of tokens) tried[Number(isByEnds)].add(member);
        add(tokens, isByEnds);
      }
    }
    return found.sort((left, right) => left.written - right.written);
  }

  /** A table that lines anything up was arranged by hand, so all its padding stays, such as the gap in a keyboard. */
  cellsOf(lines: LineNumbers): Map<Token, number> {
    const { plan, written } = this;
    const cells = new Map<Token, number>();
    if (plan.atoms.isUsed[Action.TableCell] === 0) return cells;
    for (const { firsts } of tablesIn(plan, plan.tokens.breaks, lines)) {
      const rows = firsts.filter((token) => written.startsLine(token));
      const leftmost = rows.reduce((least, row) => Math.min(least, written.column[row]), Infinity);
      const isOffsetInColumn = (row: Token, index: number): boolean =>
        written.column[row] > leftmost && [rows[index - 1], rows[index + 1]].some((other) => this.linesUp(row, other));
      if (!firsts.some((token) => this.inColumn.has(token)) && !rows.some(isOffsetInColumn)) continue;
      for (const token of firsts) {
        if (written.startsLine(token)) {
          if (this.mayKeep[token] === 1) cells.set(token, written.column[token] - leftmost);
        } else if (this.canPad(token)) {
          cells.set(token, Math.max(written.blanksBefore(token), 1));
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
    const isInLine = !written.startsLine(token) && layout.breaks[token] === 0;
    return isInLine && this.mayKeep[token] === 1 && !isGapKept(plan, token);
  }

  /** The spaces that the author wrote, less those that the rules ask for. */
  private excess(token: Token): number {
    return this.written.blanksBefore(token) - this.layout.spaces[token];
  }

  private keyOf(token: Token, isByEnds: boolean): number {
    return this.written.column[token] + (isByEnds ? Math.max(this.columns.first[token] - 1, 0) : 0);
  }

  /** The rest of the token's column, upwards or downwards. */
  private follow(token: Token, isByEnds: boolean, goesUp: boolean): Token[] {
    const found: Token[] = [];
    for (let last = token; (last = this.nextInColumn(last, isByEnds, goesUp)) !== NO_TOKEN;) found.push(last);
    return found;
  }

  /** It looks at the next line of code, and then at the next few of the same depth. */
  private nextInColumn(token: Token, isByEnds: boolean, goesUp: boolean): Token {
    const { written } = this;
    const line = written.lineOf[token];
    const around = (this.neighbours ??= this.findNeighbours());
    const candidates = [(goesUp ? around.get(line)?.above : around.get(line)?.below) ?? NO_TOKEN];
    for (let peer = line; peer !== NO_TOKEN && candidates.length < MAX_LINES_SKIPPED + 2;) {
      candidates.push((peer = goesUp ? written.peerAbove[peer] : (around.get(peer)?.peerBelow ?? NO_TOKEN)));
    }
    for (const candidate of candidates) {
      const partner = candidate === NO_TOKEN ? NO_TOKEN : this.partnerOn(candidate, token, isByEnds);
      if (
        partner !== NO_TOKEN &&
        this.canPad(partner) &&
        !this.inColumn.has(partner) &&
        this.arePaddedAlike(token, partner)
      )
        return partner;
    }
    return NO_TOKEN;
  }

  /** Where the rules want no space, as after a bracket, a single one is more often a habit than padding. */
  private arePaddedAlike(left: Token, right: Token): boolean {
    const { written } = this;
    const [isLeftTight, isRightTight] = [left, right].map((token) => this.layout.spaces[token] === 0);
    if (!isLeftTight || !isRightTight) return isLeftTight === isRightTight;
    const isWide = written.blanksBefore(left) > 1 || written.blanksBefore(right) > 1;
    return isWide || written.column[left - 1] === written.column[right - 1];
  }

  private partnerOn(line: Token, token: Token, isByEnds: boolean): Token {
    const key = this.keyOf(token, isByEnds);
    const other = this.written.tokenUpTo(line, key);
    if (other === NO_TOKEN || this.keyOf(other, isByEnds) !== key) return NO_TOKEN;
    return this.areOfOneKind(token, other, isByEnds) ? other : NO_TOKEN;
  }

  /** They are of one type, or start items of one type, or follow tokens of one type. Ends count only for values. */
  private areOfOneKind(left: Token, right: Token, isByEnds: boolean): boolean {
    const { plan } = this;
    const { tree } = plan.marks;
    const { node } = plan.tokens;
    const isSameType = tree.type[node[left]] === tree.type[node[right]];
    if (isSameType || isByEnds || isExtra(tree, node[left]) || isExtra(tree, node[right])) return isSameType;
    if (tree.type[itemAt(plan, left)] === tree.type[itemAt(plan, right)]) return true;
    return tree.type[node[left - 1]] === tree.type[node[right - 1]];
  }

  private findNeighbours(): NonNullable<PaddingFinder["neighbours"]> {
    const { codeLines, peerAbove } = this.written;
    const neighbours: PaddingFinder["neighbours"] = new Map();
    codeLines.forEach((line, index) => {
      const [above = NO_TOKEN, below = NO_TOKEN] = [codeLines[index - 1], codeLines[index + 1]];
      neighbours.set(line, { above, below, peerBelow: NO_TOKEN });
      const peer = neighbours.get(peerAbove[line]);
      if (peer) peer.peerBelow = line;
    });
    return neighbours;
  }
}
