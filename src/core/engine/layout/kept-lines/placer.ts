// Indents each line from the line on which the construct around it starts.
import { NO_TOKEN, type Token } from "../../plan/places.js";
import { isGapKept, type Plan } from "../../plan/plan.js";
import { firstTokenOf } from "../../plan/tokens.js";
import { LineStart } from "../../query/line-starts.js";
import { isExtra, ROOT } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";
import { isDeletion } from "../editor.js";
import { Ruler } from "../ruler.js";
import { insertedText, type Layout, MAX_SPACES } from "../types.js";
import { type Choices, MIN_INDENT, type Place } from "./choices.js";
import { codeBefore, constructAt, isCloser, isLoose, isPunctuation, ruleForLine } from "./structure.js";
import type { Written } from "./written.js";

/** A text as it stands, and what was read off it. */
export interface Surroundings {
  plan: Plan;
  columns: Columns;
  written: Written;
  choices: Choices;
  lineWidth: number;
}

export class Placer {
  readonly levels: Int32Array;
  /** By Token: the column that it starts in, and the first token of its line. */
  readonly column: Int32Array;
  readonly lineOf: Int32Array;
  /** Some line is placed from a token's column, so it moves when padding moves that token. */
  hasHangingLines = false;
  crowded: Uint8Array | undefined;

  /** It changes `spaces` at the starts of lines. `rowOffsets` has the rows of tables. */
  constructor(
    private readonly around: Surroundings,
    private readonly asked: Layout,
    readonly spaces: Uint16Array,
    private readonly rowOffsets: ReadonlyMap<Token, number>,
  ) {
    const { count } = around.plan.tokens;
    this.levels = new Int32Array(count + 1);
    this.column = new Int32Array(count);
    this.lineOf = new Int32Array(count);
  }

  /** Places the lines of code from the top, and measures every line. */
  placeCode(): void {
    const { plan, columns, lineWidth } = this.around;
    const { asked, levels, spaces, column, lineOf } = this;
    const { breaks, edits } = asked;
    const { count, start, end } = plan.tokens;
    const ruler = new Ruler(plan, columns, lineWidth);
    for (let token = 0, line = 0; token < count; token++) {
      if (edits !== undefined) ruler.passText(token, insertedText(asked, token));
      if (breaks[token] > 0) this.placeLine((line = token));
      lineOf[token] = line;
      if (plan.kept !== undefined && isGapKept(plan, token)) {
        ruler.passText(token, plan.marks.tree.text.slice(end[token - 1], start[token]));
        column[token] = ruler.column;
      } else {
        const before = ruler.column;
        ruler.passGap(token, breaks[token], levels[token], spaces[token]);
        column[token] = breaks[token] > 0 ? ruler.column : before + spaces[token];
      }
      const edit = edits?.byToken.get(token);
      if (edit === undefined || !isDeletion(plan.atoms.action[edit])) ruler.passToken(token);
    }
    ruler.endLine(count);
    this.crowded = ruler.crowded;
  }

  private placeLine(line: Token): void {
    const { plan, written, choices, columns } = this.around;
    const construct = constructAt(plan, line);
    if (isGapKept(plan, line)) return this.set(line, 0, written.column[line]);
    if (construct === ROOT || this.isComment(line)) return this.set(line, 0, 0);

    const allowed = ruleForLine(plan, line).lineStarts;
    const first = firstTokenOf(plan.tokens, construct);
    const usual = this.usualPlace(line, first, allowed);
    // The indents of later rules count from the same line as the structure's, and do not add to it.
    const extra = this.asked.levels[line] - this.asked.levels[this.lineOf[usual.anchor]];
    if (extra !== 0) usual.levels = extra > 0 ? Math.max(usual.levels, extra) : usual.levels + extra;
    this.moveTo(line, usual);
    if (!written.startsLine(line)) return;

    const rowOffset = this.rowOffsets.size === 0 ? undefined : this.rowOffsets.get(line);
    if (rowOffset !== undefined) {
      // A wide grid is often set less than a level from the margin, to save room.
      const inset = written.column[line] - rowOffset - written.indentOf(first);
      const isSqueezed = written.isIndented && inset >= 0 && inset < MIN_INDENT && inset < columns.perLevel;
      if (isSqueezed) this.moveTo(line, { anchor: first, isUnder: false, levels: 0 });
      return this.set(line, this.levels[line], this.spaces[line] + rowOffset + (isSqueezed ? inset : 0));
    }
    // The author chose for a construct that stood elsewhere, if a rule or the width has since put it on a new line.
    const hasMoved = this.lineOf[first] === first && !written.startsLine(first);
    const chosen = extra === 0 && !hasMoved ? choices.of(line, construct, allowed) : undefined;
    if (chosen === undefined) return;
    // Where both give the same column, the usual place wins, since it is written in levels and not in spaces.
    const chosenColumn = this.anchorColumn(line, chosen) + chosen.levels * columns.perLevel;
    if (!chosen.isUnder || chosenColumn !== this.columnOfLine(line)) this.moveTo(line, chosen);
  }

