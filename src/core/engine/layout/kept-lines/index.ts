// The indentation and the padding of a text whose line breaks are kept. A pass has decided its breaks and its spaces.
import type { Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import type { Columns } from "../columns.js";
import type { LineNumbers } from "../line-numbers.js";
import { type Layout, MAX_SPACES } from "../types.js";
import { Choices } from "./choices.js";
import { type Column, findPadding } from "./padding.js";
import { Placer, type Surroundings } from "./placer.js";
import { Written } from "./written.js";

/** Padding can move a token that lines hang under, and those lines can hold columns in their turn. */
const MAX_ADJUSTMENTS = 4;

export class KeptLines {
  private readonly around: Surroundings;
  /** By the levels of a layout that `arrange` gave: what placed its lines. */
  private readonly placers = new WeakMap<Int32Array, Placer>();

  /** `writtenLines` numbers the lines of the author's text. */
  constructor(
    plan: Plan,
    columns: Columns,
    lineWidth: number,
    private readonly writtenLines: LineNumbers,
  ) {
    const written = new Written(plan, columns);
    this.around = { plan, columns, written, choices: new Choices(plan, written, columns.perLevel), lineWidth };
  }

  /** The levels of `asked` are those of the rules that are not muted. */
  arrange(asked: Layout): Layout {
    const { plan, written, columns, choices } = this.around;
    const padding = findPadding(plan, written, asked, columns, this.writtenLines, choices.itemsAfterCommas);
    const spaces = asked.spaces.slice();
    const rowOffsets = new Map<Token, number>();
    for (const [token, blanks] of padding.cells) {
      if (written.startsLine(token)) rowOffsets.set(token, blanks);
      else spaces[token] = Math.min(blanks, MAX_SPACES);
    }
    for (const { tokens } of padding.columns) {
      for (const token of tokens) spaces[token] = Math.min(written.blanksBefore(token), MAX_SPACES);
    }
    const placer = new Placer(this.around, asked, spaces, rowOffsets);
    placer.placeCode();
    for (let count = 0; count < MAX_ADJUSTMENTS && this.lineUp(padding.columns, asked, placer); count++) {
      placer.placeCode();
    }
    placer.placeComments();
    this.placers.set(placer.levels, placer);
    const followsColumns =
      placer.hasHangingLines || choices.hasLeadingCommas || padding.columns.length > 0 || padding.cells.size > 0;
    return { ...asked, levels: placer.levels, spaces, crowded: placer.crowded, followsColumns };
  }

  /** After a rule's alignment has moved tokens, moves the lines that hang under them. */
  rehang(aligned: Layout): Layout {
    const placer = this.placers.get(aligned.levels);
    if (!placer?.hasHangingLines) return aligned;
    const arranged = placer.spaces.slice();
    placer.spaces.set(aligned.spaces);
    placer.placeCode();
    placer.placeComments();
    const spaces = placer.spaces.slice();
    placer.spaces.set(arranged);
    return { ...aligned, spaces };
  }

  /** Pads each column's tokens to stand under each other again. Returns whether any has moved. */
  private lineUp(columns: readonly Column[], asked: Layout, { column, lineOf, spaces }: Placer): boolean {
    const widths = this.around.columns.first;
    /** By line: how far the columns to the left have moved the rest of it. */
    const shifts = new Map<Token, number>();
    for (const { tokens, isByEnds, slack } of columns) {
      const edgeOf = (token: Token): number =>
        column[token] + (shifts.get(lineOf[token]) ?? 0) + (isByEnds ? widths[token] : 0);
      const nearestEdgeOf = (token: Token): number => edgeOf(token) - spaces[token] + asked.spaces[token];
      const edge = tokens.reduce((most, token) => Math.max(most, nearestEdgeOf(token)), 0) + slack;
      for (const token of tokens) {
        const shift = edge - edgeOf(token);
        if (shift === 0) continue;
        spaces[token] = Math.min(spaces[token] + shift, MAX_SPACES);
        shifts.set(lineOf[token], (shifts.get(lineOf[token]) ?? 0) + shift);
      }
    }
    return shifts.size > 0;
  }
}
