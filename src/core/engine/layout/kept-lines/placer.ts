// Indents each line from the line on which the construct around it starts.
import { NO_TOKEN, type Token } from "../../plan/places.js";
import { isGapKept } from "../../plan/plan.js";
import { LineStart } from "../../query/line-starts.js";
import { isExtra, ROOT } from "../../syntax/tree.js";
import { isDeletion } from "../editor.js";
import { Ruler } from "../ruler.js";
import { insertedText, type Layout, MAX_SPACES } from "../types.js";
import { type Choices, MIN_INDENT, type Place } from "./choices.js";
import { codeBefore, isPunctuation, type LineRole } from "./structure.js";
import type { Surroundings } from "./surroundings.js";

export class Placer {
  readonly levels: Int32Array;
  /** By Token: the column that it starts in, and the first token of its line. */
  readonly column: Int32Array;
  readonly lineOf: Int32Array;
  crowded: Uint8Array | undefined;
  private readonly lines: Token[] = [];
  /** By line: its place rests on a token's column, or on a line whose place does. */
  private readonly followsColumn: Uint8Array;
  private readonly hanging = new Set<Token>();
  private readonly firstLinks = new Map<string, Token>();

  /** It changes `spaces` at the starts of lines. `rowOffsets` has the rows of tables. */
  constructor(
    private readonly around: Surroundings,
    private readonly choices: Choices,
    private readonly asked: Layout,
    readonly spaces: Uint16Array,
    private readonly rowOffsets: ReadonlyMap<Token, number>,
  ) {
    const { count } = around.plan.tokens;
    this.levels = new Int32Array(count + 1);
    this.column = new Int32Array(count);
    this.lineOf = new Int32Array(count);
    this.followsColumn = new Uint8Array(count);
    for (let token = 0, line = 0; token < count; token++) {
      if (token === 0 || asked.breaks[token] > 0) this.lines.push((line = token));
      this.lineOf[token] = line;
    }
  }

  /** Whether some line is placed from a token's column, so that it moves when padding moves that token. */
  get hasHangingLines(): boolean {
    return this.hanging.size > 0;
  }

