// How a layout of the example differs from the example, gap by gap.
import type { Printed } from "../engine/index.js";
import type { Sites } from "./sites.js";

/** `columns` counts the spaces between two tokens, or after a line break the indentation. */
export interface Spacing {
  breaks: number;
  columns: number;
}

/** No number of spaces is the same indentation as a tab. */
const TAB_COLUMNS = 1000;

const columnsOf = (blanks: string): number =>
  [...blanks].reduce((columns, blank) => columns + (blank === "\t" ? TAB_COLUMNS : 1), 0);

export function spacingOf(blanks: string): Spacing {
  const lines = blanks.split("\n");
  return { breaks: lines.length - 1, columns: columnsOf(lines[lines.length - 1]) };
}

/** By gap. The first has no white space. */
export function spacingsIn({ text, tokens }: Sites): Spacing[] {
  return Array.from(tokens.start, (start, gap) => spacingOf(gap === 0 ? "" : text.slice(tokens.end[gap - 1], start)));
}

export class Differences {
  /** By gap: what the layout has there. */
  readonly given: Spacing[] = [];
  /** The gaps whose spaces or line breaks differ. */
  readonly misspaced: number[] = [];
  /** By the gap that starts a line: how many levels deeper the example has it, within the construct that it is in. */
  readonly shifts = new Map<number, number>();

  constructor(
    sites: Sites,
    wanted: readonly Spacing[],
    readonly printed: Printed,
    indent: string,
  ) {
    const { breaks, levels, spaces } = printed.layout;
    const perLevel = columnsOf(indent);
    /** By token: how far its line has to move. NaN if the two texts start that line at different tokens. */
    const moves: number[] = [];
    wanted.forEach((want, gap) => {
      const isKept = gap === 0 || sites.keepsGapBefore(gap);
      const columns = (breaks[gap] > 0 ? levels[gap] * perLevel : 0) + spaces[gap];
      const given = isKept ? want : { breaks: breaks[gap], columns };
      this.given.push(given);
      if (given.breaks !== want.breaks || (want.breaks === 0 && given.columns !== want.columns))
        this.misspaced.push(gap);
      if (want.breaks === 0) return void moves.push(given.breaks > 0 ? NaN : (moves[gap - 1] ?? 0));
      moves.push(given.breaks > 0 && !isKept ? want.columns - given.columns : NaN);
      const shift = (moves[gap] - moves[sites.firstTokenOf(sites.at(gap).parent)]) / perLevel;
      if (shift) this.shifts.set(gap, shift);
    });
  }

  get totalShift(): number {
    return [...this.shifts.values()].reduce((total, shift) => total + Math.abs(shift), 0);
  }

  /** Indentation means little while line breaks differ, so it comes last. */
  get first(): number | undefined {
    return this.misspaced[0] ?? this.shifts.keys().next().value;
  }

  /** The gaps that are further from the example than in `other`, by the kind of difference that `isSpacing` names. */
  worseThan(other: Differences, isSpacing: boolean): number[] {
    const known = new Set(other.misspaced);
    const misspaced = this.misspaced.filter((gap) => !known.has(gap));
    if (isSpacing) return misspaced;
    const moved = [...this.shifts].filter(([gap, shift]) => Math.abs(shift) > Math.abs(other.shifts.get(gap) ?? 0));
    return [...misspaced, ...moved.map(([gap]) => gap)];
  }
}
