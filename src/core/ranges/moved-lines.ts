// Finds the lines that sorting has moved. Pairing characters in their order would not find its way back after one.
import { firstIndex, lineStarts } from "./selection.js";

/** A stretch of whole lines in the old text, and what it becomes in the new. */
export interface Section {
  start: number;
  end: number;
  newStart: number;
  newEnd: number;
  /** Lines have moved into or out of it, so its two versions need have nothing in common. */
  hasMoves: boolean;
}

const LAYOUT = /[\s,]+/g;
const REPEATED = -1;

/** Both texts, cut at the lines that have stayed in their order. Undefined if no line has moved. */
export function sectionsAroundMoves(before: string, after: string): Section[] | undefined {
  if (before.replace(LAYOUT, "") === after.replace(LAYOUT, "")) return undefined;
  const [oldStarts, newStarts] = [before, after].map((text) => [...lineStarts(text), text.length]);
  const newLines = uniqueLines(after, newStarts);
  const pairs: [oldLine: number, newLine: number][] = [];
  for (const [content, line] of uniqueLines(before, oldStarts)) {
    const newLine = newLines.get(content) ?? REPEATED;
    if (line !== REPEATED && newLine !== REPEATED) pairs.push([line, newLine]);
  }
  const stays = longestRising(pairs.map(([, newLine]) => newLine));
  if (stays.size === pairs.length) return undefined;

  const [hasLeft, hasArrived] = [new Uint8Array(oldStarts.length), new Uint8Array(newStarts.length)];
  pairs.forEach(([oldLine, newLine], index) => (hasLeft[oldLine] = hasArrived[newLine] = stays.has(index) ? 0 : 1));
  const sections: Section[] = [];
  let [oldFrom, newFrom] = [0, 0];
  const cutAt = (oldLine: number, newLine: number): void => {
    const hasMoves =
      hasLeft.subarray(oldFrom, oldLine).includes(1) || hasArrived.subarray(newFrom, newLine).includes(1);
    const [start, end] = [oldStarts[oldFrom], oldStarts[oldLine]];
    sections.push({ start, end, newStart: newStarts[newFrom], newEnd: newStarts[newLine], hasMoves });
    [oldFrom, newFrom] = [oldLine, newLine];
  };
  for (const [oldLine, newLine] of pairs.filter((_, index) => stays.has(index))) {
    cutAt(oldLine, newLine);
    cutAt(oldLine + 1, newLine + 1);
  }
  cutAt(oldStarts.length - 1, newStarts.length - 1);
  return sections;
}

/** The number of each line by its content, blanks and commas aside. It is REPEATED if several lines have that content. */
function uniqueLines(text: string, starts: readonly number[]): Map<string, number> {
  const lines = new Map<string, number>();
  for (let line = 0; line + 1 < starts.length; line++) {
    const content = text.slice(starts[line], starts[line + 1]).replace(LAYOUT, "");
    if (content !== "") lines.set(content, lines.has(content) ? REPEATED : line);
  }
  return lines;
}

/** The indexes of a longest subsequence that rises. */
function longestRising(values: readonly number[]): Set<number> {
  // For each length, the index at which the subsequence of that length with the lowest end ends.
  const ends: number[] = [];
  const previous = values.map((value, index) => {
    const length = firstIndex(ends.length, (at) => values[ends[at]] > value);
    ends[length] = index;
    return length > 0 ? ends[length - 1] : -1;
  });
  const indexes = new Set<number>();
  for (let index = ends.at(-1) ?? -1; index !== -1; index = previous[index]) indexes.add(index);
  return indexes;
}
