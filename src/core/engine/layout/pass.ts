// One pass over a plan: given the line breaks of the text, decides every gap.
import type { Atom } from "../plan/atoms.js";
import { NO_GROUP } from "../plan/groups.js";
import { guardingGroup, NO_GUARD } from "../plan/guards.js";
import { endOf, type Gap, startOf, type Token } from "../plan/places.js";
import { type Plan, requestOf } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Voice } from "../plan/voices.js";
import { LEVELS, Role, ROLES } from "../query/action-table.js";
import { Action, ScopeAction, Side } from "../query/actions.js";
import { RequestKind } from "../query/requests.js";
import { factsOf, isUndecided, Mode, Wish } from "../query/wishes.js";
import { isExtra } from "../syntax/tree.js";
import { asksForEdits, Editor } from "./editor.js";
import { unbalancedIndent } from "./faults.js";
import type { Fitter } from "./fitter.js";
import { holds } from "./modes.js";
import type { Ruler } from "./ruler.js";
import { type Layout, type Round, type Touch, whitespace } from "./types.js";
import { breakCount, grant, keptBreakWish, Spacing, wishOf } from "./wishes.js";

/** Told of each atom that counts, with its wishes for white space. */
export type AtomObserver = (gap: Gap, atom: Atom, wishes: Wish) => void;

export interface PassTools {
  indent: string;
  ruler: Ruler | undefined;
  fitter: Fitter | undefined;
  /** See `tablePadding`. */
  paddingBefore(token: Token): number | undefined;
  observer: AtomObserver | undefined;
}

export class Pass {
  /** The wishes made since the last thing printed. */
  private wishes = Wish.Nothing;
  private level = 0;
  /** Below 0 inside scoped outdents. */
  private lowestLevel = 0;
  /** The part of `level` that muted rules ask for. The width uses it to guess at the lines that it makes. */
  private mutedLevel = 0;
  /** Where the line breaks are kept: the level at which the current line really stands, less `level` at its start. */
  private drift = 0;
  /** What `@keep_lines` wishes for the current gap, until that is added to `wishes`. */
  private keptBreak = Wish.Nothing;
  private isTableCell = false;
  /** A BlankLineBelow that waits for the end of its line. */
  private blankLineBelow: Atom | undefined;
  /** A delimiter that has left the line without indentation. */
  private unindentedBy: Atom | undefined;
  private readonly touches: Touch[] = [];
  private readonly editor: Editor | undefined;
  private readonly levels: Int32Array;
  private readonly spaces: Uint16Array;

  constructor(
    private readonly plan: Plan,
    private readonly round: Round,
    private readonly modes: Uint8Array,
    /** Empty, for the pass to fill. */
    private readonly breaks: Uint8Array,
    private readonly tools: PassTools,
  ) {
    this.editor = asksForEdits(plan) && !round.isReflowing ? new Editor(plan, modes) : undefined;
    this.levels = new Int32Array(plan.tokens.count + 1);
    this.spaces = new Uint16Array(plan.tokens.count + 1);
  }

  run(): Layout {
    const { plan, editor, breaks, levels, spaces, touches } = this;
    const { ruler } = this.tools;
    const { count } = plan.tokens;
    this.passTokens();
    this.applyAtoms(count, false);
    ruler?.endLine(count);
    if (this.level !== 0 && !plan.toleratesImbalance) {
      const surplus = this.level > 0 ? Action.IndentStart : Action.IndentEnd;
      throw unbalancedIndent(plan, this.modes, plan.atoms.gapStart[count + 1], surplus);
    }
    return { breaks, levels, spaces, edits: editor?.edits, touches, crowded: ruler?.crowded, isTentative: false };
  }

