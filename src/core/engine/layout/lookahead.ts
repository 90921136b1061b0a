// Tries out the text ahead without laying it out. A trial ends with the line, which keeps the layout linear in time.
import type { Atom } from "../plan/atoms.js";
import { type Group, NO_GROUP } from "../plan/groups.js";
import { guardingGroup, NO_GUARD, wantsBroken } from "../plan/guards.js";
import {
  endOf,
  type Gap,
  gapAt,
  isEnd,
  NO_GAP,
  NO_TOKEN,
  type Point,
  startOf,
  type Token,
  tokenAt,
} from "../plan/places.js";
import { type Plan, requestOf } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { LEVELS, Role, ROLES } from "../query/action-table.js";
import { factsOf, isBroken, isUndecided, Mode, Wish } from "../query/wishes.js";
import { bracketsOf } from "./brackets.js";
import { breakPlacesOf } from "./break-places.js";
import type { Columns } from "./columns.js";
import type { Round } from "./types.js";
import { grant, keptBreakWish, Spacing, wishOf } from "./wishes.js";

/** Where a trial starts. */
export interface Position {
  point: Point;
  column: number;
  /** The indentation level in force, and that of the line so far. */
  level: number;
  lineLevel: number;
}

export interface Trial {
  /** The text up to here must stay on the line. The trial then goes on to the first line break. */
  head: Point;
  limit: number;
  /** Past the head, a place where an undecided group could break counts as a line break. */
  mayBreak?: boolean;
  /** Brackets that span lines are passed over, and the line goes on after them. */
  skipsBrackets?: boolean;
  /** The line break here is no failure: the trial goes on, on the next line. */
  movesAt?: Gap;
}

/** How a peek treats the groups that are not yet decided. */
export const enum Undecided {
  Flat,
  /** Broken, except before their closing token. */
  MayBreak,
  Broken,
}

export const TOO_LONG: Gap = NO_GAP;