  /** The first allowed place that needs no example from the author. */
  private usualPlace(line: Token, first: Token, allowed: readonly LineStart[]): Place {
    const { plan } = this.around;
    const { lineOf } = this;
    for (const place of allowed) {
      if (place === LineStart.Deeper) break;
      const isAtStart = lineOf[first] === first || (lineOf[first] === first - 1 && isPunctuation(plan, first - 1));
      if (place === LineStart.Flush || (place === LineStart.Start && isAtStart)) {
        return { anchor: first, isUnder: false, levels: 0 };
      }
      const before = place === LineStart.Below ? codeBefore(plan, line) : NO_TOKEN;
      if (lineOf[before] === before) return { anchor: before, isUnder: false, levels: 1 };
    }
    return { anchor: first, isUnder: false, levels: 1 };
  }

  /** A comment on a line of its own goes with the code below it, unless its author lined it up with something else. */
  placeComments(): void {
    const { plan, written } = this.around;
    const { breaks } = this.asked;
    const { count } = plan.tokens;
    for (let comment = 1, code = 0; comment < count; comment++) {
      if (breaks[comment] === 0 || !this.isComment(comment) || isGapKept(plan, comment)) continue;
      while (code <= comment || (code < count && this.isComment(code))) code += 1;
      const isClosing = code < count && isCloser(plan, code);
      if (code < count) this.moveTo(comment, this.placeAbove(code, isClosing));
      const chosen = written.startsLine(comment) ? this.chosenForComment(comment, code, isClosing) : undefined;
      if (chosen !== undefined && this.column[chosen.anchor] !== this.columnOfLine(comment))
        this.moveTo(comment, chosen);
      else if (this.rowOffsets.has(code)) this.offsetLikeRow(comment, code);
      this.column[comment] = this.columnOfLine(comment);
    }
  }

  /** Code that is kept as written may stand anywhere, so the comment above it goes where that code belongs. */
  private placeAbove(code: Token, isClosing: boolean): Place {
    const { plan } = this.around;
    const construct = constructAt(plan, code);
    const first = firstTokenOf(plan.tokens, construct);
    const place =
      isGapKept(plan, code) && construct !== ROOT
        ? this.usualPlace(code, first, ruleForLine(plan, code).lineStarts)
        : { anchor: code, isUnder: false, levels: 0 };
    return isClosing ? { ...place, levels: place.levels + 1 } : place;
  }

  private chosenForComment(comment: Token, code: Token, isClosing: boolean): Place | undefined {
    const { plan, written } = this.around;
    const column = written.column[comment];
    const under = (anchor: Token): Place => ({ anchor, isUnder: true, levels: 0 });
    const [above, isLast] = [comment - 1, code === plan.tokens.count];
    if (!isLast && !isClosing && column === written.column[code]) return undefined;
    if (isExtra(plan.marks.tree, plan.tokens.node[above]) && written.column[above] === column) {
      if (written.startsLine(above) || written.breaks[comment] === 1) return under(above);
    }
    if (isLast || column <= written.column[code] || this.rowOffsets.has(code)) return undefined;
    // It ends the block above it, or stands over the item after a leading comma.
    const peer = written.peerAbove[comment];
    if (peer !== NO_TOKEN && this.column[peer] > this.column[code]) return under(peer);
    const isOverItem = !isClosing && isLoose(plan, code) && this.lineOf[code + 1] === code;
    return isOverItem && written.column[code + 1] === column ? under(code + 1) : undefined;
  }

  /** A comment in a table may be the heading of a column. */
  private offsetLikeRow(comment: Token, row: Token): void {
    const { column } = this.around.written;
    const shift = Math.max(column[comment] - column[row], -(this.rowOffsets.get(row) as number));
    this.set(comment, this.levels[row], this.spaces[row] + shift);
  }

  private isComment(line: Token): boolean {
    const { tokens, marks } = this.around.plan;
    return isExtra(marks.tree, tokens.node[line]) && (line + 1 === tokens.count || this.asked.breaks[line + 1] > 0);
  }

  private anchorColumn(line: Token, { anchor, isOutdented }: Place): number {
    return this.column[anchor] - (isOutdented ? this.around.columns.first[line] + this.spaces[line + 1] : 0);
  }

  private moveTo(line: Token, place: Place): void {
    const { anchor, isUnder, levels } = place;
    const anchorLine = this.lineOf[anchor];
    const level = this.levels[anchorLine];
    const spaces = isUnder
      ? this.anchorColumn(line, place) - level * this.around.columns.perLevel
      : this.spaces[anchorLine];
    this.hasHangingLines ||= isUnder;
    this.set(line, level + levels, spaces);
  }

  private set(line: Token, level: number, spaces: number): void {
    this.levels[line] = Math.max(level, 0);
    this.spaces[line] = Math.min(Math.max(spaces, 0), MAX_SPACES);
  }

  private columnOfLine(line: Token): number {
    return this.levels[line] * this.around.columns.perLevel + this.spaces[line];
  }
}