  private passTokens(): void {
    const { plan, editor, breaks, levels, spaces } = this;
    const { ruler, fitter } = this.tools;
    const { count, start, end } = plan.tokens;
    for (let gap = 0; gap < count; gap++) {
      const kept = plan.kept === undefined ? 0 : plan.kept[gap];
      this.applyAtoms(gap, (kept & Kept.GapBefore) !== 0);
      // The white space on both sides of a deleted token adds up.
      const isDeleted = editor !== undefined && editor.passToken(gap, (kept & Kept.Token) !== 0);
      if (kept & Kept.GapBefore) {
        this.wishes = Wish.Nothing;
        this.blankLineBelow = undefined;
        breaks[gap] = this.round.breaks[gap];
        ruler?.passText(gap, plan.marks.tree.text.slice(end[gap - 1], start[gap]));
      } else if (!isDeleted) {
        if (kept & Kept.LineStart) this.wishes = (this.wishes & Wish.BlankLine) | Wish.Line;
        this.decideGap(gap);
        if (this.round.standing === undefined) ruler?.passGap(gap, breaks[gap], levels[gap], spaces[gap]);
        else this.passStandingGap(gap, this.round.standing);
      }
      if (fitter && fitter.nextStart === startOf(gap)) fitter.decideStartingGroups(this.level + this.drift);
      if (!isDeleted) ruler?.passToken(gap);
      if (fitter && fitter.nextStart === endOf(gap)) fitter.decideStartingGroups(this.level + this.drift);
    }
  }

  private applyAtoms(gap: Gap, isKept: boolean): void {
    const { atoms } = this.plan;
    const { modes, round, editor } = this;
    const { observer, fitter } = this.tools;
    const level = this.level + this.drift;
    const facts = factsOf(round.breaks[gap], round.crowded !== undefined && round.crowded[gap] === 1);
    this.isTableCell = false;
    if (atoms.voice !== undefined)
      this.keptBreak = editor?.dropsGap(gap) ? Wish.Nothing : keptBreakWish(this.plan, round.breaks[gap]);
    // A delimiter moves the column. So where there may be one, the gap's groups are decided before its first atom.
    if (editor !== undefined) fitter?.decideGroupsAt(gap, level);
    for (let atom = atoms.gapStart[gap], end = atoms.gapStart[gap + 1]; atom < end; atom++) {
      const group = atoms.group[atom];
      const guard = atoms.guard[atom];
      if (fitter && group !== NO_GROUP && isUndecided(modes[group])) fitter.decideGroupsAt(gap, level);
      if (guard !== NO_GUARD) {
        if (fitter && isUndecided(modes[guardingGroup(guard)])) fitter.decideGroupsAt(gap, level);
        if (!holds(guard, modes)) continue;
      }
      if (editor !== undefined && editor.swallows(atom, gap)) continue;
      const mode: Mode = group === NO_GROUP ? Mode.Flat : modes[group];
      const wishes = wishOf(atoms, atom, mode, facts);
      this.wishes |= wishes;
      const action: Action = atoms.action[atom];
      switch (ROLES[action] as Role) {
        case Role.Space:
        case Role.Place:
          break;
        case Role.Indent:
          this.level += LEVELS[action];
          if (atoms.voice !== undefined && atoms.voice[atom] !== Voice.Full) this.mutedLevel += LEVELS[action];
          // An indent may end before it starts, which makes the lines between one level less deep.
          if (this.plan.toleratesImbalance) this.dropSurplusEnd(atom);
          break;
        case Role.Cell:
          this.isTableCell = mode === Mode.Table;
          break;
        case Role.TouchAtLineEnd:
          this.blankLineBelow = atom;
          break;
        case Role.Touch:
          this.touches.push({ atom, gap });
          break;
        case Role.Insert:
          if (!isKept) this.insert(gap, atom);
          break;
        case Role.Edit:
        case Role.EndEdit:
          editor?.apply(atom);
      }
      if (observer !== undefined) observer(gap, atom, wishes);
    }
    this.wishes |= this.keptBreak;
  }

  /** As in Topiary, an indent that ends at the margin is forgotten. A scoped outdent always balances, and is not. */
  private dropSurplusEnd(atom: Atom): void {
    const { kind, action } = requestOf(this.plan, atom);
    if (kind === RequestKind.Scope && action === ScopeAction.Outdent)
      this.lowestLevel += LEVELS[this.plan.atoms.action[atom]];
    this.level = Math.max(this.level, this.lowestLevel);
  }

