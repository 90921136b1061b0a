import type { Source } from "./trials.js";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** An order of which any start is spread evenly over the list. */
export function scattered<Item>(items: readonly Item[]): Item[] {
  const places = items.map((item, index) => ({ item, place: (index * GOLDEN_RATIO) % 1 }));
  return places.sort((a, b) => a.place - b.place).map(({ item }) => item);
}

/** The first files that fit in `bytes` together. If none does, the smallest. */
export function upTo(bytes: number, sources: readonly Source[]): Source[] {
  const fitting: Source[] = [];
  let room = bytes;
  for (const source of sources) {
    if (source.size > room) continue;
    fitting.push(source);
    room -= source.size;
  }
  return fitting.length > 0 ? fitting : sources.toSorted((a, b) => a.size - b.size).slice(0, 1);
}
