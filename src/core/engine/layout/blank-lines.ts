import { isGapKept, type Plan, requestOf } from "../plan/plan.js";
import { Action } from "../query/actions.js";
import { isExtra } from "../syntax/tree.js";
import type { Layout } from "./types.js";

/** Turns the line breaks that rules have asked for into blank lines. A comment stays with the code below it. */
export function addBlankLines(plan: Plan, layout: Layout): Layout {
  const { atoms, tokens, marks } = plan;
  const breaks = layout.breaks.slice();
  for (const { atom, gap: asked } of layout.touches) {
    const action: Action = atoms.action[atom];
    if (action !== Action.BlankLineAbove && action !== Action.BlankLineBelow) continue;
    let gap = asked;
    const isBelowComment = (): boolean =>
      breaks[gap] === 1 && isExtra(marks.tree, tokens.node[gap - 1]) && (gap === 1 || breaks[gap - 1] > 0);
    while (action === Action.BlankLineAbove && isBelowComment()) gap -= 1;
    if (breaks[gap] === 0 || isGapKept(plan, gap)) continue;
    breaks[gap] = Math.max(breaks[gap], 1 + (requestOf(plan, atom).rule.blankLines ?? 1));
  }
  return { ...layout, breaks };
}
