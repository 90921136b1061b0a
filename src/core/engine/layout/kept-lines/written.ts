import { NO_TOKEN, type Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import { isExtra } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";

const [TAB, NEWLINE] = [9, 10];

/** The columns in which the tokens start in the plan's own text. */
export function columnsInText({ tokens, marks }: Plan, columns: Columns): Int32Array {
  const { count, breaks, spansLines, start, end } = tokens;
  const { text } = marks.tree;
  const tabWidth = columns.of("\t");
  const column = new Int32Array(count);
  for (let token = 0, next = 0, previousEnd = 0; token < count; previousEnd = end[token++]) {
    if (breaks[token] > 0) next = 0;
    for (let offset = start[token] - 1; offset >= previousEnd; offset--) {
      const code = text.charCodeAt(offset);
      if (code === NEWLINE) break;
      next += code === TAB ? tabWidth : 1;
    }
    column[token] = next;
    next = spansLines[token] === 1 ? columns.after(token, 0) : next + columns.first[token];
  }
  return column;
}

/** Where each token stands. A line is named by its first token, and goes on past a token that spans lines. */
export class Written {
  /** By Token. */
  readonly lineOf: Int32Array;
  /** The lines that hold more than a comment. */
  readonly codeLines: Token[] = [];
  /** By line: the nearest line of code above that starts further left. */
  readonly outerLine: Int32Array;
  /** By line: the nearest line of code above that starts in the same column, if none between starts further left. */
  readonly peerAbove: Int32Array;
  /** A text with no indentation at all shows nothing of what its author prefers. */
  isIndented = false;
  /** By line: the first token past it, or past its first token that spans lines. */
  readonly lineEnd: Int32Array;

  constructor(
    private readonly plan: Plan,
    readonly breaks: Uint8Array,
    /** By Token: the column that it starts in. */
    readonly column: Int32Array,
  ) {
    const { count, spansLines } = plan.tokens;
    const lineOf = (this.lineOf = new Int32Array(count));
    const lineEnd = (this.lineEnd = new Int32Array(count));
    this.outerLine = new Int32Array(count);
    this.peerAbove = new Int32Array(count);
    for (let token = 0, line = 0; token < count; token++) {
      if (token === 0 || breaks[token] > 0) this.addLine((line = token));
      lineOf[token] = line;
      if (token === line || (lineEnd[line] === token && spansLines[token - 1] === 0)) lineEnd[line] = token + 1;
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
    const isAlone = line + 1 === tokens.count || this.breaks[line + 1] > 0;
    if (!isAlone || !isExtra(marks.tree, tokens.node[line])) codeLines.push(line);
    if (column[line] > 0) this.isIndented = true;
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
    if (this.column[line] > column) return NO_TOKEN;
    let low = line;
    for (let high = this.lineEnd[line]; high - low > 1;) {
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
