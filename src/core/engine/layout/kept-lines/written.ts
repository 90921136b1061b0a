import { NO_TOKEN, type Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import { isExtra } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";

const [TAB, NEWLINE] = [9, 10];

/** Where the author put each token. A line is named by its first token, and goes on past a token that spans lines. */
export class Written {
  /** By Token. */
  readonly column: Int32Array;
  readonly lineOf: Int32Array;
  /** The lines that hold code, and those that hold only a comment. */
  readonly codeLines: Token[] = [];
  readonly commentLines: Token[] = [];
  /** By line: the nearest line of code above that starts further left. */
  readonly outerLine: Int32Array;
  /** By line: the nearest line of code above that starts in the same column, if none between starts further left. */
  readonly peerAbove: Int32Array;
  /** A text with no indentation at all shows nothing of what its author prefers. */
  isIndented = false;
  /** By line: the first token past it, or past its first token that spans lines. */
  private readonly lineEnd: Int32Array;
  private readonly tabWidth: number;

  constructor(
    private readonly plan: Plan,
    columns: Columns,
  ) {
    const { count } = plan.tokens;
    this.tabWidth = columns.of("\t");
    this.column = new Int32Array(count);
    this.lineOf = new Int32Array(count);
    this.lineEnd = new Int32Array(count);
    this.outerLine = new Int32Array(count);
    this.peerAbove = new Int32Array(count);
    this.measure(columns);
  }

  private measure(columns: Columns): void {
    const { count, breaks, spansLines, start, end } = this.plan.tokens;
    const { column, lineOf, lineEnd } = this;
    for (let token = 0, line = 0, next = 0; token < count; token++) {
      if (token === 0 || breaks[token] > 0) {
        column[token] = this.blanksBefore(token);
        this.addLine((line = token));
      } else {
        column[token] = start[token] === end[token - 1] ? next : next + this.blanksBefore(token);
      }
      lineOf[token] = line;
      if (token === line || (lineEnd[line] === token && spansLines[token - 1] === 0)) lineEnd[line] = token + 1;
      next = spansLines[token] === 1 ? columns.after(token, 0) : column[token] + columns.first[token];
    }
  }

  private addLine(line: Token): void {
    const { column, outerLine, peerAbove, codeLines } = this;
    const { tokens, marks } = this.plan;
    let above = codeLines.length === 0 ? NO_TOKEN : codeLines[codeLines.length - 1];
    while (above !== NO_TOKEN && column[above] > column[line]) above = outerLine[above];
    const isPeer = above !== NO_TOKEN && column[above] === column[line];
    peerAbove[line] = isPeer ? above : NO_TOKEN;
    outerLine[line] = isPeer ? outerLine[above] : above;
    const isAlone = line + 1 === tokens.count || tokens.breaks[line + 1] > 0;
    (isAlone && isExtra(marks.tree, tokens.node[line]) ? this.commentLines : codeLines).push(line);
    this.isIndented ||= column[line] > 0;
  }

  /** The columns of white space between the token and the one before it, or the start of its line. */
  blanksBefore(token: Token): number {
    const { tokens, marks } = this.plan;
    const from = token === 0 ? 0 : tokens.end[token - 1];
    let blanks = 0;
    for (let offset = tokens.start[token] - 1; offset >= from; offset--) {
      const code = marks.tree.text.charCodeAt(offset);
      if (code === NEWLINE) break;
      blanks += code === TAB ? this.tabWidth : 1;
    }
    return blanks;
  }

  startsLine(token: Token): boolean {
    return this.lineOf[token] === token;
  }

  /** The column in which the token's line starts. */
  indentOf(token: Token): number {
    return this.column[this.lineOf[token]];
  }

  /** The last token of the line that starts at or before the column, or NO_TOKEN. */
  tokenUpTo(line: Token, column: number): Token {
    let [low, high] = [line, this.lineEnd[line]];
    if (this.column[line] > column) return NO_TOKEN;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.column[middle] <= column) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The token of the line that starts exactly in the column, or NO_TOKEN. */
  tokenAt(line: Token, column: number): Token {
    const token = this.tokenUpTo(line, column);
    return token !== NO_TOKEN && this.column[token] === column ? token : NO_TOKEN;
  }
}
