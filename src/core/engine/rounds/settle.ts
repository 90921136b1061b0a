// A line break that one rule makes can break the groups around it, so a layout is repeated until it changes nothing.
import { type Draft, type Drafts, isSameDraft, type LaidOut } from "./drafts.js";

/** Some rules need a round for each link of a chain. */
const MAX_ROUNDS = 1000;

export function settle(drafts: Drafts, start: Draft): LaidOut {
  let current = drafts.layOut(start);
  // Comparing with the draft of rounds 1, 2, 4, 8 and so on finds a circle of any length.
  let milestone = start;
  for (let round = 1; ; round++) {
    const next = drafts.after(current);
    if (next === current.draft) return current;
    const previous = current;
    current = drafts.layOut(next);
    if (round > MAX_ROUNDS || isSameDraft(next, milestone)) throw drafts.neverSettles(previous, current);
    if (Number.isInteger(Math.log2(round))) milestone = next;
  }
}
