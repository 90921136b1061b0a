// A line break that one rule makes can break the groups around it, so a layout is repeated until it changes nothing.
import { type Draft, haveSameDraft, type LaidOut } from "./draft.js";
import type { Drafts } from "./drafts.js";
import { repeat } from "../repeat.js";

/** Some rules need a round for each link of a chain. */
const MAX_ROUNDS = 1000;

export function settle(drafts: Drafts, start: Draft): LaidOut {
  const next = (current: LaidOut): LaidOut | undefined => {
    const draft = drafts.after(current);
    return draft === current.draft ? undefined : drafts.layOut(draft);
  };
  const ending = repeat(drafts.layOut(start), { next, isSame: haveSameDraft, limit: MAX_ROUNDS });
  if (ending.kind === "settled") return ending.state;
  throw drafts.neverSettles(ending.states);
}
