// Compares two versions of a text by lines, as `git diff` does. Line endings play no part, since git may convert them.
import { diffArrays } from "diff";
import { toLineFeeds } from "../format/line-endings.js";
import { splitLines } from "./changes.js";

/** In place of the number of a line's old version. */
export const NEW_LINE = -1;

/** Past this many differences among the lines that both versions have, a diff would take seconds. */
const MAX_DIFFERENCES = 3000;

const linesOf = (text: string): string[] => splitLines(toLineFeeds(text));

/** For each line of `after`, the index of the same line in `before`, or NEW_LINE. */
export function pairLines(before: string, after: string): number[] {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const [oldIndexes, newIndexes] = [indexesAlsoIn(oldLines, newLines), indexesAlsoIn(newLines, oldLines)];
  const comparator = (oldIndex: number, newIndex: number): boolean => oldLines[oldIndex] === newLines[newIndex];
  const parts = diffArrays(oldIndexes, newIndexes, { comparator, maxEditLength: MAX_DIFFERENCES });
  if (parts === undefined) return pairInTurn(oldLines, newLines);
  const pairs = newLines.map(() => NEW_LINE);
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of parts) {
    if (!added && !removed) for (let at = 0; at < count; at++) pairs[newIndexes[newAt + at]] = oldIndexes[oldAt + at];
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  slideNewLines(pairs, newLines);
  return pairs;
}

/** A line that only one version has is a difference anyway, and leaving it out makes the diff much faster. */
function indexesAlsoIn(lines: readonly string[], others: readonly string[]): number[] {
  const known = new Set(others);
  return [...lines.keys()].filter((index) => known.has(lines[index]));
}

/** Pairs the first copy of each line with the first, the second with the second, and so on, wherever they stand. */
function pairInTurn(oldLines: readonly string[], newLines: readonly string[]): number[] {
  const copies = new Map<string, number[]>();
  for (let index = oldLines.length - 1; index >= 0; index--) {
    if (!copies.get(oldLines[index])?.push(index)) copies.set(oldLines[index], [index]);
  }
  return newLines.map((line) => copies.get(line)?.pop() ?? NEW_LINE);
}

/**
 * A run of new lines that ends as the lines above it do can as well be said to start further up. The diff puts it as
 * low as it can, often in the middle of a block. This moves it up to join other new lines, or else to where its first
 * line and the line after it are least indented. It should not start with a blank line or a closing bracket.
 */
function slideNewLines(pairs: number[], lines: readonly string[]): void {
  const depthAt = (index: number): number => {
    const line = lines.slice(index, index + 3).find((each) => each.trim() !== "");
    return line?.search(/\S/) ?? 0;
  };
  for (let end = pairs.length; end > 0; end--) {
    let start = end;
    while (start > 0 && pairs[start - 1] === NEW_LINE) start -= 1;
    if (start === end) continue;
    const costOf = (up: number): number => {
      if (up > 0 && pairs[start - up - 1] === NEW_LINE) return -1;
      return depthAt(start - up) + depthAt(end - up) + (/^\s*([\]})]|$)/.test(lines[start - up]) ? 0.5 : 0);
    };
    let best = 0;
    for (let up = 1; up <= start && pairs[start - up] !== NEW_LINE && lines[start - up] === lines[end - up]; up++) {
      if (costOf(up) < costOf(best)) best = up;
    }
    pairs.copyWithin(end - best, start - best, start).fill(NEW_LINE, start - best, end - best);
    // Lines that have joined a run above slide on with it.
    end = costOf(best) < 0 ? end - best + 1 : start - best;
  }
}