  /** Places the lines of code from the top, and measures them. After padding, `padded` has the lines that it changed. */
  placeCode(padded?: ReadonlyMap<Token, unknown>): void {
    const { plan, columns, lineWidth } = this.around;
    const { lines, followsColumn } = this;
    const ruler = new Ruler(plan, columns, lineWidth);
    // The ruler must see every line to find the long ones, and to follow text that is kept as written.
    const takesAll = padded === undefined || lineWidth !== Infinity || plan.kept !== undefined;
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      if (!takesAll && followsColumn[line] === 0 && !padded.has(line)) continue;
      if (this.asked.breaks[line] > 0) this.placeLine(line);
      this.measure(ruler, line, index + 1 < lines.length ? lines[index + 1] : plan.tokens.count);
    }
    ruler.endLine(plan.tokens.count);
    this.crowded = ruler.crowded;
  }

  private measure(ruler: Ruler, line: Token, nextLine: Token): void {
    const { plan } = this.around;
    const { asked, levels, spaces, column } = this;
    const { breaks, edits } = asked;
    const { start, end } = plan.tokens;
    for (let token = line; token < nextLine; token++) {
      if (edits !== undefined) ruler.passText(token, insertedText(asked, token));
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
  }

  private placeLine(line: Token): void {
    const { plan, written, columns } = this.around;
    const role = this.around.roleOf(line);
    const { construct, first } = role;
    if (isGapKept(plan, line)) return this.set(line, 0, written.column[line]);
    if (construct === ROOT || this.isComment(line)) return this.set(line, 0, 0);

    const usual = this.usualPlace(line, role);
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
    const chosen = extra === 0 && !hasMoved ? this.choices.of(line, role) : undefined;
    const link = role.offersChoice && extra === 0 ? this.firstLinkOf(line, role) : line;
    // Operators of different lengths can hang in one chain, so a hanging link keeps its own place if the first hangs too.
    if (link !== line && !(chosen?.isUnder && this.hanging.has(link))) {
      return this.moveTo(line, { anchor: link, isUnder: false, levels: 0 });
    }
    if (chosen?.isUnder) this.hang(line, chosen, first);
    else if (chosen !== undefined) this.moveTo(line, chosen);
  }

  /** Moves a line from its usual place to stand under a token. Levels are used where they reach it, as they may be tabs. */
  private hang(line: Token, place: Place, first: Token): void {
    const { perLevel } = this.around.columns;
    const column = this.anchorColumn(line, place) + place.levels * perLevel;
    const levels = (column - this.columnOfLine(this.lineOf[first])) / perLevel;
    this.followsColumn[line] = 1;
    if (column === this.columnOfLine(line)) return;
    this.moveTo(line, levels === 0 || levels === 1 ? { anchor: first, isUnder: false, levels } : place);
  }

  /** The author chooses once for a whole chain: every `|>` of a pipeline goes where the first one is. */
  private firstLinkOf(line: Token, { first, isLoose }: LineRole): Token {
    const { plan, roleOf } = this.around;
    const typeOf = (token: Token): number => plan.marks.tree.type[plan.tokens.node[token]];
    const joint = typeOf(isLoose ? line : codeBefore(plan, line));
    // In a chain that nests to the right, the construct starts right after the link above.
    const above = this.lineOf[first];
    if (isLoose && above === first - 1 && typeOf(above) === joint && roleOf(above).offersChoice) {
      if (plan.marks.tree.parent[roleOf(line).construct] === roleOf(above).construct) return above;
    }
    const key = `${first} ${joint} ${isLoose}`;
    if (!this.firstLinks.has(key)) this.firstLinks.set(key, line);
    return this.firstLinks.get(key) as Token;
  }

  /** The first allowed place that needs no example from the author. */
  private usualPlace(line: Token, { first, allowed }: LineRole): Place {
    const { plan } = this.around;
    const { lineOf } = this;
    for (let index = 0; index < allowed.length; index++) {
      const place = allowed[index];
      if (place === LineStart.Deeper) break;
      const isAtStart = lineOf[first] === first || (lineOf[first] === first - 1 && isPunctuation(plan, first - 1));
      if (place === LineStart.Flush || (place === LineStart.Start && isAtStart)) {
        return { anchor: first, isUnder: false, levels: 0 };
      }
      const before = place === LineStart.Below ? codeBefore(plan, line) : NO_TOKEN;
      if (before !== NO_TOKEN && lineOf[before] === before) return { anchor: before, isUnder: false, levels: 1 };
    }
    return { anchor: first, isUnder: false, levels: 1 };
  }

  /** A comment on a line of its own goes with the code below it, unless its author lined it up with something else. */
  placeComments(): void {
    const { plan, written, roleOf } = this.around;
    const { lines } = this;
    const { count } = plan.tokens;
    for (let index = 1, code = 0; index < lines.length; index++) {
      const comment = lines[index];
      if (!this.isComment(comment) || isGapKept(plan, comment)) continue;
      while (code <= comment || (code < count && this.isComment(code))) code += 1;
      const isClosing = code < count && roleOf(code).isCloser;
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
    const role = this.around.roleOf(code);
    const isKept = isGapKept(this.around.plan, code) && role.construct !== ROOT;
    const place = isKept ? this.usualPlace(code, role) : { anchor: code, isUnder: false, levels: 0 };
    return isClosing ? { ...place, levels: place.levels + 1 } : place;
  }

  private chosenForComment(comment: Token, code: Token, isClosing: boolean): Place | undefined {
    const { plan, written } = this.around;
    const column = written.column[comment];
    const under = (anchor: Token): Place => ({ anchor, isUnder: true, levels: 0 });
    const [above, isLast] = [comment - 1, code === plan.tokens.count];
    if (!isLast && !isClosing && column === written.column[code]) return undefined;
    // Past a token that spans lines, the columns of the line are not known.
    const isMeasured = above < written.lineEnd[written.lineOf[above]];
    if (isMeasured && isExtra(plan.marks.tree, plan.tokens.node[above]) && written.column[above] === column) {
      if (written.startsLine(above) || written.breaks[comment] === 1) return under(above);
    }
    if (isLast || column <= written.column[code] || this.rowOffsets.has(code)) return undefined;
    // It ends the block above it, or stands over the item after a leading comma.
    const peer = written.peerAbove[comment];
    if (peer !== NO_TOKEN && this.column[peer] > this.column[code]) return under(peer);
    const isOverItem = !isClosing && this.around.roleOf(code).isLoose && this.lineOf[code + 1] === code;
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
    if (isUnder) this.hanging.add(line);
    this.followsColumn[line] |= this.followsColumn[anchorLine];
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
