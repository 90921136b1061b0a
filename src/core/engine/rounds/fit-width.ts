// The line width comes after the layout has settled, so that it breaks no more than is needed. Its breaks are then
// settled like the author's own. That is why its result is also a fixed point of the same style without a width.
import { type Drafts, isSameDraft, type LaidOut, shortestOf } from "./drafts.js";
import { settle } from "./settle.js";

/** A second attempt is for lines that the first pushed to the right, and a third is rare. */
const MAX_ATTEMPTS = 200;

export function fitWidth(drafts: Drafts, settled: LaidOut): LaidOut {
  const attempts = [settled];
  for (let current = settled; attempts.length < MAX_ATTEMPTS; attempts.push(current)) {
    const { crowded } = current.layout;
    if (crowded === undefined) return current;
    const wrapped = drafts.after(drafts.layOut(current.draft, { crowded }));
    if (wrapped === current.draft) return current;
    current = settle(drafts, wrapped);

    // Settling can take a break back, since some rules join lines.
    const repeated = attempts.findIndex(({ draft }) => isSameDraft(draft, current.draft));
    if (repeated === attempts.length - 1) return current;
    if (repeated !== -1) {
      const circle = attempts.slice(repeated).map((attempt) => ({ attempt, output: drafts.print(attempt).output }));
      return shortestOf(circle).attempt;
    }
  }
  throw drafts.neverSettles(...attempts.slice(-2));
}
