// Picks a part of the code that is small enough to be formatted under many settings.
import { parseSource, type Span } from "../../../src-eval/syntax/index.js";
import { type Source, sourceOf } from "./sources.js";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** The keys under which a syntax tree has the items of a record, an array or a match. */
const ITEM_LISTS = ["fields", "elements", "arms"];

/** Valid files from all over the list, of about `size` characters together. A large one may be cut short. */
export function sampleOf(sources: readonly Source[], size: number): Source[] {
  // In this order, every start of the list is spread evenly over the whole.
  const places = new Map(sources.map((source, index) => [source, (index * GOLDEN_RATIO) % 1]));
  const scattered = sources.toSorted((a, b) => places.get(a)! - places.get(b)!);
  const sample = new Set<Source>();
  let room = size;
  for (const source of scattered) {
    if (source.text.length > room) continue;
    sample.add(source);
    room -= source.text.length;
  }
  const large = room > size / 2 ? scattered.find((source) => !sample.has(source)) : undefined;
  return large ? [...sample, sourceOf(large.path, cutShort(large.text, room))] : [...sample];
}

/** Drops the items that start after the offset `limit`. The last of each list stays, with what closes the list. */
function cutShort(text: string, limit: number): string {
  const cuts: Span[] = [];
  const pending: unknown[] = [parseSource(text).expr];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    for (const [key, child] of Object.entries(node)) {
      const items: Span[] = ITEM_LISTS.includes(key) && Array.isArray(child) ? child : [];
      const first = items.findIndex(({ start }) => start > limit);
      if (first !== -1) cuts.push({ start: items[first].start, end: items.at(-1)!.start });
      pending.push(first === -1 ? child : [...items.slice(0, first), items.at(-1)]);
    }
  }
  cuts.sort((a, b) => a.start - b.start);
  const short = [0, ...cuts.map(({ end }) => end)].map((from, index) => text.slice(from, cuts[index]?.start)).join("");
  try {
    parseSource(short);
    return short;
  } catch {
    // An item's span leaves out its parentheses, so a cut can take half of a pair.
    return text;
  }
}
