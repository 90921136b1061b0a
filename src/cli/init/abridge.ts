// Cuts a large file down to the surroundings of a few lines, so that trying a move on them is cheap.
import { parseSource, type Span } from "../../../src-eval/syntax/index.js";

/** The keys under which a syntax tree has the items of a record, an array or a match. */
const ITEM_LISTS = ["fields", "elements", "arms"];

/**
 * `text` without the items that hold none of `lines`, which count from 0. What remains keeps its columns, and as far
 * as can be its layout: an item goes only if it and the next both span lines, so that no two aligned runs meet.
 */
export function abridge(text: string, lines: readonly number[]): string {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const isNeeded = ({ start, end }: Span): boolean =>
    lines.some((line) => lineStarts[line] < end && (lineStarts[line + 1] ?? Infinity) > start);
  const spansLines = ({ start, end }: Span): boolean => text.slice(start, end).includes("\n");

  const cuts: Span[] = [];
  const pending: unknown[] = [parseSource(text).expr];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    for (const [key, child] of Object.entries(node)) {
      if (!ITEM_LISTS.includes(key) || !Array.isArray(child)) {
        pending.push(child);
        continue;
      }
      for (const [index, item] of (child as Span[]).entries()) {
        const next: Span | undefined = child[index + 1];
        const cut = next && spansLines(item) && spansLines(next) && { start: item.start, end: next.start };
        if (cut && !isNeeded(cut)) cuts.push(cut);
        else pending.push(item);
      }
    }
  }
  cuts.sort((a, b) => a.start - b.start);
  return [0, ...cuts.map(({ end }) => end)].map((from, index) => text.slice(from, cuts[index]?.start)).join("");
}
