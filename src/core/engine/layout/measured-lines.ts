import type { Token } from "../plan/places.js";
import { isGapKept, type Plan } from "../plan/plan.js";
import type { Columns } from "./columns.js";
import { type Layout, MAX_SPACES } from "./types.js";

/** The lines of a layout, measured on demand while alignment pads them. */
export class Lines {
  readonly spaces: Uint16Array;
  /** The layout's levels. They are copied before the first change, so the layout stays as it is. */
  levels: Int32Array;
  /** By Token: the number of the line that it starts on, and the first token that starts there. */
  private readonly numbers: Int32Array;
  private readonly firsts: Int32Array;

  constructor(
    private readonly plan: Plan,
    private readonly layout: Layout,
    private readonly columns: Columns,
  ) {
    const { count, spansLines } = plan.tokens;
    this.spaces = layout.spaces.slice();
    this.levels = layout.levels;
    this.numbers = new Int32Array(count);
    this.firsts = new Int32Array(count);
    for (let token = 1; token < count; token++) {
      // A token that spans lines counts as a blank line, so that no run of alignment goes past it.
      const step = layout.breaks[token] + 2 * spansLines[token - 1];
      this.numbers[token] = this.numbers[token - 1] + step;
      this.firsts[token] = step > 0 ? token : this.firsts[token - 1];
    }
  }

  numberOf(token: Token): number {
    return this.numbers[token];
  }

  firstToken(token: Token): Token {
    return this.firsts[token];
  }

  isOneLine(first: Token, last: Token): boolean {
    return this.numbers[first] === this.numbers[last] && this.plan.tokens.spansLines[last] === 0;
  }

  columnOf(token: Token): number {
    const first = this.firsts[token];
    let column = this.lineStart(first) + this.gapColumns(first);
    for (let left = first; left < token; left++) column += this.columns.first[left] + this.gapColumns(left + 1);
    return column;
  }

  /** From the token to the end of its line. A comment there counts, unless it is past the width already. */
  columnsFrom(token: Token, lineWidth: number): number {
    const { tokens, marks } = this.plan;
    let last = token;
    let rest = 0;
    while (this.firsts[last + 1] === this.firsts[token]) rest += this.columns.first[last] + this.gapColumns(++last);
    if (this.columns.first[last] > 0) return rest + this.columns.first[last];
    const withComment = rest + this.columns.of(marks.tree.text.slice(tokens.start[last], tokens.end[last]).trimEnd());
    return this.columnOf(token) + withComment <= lineWidth ? withComment : Math.max(rest - this.gapColumns(last), 0);
  }

  pad(token: Token, spaces: number): void {
    this.spaces[token] = Math.min(this.spaces[token] + spaces, MAX_SPACES);
  }

  /** The indentation level of the token's line. A line that starts inside a token has that of the token's first line. */
  levelOf(token: Token): number {
    let opening = this.firsts[token];
    while (opening > 0 && this.layout.breaks[opening] === 0) opening = this.firsts[opening - 1];
    return this.levels[opening];
  }

  /** Indents a token that starts its line like the line of `above`, and then pads it to the same column. */
  placeUnder(token: Token, above: Token): void {
    const column = this.columnOf(above);
    const level = Math.min(this.levelOf(above), Math.floor(column / (this.columns.perLevel || 1)));
    if (this.levels === this.layout.levels) this.levels = this.levels.slice();
    this.levels[token] = level;
    this.spaces[token] = Math.min(column - level * this.columns.perLevel, MAX_SPACES);
  }

  private lineStart(first: Token): number {
    const level = this.levelOf(first);
    const isAfterToken = first > 0 && this.layout.breaks[first] === 0;
    return isAfterToken ? this.columns.after(first - 1, level) : level * this.columns.perLevel;
  }

  private gapColumns(token: Token): number {
    if (!isGapKept(this.plan, token)) return this.spaces[token];
    const { tokens, marks } = this.plan;
    const blanks = marks.tree.text.slice(tokens.end[token - 1], tokens.start[token]);
    return this.columns.of(blanks.slice(blanks.lastIndexOf("\n") + 1));
  }
}
