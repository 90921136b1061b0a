// Follows a place through the texts that were printed and parsed again on the way to an output.
import { type Change, print } from "../layout/print.js";
import type { Printed } from "../rounds/draft.js";

/** Of all the steps printed, those that led to `last`, in order and with it. */
export function stepsLeadingTo(last: Printed, printed: readonly Printed[], source: string): Printed[] {
  const chain = [last];
  for (const step of printed.slice(0, printed.indexOf(last)).reverse()) {
    const { text } = chain[0].plan.marks.tree;
    if (text !== source && step.output === text) chain.unshift(step);
  }
  return chain;
}

export function changesOf({ plan, layout }: Printed, indent: string): Change[] {
  const changes: Change[] = [];
  print(plan, layout, indent, changes);
  return changes;
}

/** Where the text at `offset` stands after the changes. */
export function offsetAfter(changes: readonly Change[], offset: number): number {
  const earlier = changes.filter(({ end }) => end <= offset);
  return earlier.reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
}

/** Where the text at `offset` stood before the changes. For new text, that is where it was put. */
export function offsetBefore(changes: readonly Change[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of changes) {
    if (offset < start + shift + text.length) return Math.min(offset - shift, start);
    shift += text.length - (end - start);
  }
  return offset - shift;
}
