// Reads the author's padding: which tokens have any, and which token on a neighbouring line stands in the same column.
import { atomsThat } from "../../plan/atoms.js";
import { NO_TOKEN, type Token } from "../../plan/places.js";
import { derived, isGapKept, nodeOf, nodesWith, type Plan, requestOf } from "../../plan/plan.js";
import { firstTokenOf, lastTokenOf } from "../../plan/tokens.js";
import { Action, Property } from "../../query/actions.js";
import { isExtra } from "../../syntax/tree.js";
import { LineNumbers } from "../line-numbers.js";
import { type List, tablesIn } from "../tables.js";
import type { Layout } from "../types.js";
import { isPunctuation, itemAt } from "./structure.js";
import type { Surroundings } from "./surroundings.js";
import type { Written } from "./written.js";

/** A column goes on past this many lines of its own depth that have no token in it. */
const MAX_LINES_SKIPPED = 2;

/** By Token: whether a rule keeps columns there, and no later rule aligns the token itself. */
const mayKeepOf = derived((plan): Uint8Array => {
  const { tokens, marks, atoms } = plan;
  const mayKeep = new Uint8Array(tokens.count);
  for (const node of nodesWith(plan, Property.KeepsColumns)) {
    mayKeep.fill(1, firstTokenOf(tokens, node), lastTokenOf(tokens, marks.tree, node) + 1);
  }
  for (const atom of atomsThat(atoms, Action.Align)) {
    if (!requestOf(plan, atom).isMuted) mayKeep[firstTokenOf(tokens, nodeOf(plan, atom))] = 0;
  }
  return mayKeep;
});

export class Neighbours {
  readonly mayKeep: Uint8Array;
  readonly tables: readonly List[];
  /** By Token: it already belongs to a column, so no other can have it. */
  readonly isTaken: Uint8Array;
  private readonly plan: Plan;
  private readonly written: Written;
  private readonly widths: Int32Array;
  private readonly tableCells: ReadonlySet<Token>;
  /** By line: the next line of code above and below, and the line whose `peerAbove` it is. */
  private readonly above: Int32Array;
  private readonly below: Int32Array;
  private readonly peerBelow: Int32Array;

  /** `layout` has the spaces that the rules ask for. */
  constructor(
    private readonly around: Surroundings,
    private readonly layout: Layout,
  ) {
    const { plan, written } = around;
    const { count } = plan.tokens;
    this.plan = plan;
    this.written = written;
    this.widths = around.columns.first;
    this.mayKeep = mayKeepOf(plan);
    const hasCells = plan.atoms.isUsed[Action.TableCell] === 1;
    this.tables = hasCells ? tablesIn(plan, written.breaks, new LineNumbers(plan, written.breaks)) : [];
    this.tableCells = new Set(this.tables.flatMap(({ firsts }) => firsts));
    this.isTaken = new Uint8Array(count);
    this.above = new Int32Array(count).fill(NO_TOKEN);
    this.below = this.above.slice();
    this.peerBelow = this.above.slice();
    for (let index = 0, previous = NO_TOKEN; index < written.codeLines.length; index++) {
      const line = written.codeLines[index];
      this.above[line] = previous;
      if (previous !== NO_TOKEN) this.below[previous] = line;
      if (written.peerAbove[line] !== NO_TOKEN) this.peerBelow[written.peerAbove[line]] = line;
      previous = line;
    }
  }

  /** The tokens that have more space before them than the rules ask for. */
  paddedTokens(): Token[] {
    const { widths } = this;
    const { column, breaks } = this.written;
    const { spaces } = this.layout;
    const padded: Token[] = [];
    for (let token = 1; token < column.length; token++) {
      const blanks = column[token] - column[token - 1] - widths[token - 1];
      if (breaks[token] === 0 && blanks > spaces[token]) padded.push(token);
    }
    return padded;
  }

  canPad(token: Token): boolean {
    const { plan, written, layout } = this;
    const line = written.lineOf[token];
    const isInLine = token !== line && token < written.lineEnd[line] && layout.breaks[token] === 0;
    return isInLine && this.mayKeep[token] === 1 && !isGapKept(plan, token);
  }

  blanksBefore(token: Token): number {
    return this.written.column[token] - this.written.column[token - 1] - this.widths[token - 1];
  }

  /** The spaces that the author wrote, less those that the rules ask for. */
  excess(token: Token): number {
    return this.blanksBefore(token) - this.layout.spaces[token];
  }

  /** One space, as inside a bracket, and the spaces before a comment are habits. */
  couldBeStray(token: Token): boolean {
    return this.blanksBefore(token) > 1 && !this.isComment(token);
  }

  isComment(token: Token): boolean {
    return isExtra(this.plan.marks.tree, this.plan.tokens.node[token]);
  }

  /** Whether an author may line up the token's end: it is a number, or a word that punctuation follows at once. */
  mayAlignEnd(token: Token): boolean {
    const { plan, written } = this;
    if (this.isNumber(token)) return true;
    if (token + 1 >= written.lineEnd[written.lineOf[token]] || this.blanksBefore(token + 1) > 0) return false;
    return !isPunctuation(plan, token) && isPunctuation(plan, token + 1);
  }