export class Lookahead {
  // What the last `peek` found besides its result.
  private peekedColumns = 0;
  private peekedLevels = 0;
  private peekedClosing = false;
  private readonly closingGap: Int32Array | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly round: Round,
    private readonly modes: Uint8Array,
    private readonly columns: Columns,
  ) {
    this.closingGap = round.crowded && breakPlacesOf(plan).closingGap;
  }

  /** The gap at which the first line ends if the trial succeeds, or else TOO_LONG. */
  lineEnd(from: Position, { head, limit, mayBreak = false, skipsBrackets = false, movesAt = NO_GAP }: Trial): Gap {
    // The loop takes plain arguments, since V8 would drop its optimised code for each new shape of Trial.
    return this.walk(from, head, limit, mayBreak, skipsBrackets, movesAt);
  }

  private walk(
    from: Position,
    head: Point,
    limit: number,
    mayBreak: boolean,
    skipsBrackets: boolean,
    movesAt: Gap,
  ): Gap {
    const { count, spansLines } = this.plan.tokens;
    const { first: widths, perLevel } = this.columns;
    const closerOf = skipsBrackets ? bracketsOf(this.plan).closerOf : undefined;
    let { column, level } = from;
    let closer = NO_TOKEN;
    let firstLineEnd = NO_GAP;
    const lastOfHead = tokenAt(head);
    const firstWithGap = tokenAt(from.point) + 1;
    for (let token = gapAt(from.point); token < count; token++) {
      let endsLineAt = NO_GAP;
      if (token >= firstWithGap) {
        const isPast = token > lastOfHead;
        const spacing = this.peek(token, isPast && mayBreak ? Undecided.MayBreak : Undecided.Flat);
        column += this.peekedColumns;
        level += this.peekedLevels;
        if (spacing === Spacing.Line) {
          if (column > limit) return TOO_LONG;
          if (isPast) return firstLineEnd === NO_GAP ? token : firstLineEnd;
          if (token === movesAt) column = level * perLevel;
          else endsLineAt = token;
        } else if (spacing === Spacing.Space && widths[token] > 0) {
          column += 1;
        }
      }
      if (endsLineAt === NO_GAP) {
        column += widths[token];
        if (column > limit) {
          // Once one pair of brackets spans lines, a later pair may as well.
          if (firstLineEnd === NO_GAP || token > closer) return TOO_LONG;
          endsLineAt = token;
        } else {
          if (closerOf !== undefined && closerOf[token] > closer) closer = closerOf[token];
          if (spansLines[token] === 0) continue;
          if (endOf(token) > head) return firstLineEnd === NO_GAP ? token + 1 : firstLineEnd;
          endsLineAt = token + 1;
        }
      }
      if (token > closer) return TOO_LONG;
      if (firstLineEnd === NO_GAP) firstLineEnd = endsLineAt;
      token = closer;
      column = from.lineLevel * perLevel + widths[closer];
    }
    return firstLineEnd === NO_GAP ? count : firstLineEnd;
  }

  /** Whether the text between the ends of two tokens is on one line, and takes at most that many columns. */
  fitsBetween(after: Token, last: Token, room: number): boolean {
    let used = 0;
    for (let token = after + 1; token <= last; token++) {
      const spacing = this.peek(token, Undecided.Flat);
      used += this.peekedColumns + (spacing === Spacing.Space ? 1 : 0) + this.columns.first[token];
      if (spacing === Spacing.Line || used > room || this.plan.tokens.spansLines[token] === 1) return false;
    }
    return true;
  }

  /** Whether the line breaks there even if every undecided group is flat. */
  breaksAnyway(gap: Gap): boolean {
    return this.peek(gap, Undecided.Flat) === Spacing.Line;
  }

  /** The position at the start of the token after the gap at `from`, with the undecided groups flat. */
  afterGap(from: Position): Position {
    const gap = gapAt(from.point);
    const spacing = this.peek(gap, Undecided.Flat);
    const level = from.level + this.peekedLevels;
    const point = startOf(gap);
    if (spacing === Spacing.Line) return { point, column: level * this.columns.perLevel, level, lineLevel: level };
    const column = from.column + this.peekedColumns + (spacing === Spacing.Space ? 1 : 0);
    return { point, column, level, lineLevel: from.lineLevel };
  }

  /**
   * Whether breaking a group is of any use. It is if it puts items below each other. If every break only leads one
   * level deeper, to a single item, that item must then fit.
   */
  gainsByBreaking(group: Group, from: Position, limit: number): boolean {
    const { count, spansLines } = this.plan.tokens;
    const { first: widths, perLevel } = this.columns;
    const last = tokenAt(this.plan.groups.end.items[group]);
    let { column, level } = from;
    let deepest = from.lineLevel;
    let hasBroken = false;
    let isMeasuring = true;
    for (let token = gapAt(from.point); token < count; token++) {
      if (isEnd(from.point) || token > tokenAt(from.point)) {
        const spacing = this.peek(token, token <= last ? Undecided.Broken : Undecided.MayBreak);
        level += this.peekedLevels;
        if (spacing !== Spacing.Line) {
          if (isMeasuring && widths[token] > 0) column += this.peekedColumns + (spacing === Spacing.Space ? 1 : 0);
        } else if (token > last) {
          break;
        } else if (this.peekedClosing) {
          isMeasuring = false;
        } else {
          if (level <= deepest || level * perLevel > limit) return true;
          // Stop measuring if the text before the first break is already too long: breaking cannot mend that line.
          if (!hasBroken && column > limit) isMeasuring = false;
          if (isMeasuring) column = Math.min(column + 1, level * perLevel);
          deepest = level;
          hasBroken = true;
        }
      }
      if (isMeasuring) column += widths[token];
      if (spansLines[token] === 1) isMeasuring = false;
    }
    return column <= limit;
  }

  /** The spacing that a pass would give the gap. */
  private peek(gap: Gap, undecided: Undecided): Spacing {
    const { plan, modes, round } = this;
    const { atoms } = plan;
    const facts = factsOf(round.breaks[gap], round.crowded !== undefined && round.crowded[gap] === 1);
    let wishes = keptBreakWish(plan, round.breaks[gap]);
    this.peekedColumns = 0;
    this.peekedLevels = 0;
    this.peekedClosing = false;
    for (let atom = atoms.gapStart[gap]; atom < atoms.gapStart[gap + 1]; atom++) {
      const guard = atoms.guard[atom];
      if (guard !== NO_GUARD) {
        const mode = modes[guardingGroup(guard)];
        if ((isUndecided(mode) ? undecided === Undecided.Broken : isBroken(mode)) !== wantsBroken(guard)) continue;
      }
      const action = atoms.action[atom];
      this.peekedLevels += LEVELS[action];
      if (ROLES[action] === Role.Insert) this.peekedColumns += this.delimiterColumns(atom);
      const group = atoms.group[atom];
      let mode: Mode = group === NO_GROUP ? Mode.Flat : modes[group];
      if (undecided !== Undecided.Flat && group !== NO_GROUP) {
        const isClosing = this.closingGap?.[group] === gap;
        this.peekedClosing ||= isClosing;
        if (isUndecided(mode) && (undecided === Undecided.Broken || !isClosing)) mode = Mode.Wrapped;
      }
      wishes |= wishOf(atoms, atom, mode, facts);
    }
    const kept = plan.kept === undefined ? 0 : plan.kept[gap];
    if (wishes & Wish.LineIfFull || kept & Kept.LineStart) wishes |= Wish.Line;
    if ((kept & Kept.GapBefore) === 0) return grant(wishes, plan, gap);
    if (round.breaks[gap] > 0) return Spacing.Line;
    this.peekedColumns = plan.tokens.start[gap] - plan.tokens.end[gap - 1];
    return Spacing.Nothing;
  }

  private delimiterColumns(atom: Atom): number {
    return this.round.isReflowing ? 0 : this.columns.of(requestOf(this.plan, atom).rule.delimiter as string);
  }
}
