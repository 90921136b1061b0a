// The line width comes after the layout has settled, so that it breaks no more than is needed. Its breaks are then
// settled like the author's own. That is why its result is also a fixed point of the same style without a width.
import { haveSameDraft, type LaidOut } from "./draft.js";
import type { Drafts } from "./drafts.js";
import { repeat, shortestOf } from "../repeat.js";
import { settle } from "./settle.js";

/** A second attempt is for lines that the first pushed to the right, and a third is rare. */
const MAX_ATTEMPTS = 200;

export function fitWidth(drafts: Drafts, settled: LaidOut): LaidOut {
  const next = ({ draft, layout }: LaidOut): LaidOut | undefined => {
    const { crowded } = layout;
    if (crowded === undefined) return undefined;
    const standing = draft.layouter.plan.keepsLines && layout;
    const wrapped = drafts.after(drafts.layOut(draft, { crowded, standing }));
    return wrapped === draft ? undefined : settle(drafts, wrapped);
  };
  const ending = repeat(settled, { next, isSame: haveSameDraft, limit: MAX_ATTEMPTS });
  switch (ending.kind) {
    case "settled":
      return ending.state;
    // Settling can take back a break that the width made, since some rules join lines.
    case "circle":
      return shortestOf(ending.states, (attempt) => drafts.print(attempt).output);
    case "endless":
      throw drafts.neverSettles(ending.states);
  }
}