  isNumber(token: Token): boolean {
    const character = this.plan.marks.tree.text[this.plan.tokens.start[token]];
    return character >= "0" && character <= "9";
  }

  /** The column of the token's first character, or of its last. */
  edgeOf(token: Token, isByEnds: boolean): number {
    return this.written.column[token] + (isByEnds ? Math.max(this.widths[token] - 1, 0) : 0);
  }

  areOnAdjacentLines(upper: Token, lower: Token): boolean {
    return this.below[this.written.lineOf[upper]] === this.written.lineOf[lower];
  }

  /** It looks at the next line of code, then at the next few of the same depth, and last just inside or outside a block. */
  nextInColumn(token: Token, isByEnds: boolean, goesUp: boolean, maySlip = true): Token {
    const line = this.written.lineOf[token];
    const adjacent = goesUp ? this.above : this.below;
    const next = adjacent[line];
    const peers = goesUp ? this.written.peerAbove : this.peerBelow;
    let partner = NO_TOKEN;
    if (next !== NO_TOKEN && next !== peers[line]) {
      partner = this.memberOn(next, token, isByEnds, 0);
      const slip = partner === NO_TOKEN && maySlip ? this.slipBetween(line, next) : 0;
      if (slip !== 0) partner = this.memberOn(next, token, isByEnds, slip);
    }
    for (let peer = peers[line], skipped = 0; partner === NO_TOKEN && peer !== NO_TOKEN; peer = peers[peer]) {
      partner = this.memberOn(peer, token, isByEnds, 0);
      if (++skipped > MAX_LINES_SKIPPED) break;
    }
    if (partner !== NO_TOKEN || next === NO_TOKEN || adjacent[next] === NO_TOKEN) return partner;
    const isOtherDepth = this.written.column[adjacent[next]] !== this.written.column[line];
    return isOtherDepth && this.stopsShortOf(next, token)
      ? this.memberOn(adjacent[next], token, isByEnds, 0)
      : NO_TOKEN;
  }

  /** The token of the line that is of one kind with `token`, and stands `offset` columns to the right of it. */
  partnerOn(line: Token, token: Token, isByEnds: boolean, offset: number): Token {
    const edge = this.edgeOf(token, isByEnds) + offset;
    const other = this.written.tokenUpTo(line, edge);
    if (other === NO_TOKEN || this.edgeOf(other, isByEnds) !== edge) return NO_TOKEN;
    return this.areOfOneKind(token, other, isByEnds) ? other : NO_TOKEN;
  }

  /** Whether the line ends before the token's column, so that nothing on it interrupts that column. */
  private stopsShortOf(line: Token, token: Token): boolean {
    return this.edgeOf(this.written.lineEnd[line] - 1, true) < this.written.column[token];
  }

  /** How far `other` starts to the right of a sibling that it belongs under. Its padding has then slipped with it. */
  private slipBetween(line: Token, other: Token): number {
    const role = this.around.roleOf(line);
    const { construct, allowed } = this.around.roleOf(other);
    const areSiblings = construct === role.construct && allowed === role.allowed && !role.offersChoice;
    return areSiblings && !this.tableCells.has(line) ? this.written.column[other] - this.written.column[line] : 0;
  }

  private memberOn(line: Token, token: Token, isByEnds: boolean, offset: number): Token {
    const partner = this.partnerOn(line, token, isByEnds, offset);
    if (partner === NO_TOKEN || this.isTaken[partner] === 1) return NO_TOKEN;
    return this.canPad(partner) && this.arePaddedAlike(token, partner, offset) ? partner : NO_TOKEN;
  }

  /** Where the rules want no space, as after a bracket, a single one is more often a habit than padding. */
  private arePaddedAlike(left: Token, right: Token, offset: number): boolean {
    const { column } = this.written;
    const isLeftTight = this.layout.spaces[left] === 0;
    const isRightTight = this.layout.spaces[right] === 0;
    if (!isLeftTight || !isRightTight) return isLeftTight === isRightTight;
    const isWide = this.blanksBefore(left) > 1 || this.blanksBefore(right) > 1;
    return isWide || column[left - 1] + offset === column[right - 1];
  }

  /** They are of one type, or start items of one type, or have the same place after a like token. */
  private areOfOneKind(left: Token, right: Token, isByEnds: boolean): boolean {
    const { plan } = this;
    const { tree } = plan.marks;
    const { node } = plan.tokens;
    const isSameType = tree.type[node[left]] === tree.type[node[right]];
    if (isSameType || isByEnds || isExtra(tree, node[left]) || isExtra(tree, node[right])) return isSameType;
    if (tree.type[itemAt(plan, left)] === tree.type[itemAt(plan, right)]) return true;
    const isSamePlace = left - this.written.lineOf[left] === right - this.written.lineOf[right];
    return isSamePlace && tree.type[node[left - 1]] === tree.type[node[right - 1]];
  }
}
