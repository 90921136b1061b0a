import type { Gap, Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import type { Columns } from "./columns.js";

/** Follows the column while a layout is made, and notes the lines that end past the line width. */
export class Ruler {
  column = 0;
  /** The indentation level of the current line. */
  lineLevel = 0;
  /** For each gap, whether it is on such a line. Nothing if there is none. */
  crowded: Uint8Array | undefined;
  private lineFirstGap: Gap = 0;

  constructor(
    private readonly plan: Plan,
    private readonly columns: Columns,
    private readonly lineWidth: number,
  ) {}

  /** The spaces before a comment that ends a line are not counted, since the comment is not. */
  passGap(gap: Gap, breaks: number, level: number, spaces: number): void {
    if (breaks > 0) {
      this.endLine(gap);
      this.lineLevel = level;
      this.column = level * this.columns.perLevel + spaces;
    } else if (this.columns.first[gap] > 0) {
      this.column += spaces;
    }
  }

  /** Moves past text in `gap` that the layout does not decide. */
  passText(gap: Gap, text: string): void {
    const lineStart = text.lastIndexOf("\n") + 1;
    if (lineStart > 0) this.endLine(gap);
    this.column = (lineStart > 0 ? 0 : this.column) + this.columns.of(text.slice(lineStart));
  }

  passToken(token: Token): void {
    this.column += this.columns.first[token];
    if (this.plan.tokens.spansLines[token] === 1) {
      this.endLine(token + 1);
      this.column = this.columns.after(token, this.lineLevel);
    }
  }

  /** The line ends before `gap`. */
  endLine(gap: Gap): void {
    if (this.column > this.lineWidth) {
      (this.crowded ??= new Uint8Array(this.plan.tokens.count + 1)).fill(1, this.lineFirstGap, gap);
    }
    this.lineFirstGap = gap;
  }
}
