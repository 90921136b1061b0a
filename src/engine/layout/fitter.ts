// Follows the column while a layout is made, and decides the groups that depend on it. A group is decided when the
// first of its atoms is reached, by looking at most one line ahead. So the outermost breaks first, in linear time.
import { GroupFlag } from "../plan/groups.js";
import type { Plan } from "../plan/plan.js";
import { NO_GROUP } from "../plan/scopes.js";
import { Kept } from "../plan/verbatim.js";
import { Action } from "../query/captures.js";
import type { Columns } from "./columns.js";
import { grant, holds, wishOf } from "./gap.js";
import { Mode } from "./modes.js";
import { Gap } from "./types.js";

/** How far a gathered scope may reach where no line width is set. */
const GATHER_WIDTH = 80;

export interface FitRequest {
  columns: Columns;
  lineWidth: number | undefined;
  /** The gaps on lines that were too long in the layout before. Only with these is the line width enforced. */
  crowded: Uint8Array | undefined;
  /** Groups that were found too long after they had been decided. This layout adds to them, for the next. */
  forced: Set<number>;
}

const enum Trial {
  /** The group's text fits, and what follows it up to the first place where a line could break. */
  Flat,
  /** The group's text has no break and fits, and what follows it up to the first place where a line does break. */
  Joined,
  /** The text up to the first place where a line could break fits. */
  NextBreak,
}

export class Fitter {
  /** The gaps on lines that are too long in this layout. */
  crowded: Uint8Array | undefined;
  private readonly limit: number;
  private readonly lineAt: Int32Array;
  private readonly decidedOn: Int32Array;
  private column = 0;
  private line = 0;
  private lineLevel = 0;
  private lineFirstGap = 0;
  // What `peek` found besides the kind of the gap.
  private peekedColumns = 0;
  private peekedLevels = 0;

  constructor(
    private readonly plan: Plan,
    private readonly breaks: Uint8Array,
    private readonly modes: Uint8Array,
    private readonly request: FitRequest,
  ) {
    this.limit = request.lineWidth ?? GATHER_WIDTH;
    this.lineAt = new Int32Array(2 * plan.tokens.count);
    this.decidedOn = new Int32Array(modes.length);
    for (const group of request.forced) modes[group] = Mode.Broken;
  }

