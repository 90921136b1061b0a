// Lays a text out as if its author had broken no line but at comments and at the blank lines that the style keeps.
import { atomsThat } from "../plan/atoms.js";
import { NO_GUARD } from "../plan/guards.js";
import type { Gap } from "../plan/places.js";
import { isGapKept, type Plan } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Action } from "../query/actions.js";
import { Fact } from "../query/wishes.js";
import { isExtra } from "../syntax/tree.js";
import type { Draft, Printed } from "./draft.js";
import type { Drafts } from "./drafts.js";

const INPUT_FACTS = Fact.LineBreak | Fact.SameLine;

/** A draft whose every line break comes from a comment, a blank line, a rule or the width. */
export function reflow(drafts: Drafts, draft: Draft): Draft {
  const forgotten = forget(drafts, draft);
  const crowded = new Uint8Array(forgotten.breaks.length).fill(1);
  const start = { ...forgotten, breaks: withHardlines(forgotten.layouter.plan, forgotten.breaks) };
  return drafts.after(drafts.layOut(start, { crowded, isReflowing: true }));
}

/** Whether a reflow of a printed output would start just as that of `start` did. */
export function reflowsAlike(drafts: Drafts, start: Draft, { plan, layout }: Printed): boolean {
  if (plan !== start.layouter.plan || !drafts.canRespace(start)) return false;
  const [before, after] = [start.breaks, layout.breaks];
  for (let gap = 1; gap < plan.tokens.count; gap++) {
    if (before[gap] !== after[gap] && lasting(plan, gap, before[gap]) !== lasting(plan, gap, after[gap])) return false;
  }
  return true;
}

/** Adds the line breaks of hardlines, so that the width starts out knowing which groups are broken anyway. */
function withHardlines(plan: Plan, lastingBreaks: Uint8Array): Uint8Array {
  const { gapStart, guard, needs } = plan.atoms;
  const breaks = lastingBreaks.slice();
  let gap = 0;
  for (const atom of atomsThat(plan.atoms, Action.Hardline)) {
    while (gapStart[gap + 1] <= atom) gap += 1;
    if (gap === 0 || gap === plan.tokens.count || guard[atom] !== NO_GUARD || isGapKept(plan, gap)) continue;
    if ((needs[atom] & INPUT_FACTS) === 0 && !hasAtom(plan, gap, Action.Antibreak)) breaks[gap] ||= 1;
  }
  return breaks;
}

function forget(drafts: Drafts, draft: Draft): Draft {
  const { plan } = draft.layouter;
  const breaks = new Uint8Array(draft.breaks.length);
  for (let gap = 1, written = draft.breaks; gap < plan.tokens.count; gap++) {
    if (written[gap] > 0) breaks[gap] = lasting(plan, gap, written[gap]);
  }
  const forgotten = { ...draft, breaks, authorsBreaks: breaks };
  if (drafts.canRespace(draft) || !drafts.options.isFreeForm) return forgotten;

  // Some rule has read the text's spacing, so it must read a text that has none of the author's.
  const laidOut = drafts.layOut(forgotten, { isReflowing: true });
  const spaces = laidOut.layout.spaces.map((blanks, gap) =>
    laidOut.layout.breaks[gap] > 0 && breaks[gap] === 0 ? 1 : blanks,
  );
  return drafts.read(drafts.print({ ...laidOut, layout: { ...laidOut.layout, breaks, spaces, touches: [] } }).output);
}

/** How many of a gap's line breaks a reflow does not forget. */
function lasting(plan: Plan, gap: Gap, breaks: number): number {
  const kept = plan.kept === undefined ? 0 : plan.kept[gap];
  if (breaks === 0 || kept & Kept.GapBefore) return breaks;
  const mayBeBlank = breaks > 1 && hasAtom(plan, gap, Action.KeepBlankLine);
  const blankLines = mayBeBlank ? Math.min(breaks - 1, plan.blankLineLimits?.[gap] ?? 1) : 0;
  const { tokens, marks } = plan;
  const isAtComment = isExtra(marks.tree, tokens.node[gap - 1]) || isExtra(marks.tree, tokens.node[gap]);
  return blankLines > 0 || isAtComment || kept & Kept.LineStart ? 1 + blankLines : 0;
}

/** An atom that depends on the input's line break does not count. */
function hasAtom({ atoms }: Plan, gap: Gap, action: Action): boolean {
  for (let atom = atoms.gapStart[gap]; atom < atoms.gapStart[gap + 1]; atom++) {
    if (atoms.action[atom] === action && (atoms.needs[atom] & INPUT_FACTS) === 0) return true;
  }
  return false;
}
