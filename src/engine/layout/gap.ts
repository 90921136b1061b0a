// Adds up the atoms of a gap.
import type { Plan } from "../plan/plan.js";
import { Action } from "../query/captures.js";
import { isExtra } from "../syntax/tree.js";
import { Mode } from "./modes.js";
import { Gap } from "./types.js";

/** Whether an atom's condition holds. A group that is not yet decided counts as flat. */
export function holds(guard: number, modes: Uint8Array): boolean {
  return guard > 0 ? modes[guard - 1] === Mode.Broken : guard === 0 || modes[-guard - 1] !== Mode.Broken;
}

/** Wishes for white space are bits, so that adding them up is an "or". */
export const enum Wish {
  Space = 1,
  Line = 2,
  BlankLine = 4,
  Antispace = 8,
  Antibreak = 16,
  /** One space, whatever else is wished. */
  Beside = 32,
}

/** By action: its wishes when flat or broken, times when the input has no, one or more line breaks there. */
const WISHES = new Uint8Array(64 * 8);

function define(action: Action, wish: (isBroken: boolean, inputBreaks: number) => number): void {
  for (const inputBreaks of [0, 1, 2]) {
    WISHES[(action << 3) | inputBreaks] = wish(false, inputBreaks);
    WISHES[(action << 3) | 4 | inputBreaks] = wish(true, inputBreaks);
  }
}

// A softline wishes for its space even when broken, so that the space is left if the break is cancelled.
define(Action.Space, () => Wish.Space);
define(Action.Antispace, () => Wish.Antispace);
define(Action.Hardline, () => Wish.Line);
define(Action.Antibreak, () => Wish.Antibreak);
define(Action.InputAntibreak, (_, inputBreaks) => (inputBreaks > 0 ? 0 : Wish.Antibreak));
define(Action.StayOnLine, (_, inputBreaks) => (inputBreaks > 0 ? 0 : Wish.Beside));
define(Action.EmptySoftline, (isBroken) => (isBroken ? Wish.Line : 0));
define(Action.SpacedSoftline, (isBroken) => Wish.Space | (isBroken ? Wish.Line : 0));
define(Action.InputSoftline, (_, inputBreaks) => Wish.Space | (inputBreaks > 0 ? Wish.Line : 0));
define(Action.EmptyInputSoftline, (_, inputBreaks) => (inputBreaks > 0 ? Wish.Line : 0));
define(Action.BlankLine, (_, inputBreaks) => (inputBreaks > 1 ? Wish.BlankLine : 0));

export function wishOf(action: Action, isBroken: boolean, inputBreaks: number): number {
  return WISHES[(action << 3) | (isBroken ? 4 : 0) | inputBreaks];
}

export function grant(wishes: number, plan: Plan, gap: number): Gap {
  if (wishes & Wish.Beside) return Gap.Space;
  if (wishes & (Wish.Line | Wish.BlankLine) && ((wishes & Wish.Antibreak) === 0 || endsComment(plan, gap))) {
    return wishes & Wish.BlankLine && (wishes & Wish.Antibreak) === 0 ? Gap.BlankLine : Gap.Line;
  }
  return (wishes & (Wish.Space | Wish.Antispace)) === Wish.Space ? Gap.Space : Gap.Nothing;
}

/** The gap follows an extra, and its line ended there in the input. */
export function endsComment({ tokens, marks }: Plan, gap: number): boolean {
  if (gap === 0 || !isExtra(marks.tree, tokens.node[gap - 1])) return false;
  return gap === tokens.count || tokens.breaks[gap] > 0 || tokens.spansLines[gap - 1] === 1;
}
