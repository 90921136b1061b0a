// Lays a text out as if its author had broken no line but at comments and at the blank lines that the style keeps.
import { NO_GUARD } from "../plan/guards.js";
import { isGapKept, type Plan } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Action } from "../query/actions.js";
import { isExtra } from "../syntax/tree.js";
import type { Draft, Drafts } from "./drafts.js";

/** A draft whose every line break comes from a comment, a blank line, a rule or the width. */
export function reflow(drafts: Drafts, draft: Draft): Draft {
  const forgotten = forget(drafts, draft);
  const crowded = new Uint8Array(forgotten.breaks.length).fill(1);
  const start = { ...forgotten, breaks: withHardlines(forgotten.layouter.plan, forgotten.breaks) };
  return drafts.after(drafts.layOut(start, { crowded, isReflowing: true }));
}

/** The breaks that no width could avoid come first, so that the width knows which groups are broken anyway. */
function withHardlines(plan: Plan, lasting: Uint8Array): Uint8Array {
  const { gapStart, action, guard } = plan.atoms;
  const breaks = lasting.slice();
  let gap = 0;
  for (let atom = action.indexOf(Action.Hardline); atom !== -1; atom = action.indexOf(Action.Hardline, atom + 1)) {
    while (gapStart[gap + 1] <= atom) gap += 1;
    if (gap === 0 || gap === plan.tokens.count || guard[atom] !== NO_GUARD || isGapKept(plan, gap)) continue;
    if (!action.subarray(gapStart[gap], gapStart[gap + 1]).includes(Action.Antibreak)) breaks[gap] ||= 1;
  }
  return breaks;
}

function forget(drafts: Drafts, draft: Draft): Draft {
  const { plan } = draft.layouter;
  const breaks = lastingBreaks(plan, draft.breaks);
  const forgotten = { ...draft, breaks, authorsBreaks: breaks };
  if (drafts.canRespace(draft) || !drafts.options.isFreeForm) return forgotten;

  // Some rule has read the text's spacing, so it must read a text that has none of the author's.
  const laidOut = drafts.layOut(forgotten, { isReflowing: true });
  const spaces = laidOut.layout.spaces.map((blanks, gap) =>
    laidOut.layout.breaks[gap] > 0 && breaks[gap] === 0 ? 1 : blanks,
  );
  return drafts.read(drafts.print({ ...laidOut, layout: { ...laidOut.layout, breaks, spaces, touches: [] } }).output);
}

/** The line breaks that a reflow does not forget. */
export function lastingBreaks(plan: Plan, breaks: Uint8Array): Uint8Array {
  const { tokens, atoms, kept } = plan;
  const { tree } = plan.marks;
  const lasting = new Uint8Array(breaks.length);
  for (let gap = 1; gap < tokens.count; gap++) {
    if (breaks[gap] === 0) continue;
    if (isGapKept(plan, gap)) {
      lasting[gap] = breaks[gap];
      continue;
    }
    const mayBeBlank =
      breaks[gap] > 1 &&
      atoms.action.subarray(atoms.gapStart[gap], atoms.gapStart[gap + 1]).includes(Action.KeepBlankLine);
    const blankLines = mayBeBlank ? Math.min(breaks[gap] - 1, plan.blankLineLimits?.[gap] ?? 1) : 0;
    const isAtComment = isExtra(tree, tokens.node[gap - 1]) || isExtra(tree, tokens.node[gap]);
    if (blankLines > 0 || isAtComment || (kept !== undefined && kept[gap] & Kept.LineStart))
      lasting[gap] = 1 + blankLines;
  }
  return lasting;
}
