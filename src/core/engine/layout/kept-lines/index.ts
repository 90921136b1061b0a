// The indentation and the padding of a text whose line breaks are kept. A pass has decided its breaks and its spaces.
import { areEqual } from "../../int-list.js";
import { repeat } from "../../repeat.js";
import type { Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import type { Columns } from "../columns.js";
import { type Layout, MAX_SPACES } from "../types.js";
import { isCareless } from "./careless.js";
import { Choices } from "./choices.js";
import { Neighbours } from "./neighbours.js";
import { type Column, findPadding, type Padding } from "./padding.js";
import { Placer } from "./placer.js";
import { type LineRole, lineRoles } from "./structure.js";
import type { Surroundings } from "./surroundings.js";
import { columnsInText, Written } from "./written.js";

interface Arranged {
  placer: Placer;
  /** Some line or some padding is placed by the author's columns, or is kept as written. */
  followsColumns: boolean;
  /** Tokens have moved, and the result depends on their columns. So formatting the result could change it again. */
  mayChange: boolean;
}

/** Padding can move a token that lines hang under, and those lines can hold columns in their turn. */
const MAX_ADJUSTMENTS = 4;

/** Mending one line can line it up with another, or put it out of line. A second reading rarely finds any. */
const MAX_READINGS = 4;

const NO_PADDING: Padding = { columns: [], cells: new Map() };

export class KeptLines {
  private readonly roleOf: (line: Token) => LineRole;
  private readonly asWritten: Surroundings;
  /** By the levels of a layout that `arrange` gave: what placed its lines. */
  private readonly placers = new WeakMap<Int32Array, Placer>();

  constructor(
    private readonly plan: Plan,
    private readonly columns: Columns,
    private readonly lineWidth: number,
  ) {
    this.roleOf = lineRoles(plan);
    this.asWritten = this.read(plan.tokens.breaks, columnsInText(plan, columns));
  }

  private read(breaks: Uint8Array, column: Int32Array): Surroundings {
    const { plan, columns, roleOf, lineWidth } = this;
    const written = new Written(plan, breaks, column);
    return { plan, columns, roleOf, written, lineWidth };
  }

  /** The levels of `asked` are those of the rules that are not muted. */
  arrange(asked: Layout): Layout {
    // The result is read like an author's text until it stays as it is, which is quicker than printing and parsing it.
    const next = ({ placer, mayChange }: Arranged): Arranged | undefined =>
      mayChange && asked.edits === undefined ? this.place(this.read(asked.breaks, placer.column), asked) : undefined;
    const isSame = (left: Arranged, right: Arranged): boolean => areEqual(left.placer.column, right.placer.column);
    const first = this.place(this.asWritten, asked);
    const ending = repeat(first, { next, isSame, limit: MAX_READINGS });
    const { placer, followsColumns } = ending.kind === "settled" ? ending.state : ending.states[0];
    const isSettled = ending.kind === "settled" || ending.states.length === 1;
    this.placers.set(placer.levels, placer);
    const isTentative = !isSettled || (followsColumns && (asked.touches.length > 0 || asked.edits !== undefined));
    return { ...asked, levels: placer.levels, spaces: placer.spaces, crowded: placer.crowded, isTentative };
  }

  private place(around: Surroundings, asked: Layout): Arranged {
    const { written } = around;
    const neighbours = new Neighbours(around, asked);
    const padded = neighbours.paddedTokens();
    const linesUp = !isCareless(neighbours, padded, written.codeLines.length);
    const choices = new Choices(around, linesUp);
    const padding = linesUp ? findPadding(written, neighbours, padded, choices.itemsAfterCommas.values()) : NO_PADDING;
    const spaces = asked.spaces.slice();
    const rowOffsets = new Map<Token, number>();
    for (const [token, blanks] of padding.cells) {
      if (written.startsLine(token)) rowOffsets.set(token, blanks);
      else spaces[token] = Math.min(blanks, MAX_SPACES);
    }
    const placer = new Placer(around, choices, asked, spaces, rowOffsets);
    placer.placeCode();
    for (let count = 0; count < MAX_ADJUSTMENTS; count++) {
      const shifts = this.lineUp(padding.columns, asked, placer);
      if (shifts.size === 0) break;
      placer.placeCode(shifts);
    }
    placer.placeComments();
    const hasPadding = padding.columns.length > 0 || padding.cells.size > 0;
    const followsColumns =
      hasPadding || placer.hasHangingLines || choices.hasLeadingCommas || this.plan.kept !== undefined;
    const losesIndentation = written.isIndented && !written.codeLines.some((line) => placer.column[line] > 0);
    // A line that now stands under a token by chance keeps its column, but may get spaces in place of a tab.
    const mayRespell = this.columns.indentsWithTabs;
    const mayChange = (followsColumns || losesIndentation || mayRespell) && !areEqual(placer.column, written.column);
    return { placer, followsColumns, mayChange };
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

  /** Pads each column's tokens to stand under each other again. Returns, by line, how far the rest of it has moved. */
  private lineUp(columns: readonly Column[], asked: Layout, { column, lineOf, spaces }: Placer): Map<Token, number> {
    const widths = this.columns.first;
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
    return shifts;
  }
}
