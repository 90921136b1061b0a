// Reads off the text which of the places that the rules allow the author chose for each line.
import { NO_TOKEN, type Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import { firstTokenOf } from "../../plan/tokens.js";
import { LineStart } from "../../query/line-starts.js";
import { isExtra, type NodeId, ROOT } from "../../syntax/tree.js";
import type { Columns } from "../columns.js";
import { codeBefore, constructAt, isLoose, isPunctuation, type LineRole } from "./structure.js";
import type { Surroundings } from "./surroundings.js";
import type { Written } from "./written.js";

/** A line's place, told from an earlier token so that it moves when that token does. */
export interface Place {
  anchor: Token;
  /** It is counted from the anchor's own column, and not from the start of the anchor's line. */
  isUnder: boolean;
  levels: number;
  /** It is the line's second token that stands there, and the operator before it sticks out to the left. */
  isOutdented?: boolean;
}

/** An offset of one column is a slip, and not a choice to indent. */
export const MIN_INDENT = 2;

export class Choices {
  /** By line: its place under a token in the middle of a line above. */
  private readonly hangsUnder = new Map<Token, Place>();
  /** By line: the tokens on it that later lines take as their margin. */
  private readonly margins = new Map<Token, Token[]>();
  /** In lists with leading commas: the items that their author put in one column, by the first of them. */
  readonly itemsAfterCommas = new Map<Token, Token[]>();
  /** Some list may turn out to be such a one, once its spaces are mended. */
  hasLeadingCommas = false;

  private readonly plan: Plan;
  private readonly roleOf: (line: Token) => LineRole;
  private readonly written: Written;
  private readonly columns: Columns;

  /** Without `mayHang`, no line is taken to stand under a token on purpose. */
  constructor(around: Surroundings, mayHang: boolean) {
    ({ plan: this.plan, roleOf: this.roleOf, written: this.written, columns: this.columns } = around);
    for (const line of around.written.codeLines) {
      const role = this.roleOf(line);
      if (mayHang) this.findHanging(line, role);
      if (role.isLoose && !role.endsConstruct) this.findLeadingComma(line, role);
    }
  }

  /** Undefined if the line stands in none of the allowed places. */
  of(line: Token, role: LineRole): Place | undefined {
    const { construct, first, allowed } = role;
    const { plan, written } = this;
    const hanging = this.hangsUnder.size === 0 ? undefined : this.hangsUnder.get(line);
    if (hanging !== undefined) return hanging;
    const column = written.column[line];
    // Where no listed place applies, a line goes one level deeper, so that is then allowed too.
    const mayBeDeeper =
      allowed.includes(LineStart.Deeper) || (allowed[0] === LineStart.Start && !written.startsLine(first));
    const margins = this.margins.size === 0 ? undefined : this.margins.get(written.lineOf[first]);
    const margin = margins?.findLast((at) => at <= first && written.column[at] <= column);
    if (margin !== undefined) {
      // The first item in a bracket that is a margin may be counted from as well: `, { a =⏎      1`.
      const isFromItem = first === margin + 1 && column === written.column[first] + this.columns.perLevel;
      if (isFromItem && mayBeDeeper) return { anchor: first, isUnder: true, levels: 1 };
      const levels = column > written.column[margin] ? 1 : 0;
      const fits = levels === 1 ? mayBeDeeper : this.mayBeLevel(line, margin, first, allowed);
      if (fits) return { anchor: margin, isUnder: true, levels };
    }

    const offset = column - written.indentOf(first);
    if (offset === 0) {
      const isLevel = this.mayBeLevel(line, written.lineOf[first], first, allowed);
      return isLevel ? { anchor: first, isUnder: false, levels: 0 } : undefined;
    }
    if (offset < 0) return this.levelWithOuter(line, construct, allowed);
    const fromOperand = this.fromOperand(line, first, offset);
    if (fromOperand !== undefined) return fromOperand;
    if (this.partsBlocks(role)) return undefined;
    const step = Math.min(MIN_INDENT, this.columns.perLevel);
    if (allowed.includes(LineStart.Below)) {
      const before = codeBefore(plan, line);
      const isBelow = written.indentOf(before) > written.indentOf(first) && column >= written.indentOf(before) + step;
      if (isBelow) return { anchor: before, isUnder: false, levels: 1 };
    }
    return offset >= step && mayBeDeeper ? { anchor: first, isUnder: false, levels: 1 } : undefined;
  }

  /** A keyword such as `else` must stand out from the blocks that it parts, so it cannot be indented like the first. */
  private partsBlocks({ construct, first, allowed, isLoose, isOperator }: LineRole): boolean {
    if (!isLoose || isOperator || allowed[0] !== LineStart.Start) return false;
    const { tokens, marks } = this.plan;
    const { after } = marks.tree;
    for (let part = construct + 1; part < after[construct]; part = after[part]) {
      const token = firstTokenOf(tokens, part);
      if (token > first && this.written.startsLine(token) && !isExtra(marks.tree, part))
        return !this.roleOf(token).isLoose;
    }
    return false;
  }

  /** Whether the line may start under `margin`, on whose line the construct starts at `first`. */
  private mayBeLevel(line: Token, margin: Token, first: Token, allowed: readonly LineStart[]): boolean {
    const { plan, written } = this;
    if (written.isIndented && allowed.includes(LineStart.Flush)) return true;
    const startsThere = first === margin || (first === margin + 1 && isPunctuation(plan, margin));
    return startsThere && allowed.includes(LineStart.Start) && (written.isIndented || this.roleOf(line).isLoose);
  }

  /** A line may go back to the level of an earlier link of its chain, such as one of `let`s, or to an outer line's. */
  private levelWithOuter(line: Token, construct: NodeId, allowed: readonly LineStart[]): Place | undefined {
    const { tokens, marks } = this.plan;
    const { type, after, parent } = marks.tree;
    const peer = this.written.peerAbove[line];
    const takesAny = allowed.includes(LineStart.Outer);
    if (peer === NO_TOKEN || !(takesAny || allowed.includes(LineStart.Start))) return undefined;
    let outermost = construct;
    while (takesAny && parent[outermost] === outermost - 1 && outermost > ROOT) outermost -= 1;
    for (let node = outermost; node !== ROOT && after[node] === after[outermost]; node = parent[node]) {
      const nodesLine = this.written.lineOf[firstTokenOf(tokens, node)];
      const mayLead = takesAny || type[node] === type[construct];
      if (nodesLine > peer) continue;
      if (this.written.column[nodesLine] !== this.written.column[line]) break;
      if (mayLead) return { anchor: nodesLine, isUnder: false, levels: 0 };
    }
    return undefined;
  }

  /** After an operator that starts a line, an author may count from the operand, or as if that stood one level deeper. */
  private fromOperand(line: Token, first: Token, offset: number): Place | undefined {
    const { written } = this;
    const { perLevel } = this.columns;
    const operator = written.lineOf[first];
    if (operator === first || !this.roleOf(operator).isOperator) return undefined;
    const levels = this.roleOf(line).isCloser ? 0 : 1;
    if (offset === (levels + 1) * perLevel) return { anchor: first, isUnder: false, levels: levels + 1 };
    const isFromOperand = written.column[line] === written.column[operator + 1] + levels * perLevel;
    return isFromOperand ? { anchor: operator + 1, isUnder: true, levels } : undefined;
  }

  private findHanging(line: Token, role: LineRole): void {
    const { written, hangsUnder } = this;
    const outer = written.outerLine[line];
    const peer = written.peerAbove[line];
    // A line that is level with an ordinary line above it is simply indented, whatever token stands over it.
    if (outer !== NO_TOKEN && (peer === NO_TOKEN || hangsUnder.has(peer))) {
      const target = written.tokenAt(outer, written.column[line]);
      if (target !== NO_TOKEN && this.mayHangUnder(line, role, target)) {
        hangsUnder.set(line, { anchor: target, isUnder: true, levels: 0 });
        this.addMargin(target);
      } else if (role.isLoose && role.allowed.includes(LineStart.Sibling)) {
        this.findOutdented(line, role.first, outer);
      }
    }
  }

  /** An operator may start its line so that its operand stands under the first operand of the chain. */
  private findOutdented(operator: Token, first: Token, outer: Token): void {
    const { written } = this;
    if (operator + 1 === written.lineEnd[operator]) return;
    const anchor = written.tokenAt(outer, written.column[operator + 1]);
    // In a chain that nests to the right, as arrows do, each later operator belongs to a construct of its own.
    const goesOn = this.hangsUnder.get(written.lineOf[first])?.anchor === anchor;
    if (anchor === first || goesOn)
      this.hangsUnder.set(operator, { anchor, isUnder: true, levels: 0, isOutdented: true });
  }

  private mayHangUnder(line: Token, role: LineRole, target: Token): boolean {
    const { plan } = this;
    const { type, parent } = plan.marks.tree;
    const { construct, first, allowed } = role;
    if (construct === ROOT) return false;
    if (target === first) return allowed.includes(LineStart.Start);
    if (!allowed.includes(LineStart.Sibling)) return false;
    if (role.isLoose) {
      // Punctuation inside a word, such as the dot of a path, is nothing that another kind would be put under.
      const { node } = plan.tokens;
      const { column } = this.written;
      const isSpaced = column[target] > column[target - 1] + this.columns.first[target - 1];
      return isPunctuation(plan, target) && (isSpaced || type[node[target]] === type[node[line]]);
    }
    if (isLoose(plan, target)) return false;
    // The arguments of one call, and the operands of one chain, are in nested nodes of one type.
    const other = constructAt(plan, target);
    return (
      type[other] === type[construct] && (firstTokenOf(plan.tokens, other) === first || parent[construct] === other)
    );
  }

  /** In a list whose commas stand under its opening bracket, the items' own column is a margin. */
  private findLeadingComma(comma: Token, { construct, first: opener }: LineRole): void {
    const { plan, written } = this;
    if (written.startsLine(comma + 1)) return;
    const isBracket = plan.tokens.node[opener] === construct + 1 && isPunctuation(plan, opener);
    if (!isBracket || opener + 1 >= written.lineEnd[written.lineOf[opener]]) return;
    this.hasLeadingCommas = true;
    const isUnder = (left: Token, right: Token): boolean => written.column[left] === written.column[right];
    if (!isUnder(opener, comma) || !isUnder(opener + 1, comma + 1)) return;
    const items = this.itemsAfterCommas.get(opener + 1) ?? [opener + 1];
    items.push(comma + 1);
    this.itemsAfterCommas.set(opener + 1, items);
    this.addMargin(opener + 1);
    this.addMargin(comma + 1);
  }

  private addMargin(token: Token): void {
    const line = this.written.lineOf[token];
    const margins = this.margins.get(line) ?? [];
    if (!margins.includes(token)) margins.push(token);
    margins.sort((left, right) => left - right);
    this.margins.set(line, margins);
  }
}