  /** Moves the ruler past a gap as it stands in the last layout, unless this one is the first to break it. */
  private passStandingGap(gap: Gap, standing: Layout): void {
    const breaks = this.breaks[gap];
    const isSame = breaks > 0 === standing.breaks[gap] > 0;
    if (isSame && breaks > 0) this.drift = standing.levels[gap] - this.level;
    const spaces = isSame ? standing.spaces[gap] : this.spaces[gap];
    this.tools.ruler?.passGap(gap, breaks, Math.max(this.level + this.drift, 0), spaces);
  }

  /** Grants the wishes made since the last thing printed. There is no white space at the very start. */
  private decideGap(gap: Gap): void {
    const { plan } = this;
    const padding = this.isTableCell ? this.tools.paddingBefore(gap) : undefined;
    const hadBreak = plan.tokens.breaks[gap] > 0;
    if (this.wishes & Wish.LineIfFull) {
      const spaces = hadBreak ? 1 : (padding ?? 1);
      if (!this.tools.fitter?.hasRoomAfter(gap, spaces, this.level + this.drift)) this.wishes |= Wish.Line;
    }
    if (this.blankLineBelow !== undefined) this.placeBlankLine(gap, this.blankLineBelow);

    const spacing = gap === 0 && !this.editor?.edits ? Spacing.Nothing : grant(this.wishes, plan, gap);
    if (spacing === Spacing.Line) {
      this.breaks[gap] = breakCount(this.wishes, plan, gap, this.round.breaks[gap]);
      // Where the lines are kept, only the differences between levels count. Elsewhere a line stops at the margin.
      this.levels[gap] = plan.keepsLines ? this.level - this.mutedLevel : Math.max(this.level, 0);
    } else {
      if (this.unindentedBy !== undefined && this.level > 0) this.editor?.blame(this.unindentedBy);
      if (spacing === Spacing.Space) this.spaces[gap] = 1;
    }
    if (padding !== undefined && hadBreak === (spacing === Spacing.Line)) this.spaces[gap] = padding;
    this.wishes = Wish.Nothing;
    this.unindentedBy = undefined;
  }

  /** Punctuation that takes no space before it, and a comment beside the code, still belong to the line. */
  private placeBlankLine(gap: Gap, atom: Atom): void {
    const { tokens, marks } = this.plan;
    const spacing = grant(this.wishes, this.plan, gap);
    const isComment = isExtra(marks.tree, tokens.node[gap]);
    if (spacing !== Spacing.Line && (isComment || this.wishes & Wish.Antispace)) return;
    this.wishes |= Wish.Line;
    this.touches.push({ atom, gap });
    this.blankLineBelow = undefined;
  }

  /** A delimiter takes the white space that has been wished for before it. */
  private insert(gap: Gap, atom: Atom): void {
    const { plan, editor } = this;
    const level = Math.max(this.level, 0);
    if (editor === undefined) return;
    // A delimiter that is put before a node goes on that node's line.
    if (requestOf(plan, atom).side === Side.Before) {
      this.wishes |= this.keptBreak;
      this.keptBreak = Wish.Nothing;
    }
    const spacing = gap === 0 && !editor.edits ? Spacing.Nothing : grant(this.wishes, plan, gap);
    const breaks = spacing === Spacing.Line ? breakCount(this.wishes, plan, gap, this.round.breaks[gap]) : 0;
    const delimiter = requestOf(plan, atom).rule.delimiter as string;
    const text = whitespace(breaks, level, spacing === Spacing.Space ? 1 : 0, this.tools.indent) + delimiter;
    const leavesBlanks = breaks > 0 && delimiter.startsWith("\n");
    if (level > 0 && (leavesBlanks || /\n\S/.test(delimiter))) editor.blame(atom);
    this.unindentedBy = delimiter.endsWith("\n") ? atom : undefined;
    this.wishes = Wish.Nothing;
    editor.insert(gap, atom, text);
    this.tools.ruler?.passText(gap, text);
  }
}
