// Decides the groups that depend on the column, while a layout is made. The outermost is decided first. For each, it
// tries the layouts of its fit policy in order, and takes the first that works.
import { type Group, NO_GROUP } from "../plan/groups.js";
import { guardingGroup, NO_GUARD } from "../plan/guards.js";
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
import type { Plan } from "../plan/plan.js";
import { lastTokenOf } from "../plan/tokens.js";
import { Fit } from "../query/fit-policy.js";
import { isBroken, isUndecided, Mode } from "../query/wishes.js";
import { NO_NODE, type NodeId } from "../syntax/tree.js";
import { type BreakPlaces, breakPlacesOf, hangingToken, huggedTokens } from "./break-places.js";
import type { Columns } from "./columns.js";
import type { LineNumbers } from "./line-numbers.js";
import { Lookahead, type Position, TOO_LONG } from "./lookahead.js";
import type { Ruler } from "./ruler.js";
import type { Round } from "./types.js";

/** How far a gathered scope or a filled line may reach where no line width is set. */
export const DEFAULT_WIDTH = 80;

const NEVER: Point = -1;

export class Fitter {
  private readonly lookahead: Lookahead;
  private readonly limit: number;
  private readonly joinLimit: number;
  /** Present only in a layout that breaks lines for the width. */
  private readonly places: BreakPlaces | undefined;
  /** A trial has shown that the line fits up to this gap, so nothing before it needs another. */
  private fitsUntil: Gap = 0;
  /** The group that hangs at `fitsUntil` ends here. Groups that the hang opens are measured up to here. */
  private hangingEnd: Point = 0;
  private nextCrowded: Gap = NO_GAP;
  /** The next point at which a group with something to decide starts. */
  nextStart: Point;

  /** `lines` are those of the layout that is being made. */
  constructor(
    private readonly plan: Plan,
    private readonly round: Round,
    private readonly modes: Uint8Array,
    private readonly ruler: Ruler,
    private readonly columns: Columns,
    private readonly lines: LineNumbers,
    lineWidth: number | undefined,
  ) {
    this.lookahead = new Lookahead(plan, round, modes, columns);
    this.limit = lineWidth ?? DEFAULT_WIDTH;
    this.joinLimit = lineWidth ?? Infinity;
    this.places = round.crowded && breakPlacesOf(plan);
    this.nextStart = this.places ? this.startFrom(0) : NEVER;
  }

