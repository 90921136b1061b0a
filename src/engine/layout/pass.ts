// One pass over a plan: given the line breaks of the text, decides every gap.
import { GroupFlag } from "../plan/groups.js";
import type { Plan } from "../plan/plan.js";
import { NO_GROUP, unbalanced } from "../plan/scopes.js";
import { Kept } from "../plan/verbatim.js";
import { Action } from "../query/captures.js";
import { Columns } from "./columns.js";
import { Fitter } from "./fitter.js";
import { grant, holds, wishOf } from "./gap.js";
import { groupModes, Mode } from "./modes.js";
import { type Edits, Gap, type Layout, type LayoutOptions, TokenEdit, whitespace } from "./types.js";

/** Told of each atom that counts, with its wishes for white space. */
export type AtomObserver = (gap: number, atom: number, wishes: number) => void;

/** Lays out one plan, as often as it takes. */
export class Layouter {
  /** See FitRequest. */
  readonly forced = new Set<number>();
  observer: AtomObserver | undefined;
  private readonly columns: Columns | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly options: LayoutOptions,
  ) {
    const needsColumns = options.lineWidth !== undefined || (plan.groups.anyFlags & GroupFlag.Gathers) !== 0;
    this.columns = needsColumns ? new Columns(plan, options) : undefined;
  }

  /** With `crowded`, from the layout before, the lines that were too long there are broken. */
  layOut(breaks: Uint8Array, crowded?: Uint8Array): Layout {
    const { plan, columns, forced } = this;
    const { indent, lineWidth } = this.options;
    const modes = groupModes(plan, breaks, crowded !== undefined);
    const fitter = columns && new Fitter(plan, breaks, modes, { columns, lineWidth, crowded, forced });
    return new Pass(plan, breaks, modes, indent, fitter, this.observer).run();
  }
}

class Pass {
  private wishes = 0;
  private level = 0;
  /** For each rule, the levels of indentation that it has started, less those that it has ended. */
  private readonly indentsByRule: Int32Array;
  private deletions = 0;
  private readonly cases: TokenEdit[] = [];
  private edits: Edits | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly inputBreaks: Uint8Array,
    private readonly modes: Uint8Array,
    private readonly indent: string,
    private readonly fitter: Fitter | undefined,
    private readonly observer: AtomObserver | undefined,
  ) {
    this.indentsByRule = new Int32Array(plan.rules.length);
  }

  run(): Layout {
    const { plan, fitter } = this;
    const { count, start, end } = plan.tokens;
    const gaps = new Int32Array(count + 1);
    const breaks = new Uint8Array(count + 1);
    for (let gap = 0; gap < count; gap++) {
      const kept = plan.kept === undefined ? 0 : plan.kept[gap];
      fitter?.decide(gap, this.level);
      this.applyAtoms(gap, (kept & Kept.GapBefore) !== 0);
      const isEdited = (kept & Kept.Token) === 0 && (this.deletions > 0 || this.cases.length > 0);
      // The white space on both sides of a deleted token adds up.
      if (isEdited && this.editToken(gap) === TokenEdit.Delete) continue;

      if (kept & Kept.GapBefore) {
        this.wishes = 0;
        breaks[gap] = this.inputBreaks[gap];
        if (breaks[gap] > 0) fitter?.endLine(gap);
        fitter?.passText(plan.marks.tree.text.slice(end[gap - 1], start[gap]));
      } else {
        gaps[gap] = this.takeWhitespace(gap);
        breaks[gap] = Math.max((gaps[gap] & 3) - Gap.Space, 0);
        fitter?.passGap(gap, gaps[gap]);
      }
      fitter?.passToken(gap);
    }
    fitter?.decide(count, this.level);
    this.applyAtoms(count, false);
    fitter?.endLine(count);
    if (this.level > 0) this.failIndent(Action.IndentStart);
    return { gaps, breaks, edits: this.edits, crowded: fitter?.crowded };
  }

  private applyAtoms(gap: number, isKept: boolean): void {
    const { gapStart, action: actions, group: groups, guard } = this.plan.atoms;
    const { modes } = this;
    const inputBreaks = this.inputBreaks[gap];
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      if (guard[atom] !== 0 && !holds(guard[atom], modes)) continue;
      const action: Action = actions[atom];
      const group = groups[atom];
      let wishes = 0;
      if (action >= Action.DeleteStart) this.switchEdit(action);
      else if (this.deletions > 0) continue;
      else if (action === Action.IndentStart) this.changeLevel(atom, 1);
      else if (action === Action.IndentEnd) this.changeLevel(atom, -1);
      else if (isKept) continue;
      else if (action === Action.Delimiter) this.insert(gap, atom);
      else wishes = wishOf(action, group !== NO_GROUP && modes[group] === Mode.Broken, inputBreaks);
      this.wishes |= wishes;
      this.observer?.(gap, atom, wishes);
    }
  }

  /** The white space wished for since the last thing printed. There is none at the very start. */
  private takeWhitespace(gap: number): number {
    const kind = gap === 0 && !this.edits ? Gap.Nothing : grant(this.wishes, this.plan, gap);
    this.wishes = 0;
    return kind >= Gap.Line ? kind | (this.level << 2) : kind;
  }

  private changeLevel(atom: number, by: number): void {
    this.indentsByRule[this.plan.atoms.rule[atom]] += by;
    this.level += by;
    if (this.level < 0) this.failIndent(Action.IndentEnd);
  }

  /** Blames the last rule that does too much of `action`, since a later layer is the likelier to be at fault. */
  private failIndent(action: Action): never {
    const { atoms, tokens, rules, marks } = this.plan;
    const isStart = action === Action.IndentStart;
    const rule = this.indentsByRule.findLastIndex((levels) => (isStart ? levels > 0 : levels < 0));
    const atom = atoms.rule.findIndex((owner, index) => owner === rule && atoms.action[index] === action);
    const gap = atoms.gapStart.findLastIndex((first) => first <= atom);
    const offset = gap < tokens.count ? tokens.start[gap] : tokens.end[gap - 1];
    const what = isStart ? "starts an indent that no rule ends" : "ends an indent that no rule started";
    throw unbalanced(rules[rule], marks.tree.text, offset, what);
  }

  private switchEdit(action: Action): void {
    if (action === Action.DeleteStart) this.deletions += 1;
    else if (action === Action.DeleteEnd) this.deletions -= 1;
    else if (action === Action.CaseEnd) this.cases.pop();
    else this.cases.push(action === Action.LowerCaseStart ? TokenEdit.LowerCase : TokenEdit.UpperCase);
  }

  private editToken(token: number): TokenEdit {
    const edit = this.deletions > 0 ? TokenEdit.Delete : this.cases[this.cases.length - 1];
    this.startEdits().byToken[token] = edit;
    return edit;
  }

  private insert(gap: number, atom: number): void {
    const { rules, atoms } = this.plan;
    const text = whitespace(this.takeWhitespace(gap), this.indent) + (rules[atoms.rule[atom]].delimiter as string);
    const { inserted } = this.startEdits();
    inserted.set(gap, (inserted.get(gap) ?? "") + text);
    this.fitter?.passText(text);
  }

  private startEdits(): Edits {
    return (this.edits ??= { byToken: new Uint8Array(this.plan.tokens.count), inserted: new Map() });
  }
}
