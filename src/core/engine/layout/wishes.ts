// Each atom of a gap wishes for some white space. The wishes are added up, and the strongest is granted.
import type { Atom, Atoms } from "../plan/atoms.js";
import type { Gap } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { Action } from "../query/actions.js";
import { Timing } from "../query/rule.js";
import { isExtra } from "../syntax/tree.js";
import { isBroken, Mode } from "./modes.js";

/** Bits, so that adding them up is an "or". */
export const enum Wish {
  Nothing = 0,
  Space = 1 << 0,
  Antispace = 1 << 1,
  Line = 1 << 2,
  /** A line break that NoSoftLine cancels. */
  SoftLine = 1 << 3,
  /** The input's blank lines. */
  BlankLine = 1 << 4,
  Antibreak = 1 << 5,
  /** One space, whatever else is wished. */
  Beside = 1 << 6,
  /** Cancels a SoftLine, and no other line break. */
  NoSoftLine = 1 << 7,
  /** A line break if the next item would not fit. Whoever knows the column turns it into one. */
  LineIfFull = 1 << 8,
}

export const enum Spacing {
  Nothing,
  Space,
  Line,
}

/** `mode` is that of the atom's group. A gap is crowded where the line width lays it out. */
export function wishOf(atoms: Atoms, atom: Atom, mode: Mode, inputBreaks: number, isCrowded: boolean): Wish {
  const timing: Timing = atoms.timing[atom];
  if (timing === Timing.AsWritten && isCrowded) return Wish.Nothing;
  if (timing === Timing.Width && !isCrowded && mode !== Mode.Wrapped) return Wish.Nothing;
  const action: Action = atoms.action[atom];
  switch (action) {
    case Action.Space:
      return Wish.Space;
    case Action.Antispace:
      return Wish.Antispace;
    // A softline wishes for its space even when broken, so that the space is left if the break is cancelled.
    case Action.SpacedSoftline:
      return isBroken(mode) ? Wish.Space | Wish.SoftLine : Wish.Space;
    case Action.EmptySoftline:
      return isBroken(mode) ? Wish.SoftLine : Wish.Nothing;
    case Action.KeepBlankLine:
      return inputBreaks > 1 ? Wish.BlankLine : Wish.Nothing;
    case Action.Hardline:
    case Action.BlankLineAbove:
      return Wish.Line;
    case Action.Antibreak:
      return Wish.Antibreak;
    case Action.InputAntibreak:
      return inputBreaks > 0 ? Wish.Nothing : Wish.Antibreak;
    case Action.InputAntisoftline:
      return inputBreaks > 0 ? Wish.Nothing : Wish.NoSoftLine;
    case Action.StayOnLine:
      return inputBreaks > 0 ? Wish.Nothing : Wish.Beside;
    case Action.InputSoftline:
      return inputBreaks > 0 ? Wish.Space | Wish.Line : Wish.Space;
    case Action.EmptyInputSoftline:
      return inputBreaks > 0 ? Wish.Line : Wish.Nothing;
    case Action.Fill:
      // The width joins no lines, so it fills only what it has broken itself.
      if (timing === Timing.Width ? mode !== Mode.Wrapped : !isBroken(mode)) return Wish.Space;
      return Wish.Space | Wish.NoSoftLine | Wish.LineIfFull;
    case Action.TableCell:
      if (mode !== Mode.Table) return Wish.Nothing;
      return inputBreaks > 0 ? Wish.Line : Wish.Space | Wish.NoSoftLine | (isCrowded ? Wish.LineIfFull : 0);
    default:
      return Wish.Nothing;
  }
}

export function grant(wishes: Wish, plan: Plan, gap: Gap): Spacing {
  if (wishes & Wish.Beside) return Spacing.Space;
  const breaking = wishes & Wish.NoSoftLine ? Wish.Line | Wish.BlankLine : Wish.Line | Wish.BlankLine | Wish.SoftLine;
  if (wishes & breaking && ((wishes & Wish.Antibreak) === 0 || endsComment(plan, gap))) return Spacing.Line;
  return (wishes & (Wish.Space | Wish.Antispace)) === Wish.Space ? Spacing.Space : Spacing.Nothing;
}

/** How many line breaks a gap gets that is granted any. */
export function breakCount(wishes: Wish, plan: Plan, gap: Gap, inputBreaks: number): number {
  if ((wishes & (Wish.BlankLine | Wish.Antibreak)) !== Wish.BlankLine) return 1;
  // The blank line may have stood before a token that has been deleted.
  return Math.min(Math.max(inputBreaks, 2), 1 + (plan.blankLineLimits?.[gap] ?? 1));
}

/** The gap follows an extra, and its line ended there in the input. */
export function endsComment({ tokens, marks }: Plan, gap: Gap): boolean {
  if (gap === 0 || !isExtra(marks.tree, tokens.node[gap - 1])) return false;
  return gap === tokens.count || tokens.breaks[gap] > 0 || tokens.spansLines[gap - 1] === 1;
}