  /** Decides every group that the atoms of `gap` depend on. `level` is the indentation in force before them. */
  decide(gap: number, level: number): void {
    const { gapStart, group: groups, guard } = this.plan.atoms;
    const { modes } = this;
    const isCrowded = this.request.crowded !== undefined && this.request.crowded[gap] === 1;
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      const group = groups[atom];
      if (group === NO_GROUP) continue;
      if (modes[group] >= Mode.FlatIfFits) this.decideGroup(group, gap, level, isCrowded);
      else if (isCrowded && modes[group] === Mode.Flat && this.decidedOn[group] !== this.line) this.recheck(group, gap);
    }
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      const group = Math.abs(guard[atom]) - 1;
      if (group !== NO_GROUP && modes[group] >= Mode.FlatIfFits) this.decideGroup(group, gap, level, isCrowded);
    }
  }

  /** Moves past white space, in the form of a layout's gaps. A space before what takes no columns takes none. */
  passGap(index: number, gap: number): void {
    if ((gap & 3) < Gap.Line) {
      if (this.request.columns.first[index] > 0) this.column += gap & 3;
      return;
    }
    this.endLine(index);
    this.lineLevel = gap >> 2;
    this.column = this.lineLevel * this.request.columns.perLevel;
  }

  passText(text: string): void {
    const lineStart = text.lastIndexOf("\n") + 1;
    this.column = (lineStart > 0 ? 0 : this.column) + this.request.columns.of(text.slice(lineStart));
  }

  passToken(token: number): void {
    this.lineAt[2 * token] = this.line;
    this.column += this.request.columns.first[token];
    if (this.plan.tokens.spansLines[token] === 1) {
      this.endLine(token + 1);
      this.column = this.request.columns.after(token, this.lineLevel);
    }
    this.lineAt[2 * token + 1] = this.line;
  }

  /** The line ends before `gap`. */
  endLine(gap: number): void {
    if (this.request.lineWidth !== undefined && this.column > this.limit) {
      (this.crowded ??= new Uint8Array(this.plan.tokens.count + 1)).fill(1, this.lineFirstGap, gap);
    }
    this.lineFirstGap = gap;
    this.line += 1;
  }

  private decideGroup(group: number, gap: number, level: number, isCrowded: boolean): void {
    const trial = this.modes[group] === Mode.JoinedIfFits ? Trial.Joined : Trial.Flat;
    this.modes[group] = Mode.Flat;
    this.decidedOn[group] = this.line;
    if (trial === Trial.Flat && !isCrowded) return;

    const { from, to, flags } = this.plan.groups;
    let fits: boolean;
    if (from.items[group] >= 2 * gap) {
      const kind = this.peek(gap, group, Trial.Joined);
      const indentation = (level + this.peekedLevels) * this.request.columns.perLevel;
      const column = kind >= Gap.Line ? indentation : this.column + kind + this.peekedColumns;
      fits = this.fitsFromToken(group, gap, column, trial);
    } else {
      const isOneLine = this.lineAt[from.items[group]] === this.lineAt[Math.min(to.items[group], 2 * gap - 1)];
      const mayHaveLines = trial === Trial.Flat && (flags.items[group] & GroupFlag.SkipsBrackets) !== 0;
      // A break past the measured part would leave no trace in it, and the next layout would take it back.
      const isPast = 2 * gap > to.items[group];
      fits = (isOneLine || mayHaveLines) && (isPast || this.fits(group, gap, this.column, trial));
    }
    if (!fits) this.modes[group] = Mode.Broken;
  }

  /** A flat group goes on after a bracketed part. It breaks after all if nothing inside it can mend this line. */
  private recheck(group: number, gap: number): void {
    this.decidedOn[group] = this.line;
    if ((this.plan.groups.flags.items[group] & GroupFlag.SkipsBrackets) === 0) return;
    if (!this.fits(group, gap, this.column, Trial.NextBreak)) this.request.forced.add(group);
  }

  private fits(group: number, gap: number, column: number, trial: Trial): boolean {
    const kind = this.peek(gap, group, trial);
    if (kind >= Gap.Line) return this.endsWell(group, 2 * gap, column, trial);
    return this.fitsFromToken(group, gap, column + kind + this.peekedColumns, trial);
  }

  private fitsFromToken(group: number, first: number, startColumn: number, trial: Trial): boolean {
    const { count, spansLines } = this.plan.tokens;
    const widths = this.request.columns.first;
    let column = startColumn;
    for (let token = first; token < count; token++) {
      column += widths[token];
      if (column > this.limit) return false;
      if (spansLines[token] === 1) return this.endsWell(group, 2 * token + 1, column, trial);
      const kind = this.peek(token + 1, group, trial);
      if (kind >= Gap.Line) return this.endsWell(group, 2 * token + 2, column + this.peekedColumns, trial);
      column += (widths[token + 1] > 0 ? kind : 0) + this.peekedColumns;
    }
    return true;
  }

  /** A line ends in `column`, just before `point`. */
  private endsWell(group: number, point: number, column: number, trial: Trial): boolean {
    return column <= this.limit && (trial !== Trial.Joined || point > this.plan.groups.to.items[group]);
  }

  /** The gap as it would be with `tried` flat. Past that group's end, one that is still open may break. */
  private peek(gap: number, tried: number, trial: Trial): Gap {
    const { plan, modes } = this;
    const { gapStart, action, group: groups, guard, rule } = plan.atoms;
    const ends = plan.groups.to.items;
    const isPast = 2 * gap > ends[tried];
    const mayBreak = trial === Trial.NextBreak || (trial === Trial.Flat && isPast);
    let wishes = 0;
    this.peekedColumns = 0;
    this.peekedLevels = 0;
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      if (!holds(guard[atom], modes)) continue;
      const group = groups[atom];
      if (action[atom] === Action.Delimiter) {
        this.peekedColumns += this.request.columns.of(plan.rules[rule[atom]].delimiter as string);
      } else if (action[atom] === Action.IndentStart || action[atom] === Action.IndentEnd) {
        this.peekedLevels += action[atom] === Action.IndentStart ? 1 : -1;
      } else {
        const mode = group === NO_GROUP ? Mode.Flat : modes[group];
        // A break before nothing but a group's closing token is no way to make room.
        const isOpen = mode >= Mode.FlatIfFits && mayBreak && 2 * gap + 1 !== ends[group];
        wishes |= wishOf(action[atom], isOpen || mode === Mode.Broken, this.breaks[gap]);
      }
    }
    if (plan.kept === undefined || (plan.kept[gap] & Kept.GapBefore) === 0) return grant(wishes, plan, gap);
    if (this.breaks[gap] > 0) return Gap.Line;
    this.peekedColumns = plan.tokens.start[gap] - plan.tokens.end[gap - 1];
    return Gap.Nothing;
  }
}
