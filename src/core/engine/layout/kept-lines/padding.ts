// Finds the padding that lines something up. All other padding goes.
import { NO_TOKEN, type Token } from "../../plan/places.js";
import type { Neighbours } from "./neighbours.js";
import type { Written } from "./written.js";

/** Tokens of one kind that their author put under each other. */
export interface Column {
  tokens: Token[];
  /** Their ends are lined up, as those of numbers may be, and not their starts. */
  isByEnds: boolean;
  /** The spaces that even the closest of them has to spare. */
  slack: number;
  /** The column that they cover in the author's text. */
  written: number;
}

export interface Padding {
  /** From left to right. */
  columns: Column[];
  /** In tables: the spaces before each cell, or for the first of a row, how far it starts right of the leftmost. */
  cells: Map<Token, number>;
}

/** A column of more tokens than this is not taken for chance because of the stray spaces on its lines. */
const MAX_BY_CHANCE = 3;

/** In which ways a token has been found to stand under or over another. */
const enum Traced {
  ByStarts = 1,
  ByEnds = 2,
}

/** `padded` are the neighbours' padded tokens. `lists` are tokens that are known to belong in one column. */
export function findPadding(
  written: Written,
  neighbours: Neighbours,
  padded: readonly Token[],
  lists: Iterable<Token[]>,
): Padding {
  return new PaddingFinder(written, neighbours).find(padded, lists);
}

class PaddingFinder {
  /** By Token: its Traced bits. */
  private readonly traced: Uint8Array;
  private readonly found: Column[] = [];

  constructor(
    private readonly written: Written,
    private readonly neighbours: Neighbours,
  ) {
    this.traced = new Uint8Array(written.column.length);
  }

  find(candidates: readonly Token[], lists: Iterable<Token[]>): Padding {
    const { neighbours, traced } = this;
    const { isTaken } = neighbours;
    for (const items of lists) if (items.every((item) => neighbours.canPad(item))) this.add(items, false);
    const padded = candidates.filter((token) => neighbours.canPad(token));
    for (const token of padded)
      if (isTaken[token] === 0 && !(traced[token] & Traced.ByStarts)) this.trace(token, false);
    for (const token of padded) if (isTaken[token] === 0 && !(traced[token] & Traced.ByEnds)) this.trace(token, true);
    const columns = this.withoutChance(padded).sort((left, right) => left.written - right.written);
    return { columns, cells: this.findCells() };
  }

  /** Among lines that are full of stray spaces, a few tokens will stand under each other by chance. */
  private withoutChance(padded: readonly Token[]): Column[] {
    const { traced, found } = this;
    const { isTaken } = this.neighbours;
    const { lineOf } = this.written;
    if (found.length === 0) return found;
    const strays = new Uint16Array(traced.length);
    for (const token of padded) {
      if (traced[token] === 0 && isTaken[token] === 0 && this.neighbours.couldBeStray(token))
        strays[lineOf[token]] += 1;
    }
    return found.filter(({ tokens }) => {
      const isChance =
        tokens.length <= MAX_BY_CHANCE && tokens.reduce((sum, token) => sum + strays[lineOf[token]], 0) >= 2;
      if (isChance) for (const token of tokens) isTaken[token] = 0;
      return !isChance;
    });
  }

  /** Follows the token's column up and down. */
  private trace(token: Token, isByEnds: boolean): void {
    if (isByEnds && !this.neighbours.mayAlignEnd(token)) return;
    const { neighbours } = this;
    let up = neighbours.nextInColumn(token, isByEnds, true);
    let down = neighbours.nextInColumn(token, isByEnds, false);
    if (up === NO_TOKEN && down === NO_TOKEN) return;
    const tokens = [token];
    for (; up !== NO_TOKEN; up = neighbours.nextInColumn(up, isByEnds, true)) tokens.push(up);
    tokens.reverse();
    for (; down !== NO_TOKEN; down = neighbours.nextInColumn(down, isByEnds, false)) tokens.push(down);
    for (const member of tokens) this.traced[member] |= isByEnds ? Traced.ByEnds : Traced.ByStarts;
    if (tokens.length > 2 || this.isPairOnPurpose(tokens[0], tokens[1])) this.add(tokens, isByEnds);
  }

  /** Two stray spaces can meet by chance. Someone who pads on purpose pads only the shorter line, or a comment. */
  private isPairOnPurpose(upper: Token, lower: Token): boolean {
    const { lineOf } = this.written;
    if (this.neighbours.isComment(upper) || this.neighbours.areOnAdjacentLines(upper, lower)) return true;
    return (
      Math.min(this.neighbours.excess(upper), this.neighbours.excess(lower)) <= 0 &&
      upper - lineOf[upper] === lower - lineOf[lower]
    );
  }

  /** Padding that is the same on every line lines up nothing that would not be lined up without it. */
  private add(tokens: Token[], isByEnds: boolean): void {
    const excesses = tokens.map((token) => this.neighbours.excess(token));
    const least = excesses.reduce((least, excess) => Math.min(least, excess));
    const slack = Math.max(least, 0);
    if (!excesses.some((excess) => excess > slack)) return;
    this.found.push({ tokens, isByEnds, slack, written: this.neighbours.edgeOf(tokens[0], isByEnds) });
    for (const token of tokens) this.neighbours.isTaken[token] = 1;
  }

  /** A table that lines anything up was arranged by hand, so all its padding stays, such as the gap in a keyboard. */
  private findCells(): Map<Token, number> {
    const { neighbours, written } = this;
    const cells = new Map<Token, number>();
    for (const { firsts } of neighbours.tables) {
      const rows = firsts.filter((token) => written.startsLine(token));
      const leftmost = rows.reduce((least, row) => Math.min(least, written.column[row]), Infinity);
      const isOffsetInColumn = (row: Token, index: number): boolean =>
        written.column[row] > leftmost && [rows[index - 1], rows[index + 1]].some((other) => this.linesUp(row, other));
      if (!firsts.some((token) => neighbours.isTaken[token] === 1) && !rows.some(isOffsetInColumn)) continue;
      for (const token of firsts) {
        if (written.startsLine(token)) {
          if (neighbours.mayKeep[token] === 1) cells.set(token, written.column[token] - leftmost);
        } else if (neighbours.canPad(token)) {
          cells.set(token, Math.max(neighbours.blanksBefore(token), 1));
        }
      }
    }
    return cells;
  }

  /** Whether a row's first token starts or ends with one of another row's, without both rows starting alike. */
  private linesUp(row: Token, other: Token | undefined): boolean {
    const { column } = this.written;
    if (other === undefined || column[other] === column[row]) return false;
    return [false, true].some((isByEnds) => this.neighbours.partnerOn(other, row, isByEnds, 0) !== NO_TOKEN);
  }
}
