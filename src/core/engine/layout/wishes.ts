// Each atom of a gap wishes for some white space. The wishes are added up, and the strongest is granted.
import type { Atom, Atoms } from "../plan/atoms.js";
import type { Gap } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { mutedWish, Voice } from "../plan/voices.js";
import { ACTION_COUNT, ACTIONS } from "../query/action-table.js";
import type { Action } from "../query/actions.js";
import { Fact, FACT_COMBINATIONS, Mode, MODE_COUNT, Wish } from "../query/wishes.js";
import { isExtra } from "../syntax/tree.js";

export const enum Spacing {
  Nothing,
  Space,
  Line,
}

const NOT_ASKED = -1;
/** The action table's answers so far, by action, mode and facts. Looking one up is quicker than a call for each atom. */
const knownWishes = new Int16Array(ACTION_COUNT * MODE_COUNT * FACT_COMBINATIONS).fill(NOT_ASKED);

/** `mode` is that of the atom's group, and `facts` are those of its gap. */
export function wishOf(atoms: Atoms, atom: Atom, mode: Mode, facts: Fact): Wish {
  // A rule for the width also applies all through a group that the width has broken.
  if ((atoms.needs[atom] & ~(mode === Mode.Wrapped ? facts | Fact.Crowded : facts)) !== 0) return Wish.Nothing;
  const action: Action = atoms.action[atom];
  const index = (action * MODE_COUNT + mode) * FACT_COMBINATIONS + facts;
  let wish: Wish = knownWishes[index];
  if (knownWishes[index] === NOT_ASKED) wish = knownWishes[index] = ACTIONS[action].wish?.(mode, facts) ?? Wish.Nothing;
  const { voice } = atoms;
  return voice === undefined || voice[atom] === Voice.Full ? wish : mutedWish(wish, voice[atom], mode, facts);
}

/** What `@keep_lines` wishes for a gap. It is soft, so that a later rule can fill or join lines. */
export function keptBreakWish(plan: Plan, inputBreaks: number): Wish {
  if (inputBreaks === 0 || plan.keepsLines === undefined) return Wish.Nothing;
  return inputBreaks > 1 ? Wish.SoftLine | Wish.BlankLine : Wish.SoftLine;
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
  // At least two, since the blank line may have stood in an earlier gap, before a token that has been deleted.
  return Math.min(Math.max(inputBreaks, 2), 1 + (plan.blankLineLimits?.[gap] ?? 1));
}

/** Whether the gap follows a comment, or another extra, that ended its line in the input. */
export function endsComment({ tokens, marks }: Plan, gap: Gap): boolean {
  if (gap === 0 || !isExtra(marks.tree, tokens.node[gap - 1])) return false;
  return gap === tokens.count || tokens.breaks[gap] > 0 || tokens.spansLines[gap - 1] === 1;
}