  /** Decides every group that the atoms of `gap` depend on. `level` is the indentation in force before them. */
  decideGroupsAt(gap: Gap, level: number): void {
    const { gapStart, group: groups, guard } = this.plan.atoms;
    const { modes } = this;
    let hasGuard = false;
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      if (groups[atom] !== NO_GROUP && isUndecided(modes[groups[atom]])) this.decideAtGap(groups[atom], gap, level);
      hasGuard ||= guard[atom] !== NO_GUARD;
    }
    for (let atom = gapStart[gap]; hasGuard && atom < gapStart[gap + 1]; atom++) {
      const group = guardingGroup(guard[atom]);
      if (group !== NO_GROUP && isUndecided(modes[group])) this.decideAtGap(group, gap, level);
    }
  }

  /** Whether the item after `gap` fits on this line, after `spaces`. */
  hasRoomAfter(gap: Gap, spaces: number, level: number): boolean {
    const from = { ...this.positionAt(startOf(gap), level), column: this.ruler.column + spaces };
    return this.lookahead.lineEnd(from, { head: from.point, limit: this.limit }) !== TOO_LONG;
  }

  private positionAt(point: Point, level: number): Position {
    return { point, column: this.ruler.column, level, lineLevel: this.ruler.lineLevel };
  }

  /** The layout has reached `nextStart`. */
  decideStartingGroups(level: number): void {
    const { modes, nextStart: point } = this;
    const { outermostAt, nextInner } = this.places as BreakPlaces;
    const gap = gapAt(point);
    for (let group = outermostAt[point]; group !== NO_GROUP; group = nextInner[group]) {
      if (modes[group] !== Mode.FlatIfFits) continue;
      modes[group] = Mode.Flat;
      if (this.followsBrokenLeader(group, gap)) modes[group] = Mode.Wrapped;
      else if (this.needsTrial(group, gap)) modes[group] = this.fit(group, this.positionAt(point, level));
    }
    this.nextStart = this.startFrom(point + 1);
  }

  private startFrom(first: Point): Point {
    const { outermostAt } = this.places as BreakPlaces;
    for (let point = first; point < outermostAt.length; point++) if (outermostAt[point] !== NO_GROUP) return point;
    return NEVER;
  }

  /** For a group that was not decided at its start: one that spans lines, or one that only closes or guards something. */
  private decideAtGap(group: Group, gap: Gap, level: number): void {
    const { modes } = this;
    const mode: Mode = modes[group];
    // The trials lay the group out flat.
    modes[group] = Mode.Flat;
    if (mode === Mode.JoinedIfFits) modes[group] = this.join(group, gap, level);
    else if (mode === Mode.HuggedIfFits) modes[group] = this.hugAgain(group, gap, level);
    else modes[group] = this.fitLate(group, gap, level);
  }

  /** The layout for a group whose hugged node already spans lines. */
  private hugAgain(group: Group, gap: Gap, level: number): Mode {
    const [first] = huggedTokens(this.plan, group) as [Token, Token];
    const from = this.plan.groups.from.items[group];
    if (from < startOf(gap) && !this.lines.areOnOneLine(from, endOf(Math.min(first, gap - 1)))) return Mode.Wrapped;
    const start = this.trialStart(group, gap, level);
    const isCrowded = this.round.crowded?.[first] === 1;
    // The node's first line must fit as it stands, or up to where the width would make the node hang.
    const fits =
      this.lookahead.lineEnd(start, { head: startOf(first), limit: this.limit }) !== TOO_LONG ||
      (isCrowded && this.hangFrom(start, this.plan.groups.hugged.get(group) as NodeId, false) !== TOO_LONG);
    return fits && this.hasShortRest(group, start) ? Mode.Flat : Mode.Wrapped;
  }

  /** Whether the group hugs a node, and what follows that takes at most half of the line on which the node closes. */
  private hasShortRest(group: Group, { lineLevel }: Position): boolean {
    const hugged = huggedTokens(this.plan, group);
    const room = (this.limit - lineLevel * this.columns.perLevel) / 2;
    return (
      hugged !== undefined && this.lookahead.fitsBetween(hugged[1], tokenAt(this.plan.groups.end.items[group]), room)
    );
  }

  /** The layouts for a group that spans lines: yield, with-outer, then join or gather. */
  private join(group: Group, gap: Gap, level: number): Mode {
    const { groups } = this.plan;
    const policy: Fit = groups.policy.items[group];
    if (policy & Fit.Yield) {
      if (this.lookahead.breaksAnyway(gap)) return Mode.Flat;
      if ((policy & Fit.Join) === 0) return Mode.Broken;
    }
    if (this.hasBrokenSoFar(group, gap, false) || this.followsBrokenLeader(group, gap, true)) return Mode.Wrapped;
    if (this.isPastMeasuredPart(group, gap)) return Mode.Flat;
    const trial = { head: groups.to.items[group], limit: policy & Fit.Gather ? this.limit : this.joinLimit };
    return this.lookahead.lineEnd(this.trialStart(group, gap, level), trial) === TOO_LONG ? Mode.Wrapped : Mode.Flat;
  }

  private fitLate(group: Group, gap: Gap, level: number): Mode {
    const hasBroken = this.hasBrokenSoFar(group, gap, this.skipsBrackets(group));
    if (hasBroken || this.followsBrokenLeader(group, gap)) return Mode.Wrapped;
    const cannotBreak = this.isPastMeasuredPart(group, gap) || this.places?.firstGap[group] === NO_GAP;
    if (cannotBreak || !this.needsTrial(group, gap)) return Mode.Flat;
    return this.fit(group, this.trialStart(group, gap, level));
  }

  /** Whether the layout that is being made has already broken a line in the group's measured part. */
  private hasBrokenSoFar(group: Group, gap: Gap, skipsBrackets: boolean): boolean {
    const { from, to } = this.plan.groups;
    if (from.items[group] >= startOf(gap)) return false;
    return !this.lines.areOnOneLine(from.items[group], Math.min(to.items[group], endOf(gap - 1)), skipsBrackets);
  }

  /** A group is not broken at such a gap: it would still measure as one line, so the next layout would undo the break. */
  private isPastMeasuredPart(group: Group, gap: Gap): boolean {
    const { from, to } = this.plan.groups;
    return startOf(gap) > from.items[group] && startOf(gap) > to.items[group];
  }

  /** Before the gap if the group has started, and otherwise after it. */
  private trialStart(group: Group, gap: Gap, level: number): Position {
    const here = this.positionAt(endOf(gap - 1), level);
    return this.plan.groups.from.items[group] < startOf(gap) ? here : this.lookahead.afterGap(here);
  }

  private skipsBrackets(group: Group): boolean {
    return (this.plan.groups.policy.items[group] & Fit.OutsideBrackets) !== 0;
  }

  private followsBrokenLeader(group: Group, gap: Gap, isJoining = false): boolean {
    const { leader } = this.plan.groups;
    if (leader.size === 0 || !(isJoining || this.round.crowded?.[gap] === 1)) return false;
    const outer = leader.get(group);
    return outer !== undefined && isBroken(this.modes[outer]);
  }

  /** Whether the group is on a line that is too long. One that skips brackets can reach such a line past them. */
  private needsTrial(group: Group, gap: Gap): boolean {
    const { crowded } = this.round;
    if (crowded === undefined) return false;
    const firstGap = (this.places as BreakPlaces).firstGap[group];
    if ((firstGap === NO_GAP ? gap : firstGap) < this.fitsUntil) return false;
    if (crowded[gap] === 1) return true;
    if (!this.skipsBrackets(group)) return false;
    if (this.nextCrowded < gap) this.nextCrowded = crowded.indexOf(1, gap);
    if (this.nextCrowded === NO_GAP) this.nextCrowded = crowded.length;
    return startOf(this.nextCrowded) <= this.plan.groups.to.items[group];
  }

  /** The layouts for a group on a line that is too long: flat, move-down, hug, hang, then broken if that is of any use. */
  private fit(group: Group, from: Position): Mode {
    const { plan, lookahead, limit } = this;
    const { groups } = plan;
    const places = this.places as BreakPlaces;
    const to = groups.to.items[group];
    const headNode = groups.head.items[group];
    const policy: Fit = groups.policy.items[group];
    const movesDown = (policy & Fit.MoveDown) !== 0;
    const skipsBrackets = this.skipsBrackets(group);

    let whole = movesDown ? groups.end.items[group] : to;
    if (headNode !== NO_NODE) whole = Math.max(to, endOf(lastTokenOf(plan.tokens, plan.marks.tree, headNode)));
    const isOpenedByHang = from.point < startOf(this.fitsUntil) && startOf(this.fitsUntil) <= whole;
    if (isOpenedByHang) whole = Math.max(whole, this.hangingEnd);
    const wholeEnd = lookahead.lineEnd(from, { head: whole, limit, mayBreak: true, skipsBrackets });
    if (wholeEnd !== TOO_LONG) return this.stayFlat(wholeEnd, 0);

    if (movesDown && this.fitsMovedDown(group, from, whole)) return Mode.Wrapped;
    if (this.hasShortRest(group, from)) {
      const headEnd = this.hangFrom(from, groups.hugged.get(group) as NodeId, false);
      if (headEnd !== TOO_LONG) return this.stayFlat(headEnd, groups.end.items[group]);
    }
    if (headNode !== NO_NODE && (policy & Fit.NoHang) === 0) {
      const headEnd = this.hangFrom(from, headNode, skipsBrackets);
      if (headEnd !== TOO_LONG) return this.stayFlat(headEnd, whole);
    }
    // The group did not fit when moved down. If it can break inside, it stays flat, since `join` would move it back up.
    if (movesDown && policy & Fit.Join) {
      const firstEnd = lookahead.lineEnd(from, { head: to, limit, mayBreak: true });
      if (firstEnd !== TOO_LONG) return this.stayFlat(firstEnd, 0);
    }

    if (places.firstGap[group] === NO_GAP) return Mode.Flat;
    if (places.mustGain[places.firstGap[group]] === 0) return Mode.Wrapped;
    this.modes[group] = Mode.FlatIfFits;
    return lookahead.gainsByBreaking(group, from, limit) ? Mode.Wrapped : Mode.Flat;
  }

  /** Whether the text from the group's first break up to `whole` fits on one line. The group must be Flat, and stays so. */
  private fitsMovedDown(group: Group, from: Position, whole: Point): boolean {
    const { lookahead, modes, limit } = this;
    const end = this.plan.groups.end.items[group];
    const mayEndEarlier = end < whole && !lookahead.breaksAnyway(gapAt(end));
    modes[group] = Mode.Wrapped;
    // If the line breaks at the group's end anyway, only the text up to there has to fit.
    const head = mayEndEarlier && isEnd(end) && lookahead.breaksAnyway(gapAt(end)) ? end : whole;
    const movesAt = (this.places as BreakPlaces).firstGap[group];
    const fits = lookahead.lineEnd(from, { head, limit, mayBreak: true, movesAt }) !== TOO_LONG;
    modes[group] = Mode.Flat;
    return fits;
  }

  /** The gap at which the line ends if it fits up to where the node hangs, or else TOO_LONG. */
  private hangFrom(from: Position, node: NodeId, skipsBrackets: boolean): Gap {
    const hanging = hangingToken(this.plan, node);
    if (hanging === NO_TOKEN) return TOO_LONG;
    return this.lookahead.lineEnd(from, { head: startOf(hanging), limit: this.limit, mayBreak: true, skipsBrackets });
  }

  private stayFlat(until: Gap, hangingEnd: Point): Mode {
    this.hangingEnd = until === this.fitsUntil ? Math.max(this.hangingEnd, hangingEnd) : hangingEnd;
    this.fitsUntil = until;
    return Mode.Flat;
  }
}
