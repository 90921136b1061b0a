// A draft is a text on its way to being formatted. Each layout of one draft leads to the next.
import { areEqual } from "../int-list.js";
import type { Layouter } from "../layout/layouter.js";
import type { Layout, Round } from "../layout/types.js";
import type { Plan } from "../plan/plan.js";

/** The tokens of a parsed text, with line breaks that may no longer be that text's. */
export interface Draft extends Pick<Round, "breaks" | "authorsBreaks"> {
  layouter: Layouter;
}

export interface LaidOut {
  draft: Draft;
  round: Round;
  layout: Layout;
}

/** A layout, finished and printed. */
export interface Printed extends LaidOut {
  plan: Plan;
  output: string;
}

/** The text that was parsed. */
export function textOf(draft: Draft): string {
  return draft.layouter.plan.marks.tree.text;
}

export function haveSameDraft({ draft: left }: LaidOut, { draft: right }: LaidOut): boolean {
  return textOf(left) === textOf(right) && areEqual(left.breaks, right.breaks);
}
