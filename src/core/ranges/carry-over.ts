// Repeats the formatting of one version of a text in a later version, on the lines that the two share.
import { FormatError, MeaningError } from "../errors/index.js";
import type { Formatter } from "../format/formatter.js";
import { toLineFeeds, withLineEndingOf } from "../format/line-endings.js";
import { type LineChange, lineChanges, splitLines } from "./changes.js";
import { applyEdits, type Edit } from "./edits.js";
import { NEW_LINE, pairLines } from "./line-diff.js";
import { firstIndex, lineStarts } from "./selection.js";

interface Options {
  path: string;
  /** Whether the formatter's meaning check is on. */
  isChecked: boolean;
}

const withoutBlanks = (text: string): string => text.replace(/\s+/g, "");

/** Every line that only `later` has stays byte for byte, and so does the meaning of `later`. */
export function carryOver(
  formatter: Formatter,
  formatting: { before: string; after: string },
  later: string,
  { path, isChecked }: Options,
): string {
  const [before, after] = [toLineFeeds(formatting.before), toLineFeeds(formatting.after)];
  const ending = withLineEndingOf(later, "\n");
  if (toLineFeeds(later) === before) return withLineEndingOf(ending, after);

  const [newLines, laterStarts] = [splitLines(after), lineStarts(later)];
  const edits = sharedChanges(formatter, before, after, later).map(({ oldStart, oldEnd, newStart, newEnd }): Edit => {
    const [start, end] = [oldStart, oldEnd].map((line) => laterStarts[line] ?? later.length);
    return { start, end, text: withLineEndingOf(ending, newLines.slice(newStart, newEnd).join("")) };
  });
  const movingBlanks = edits.filter(
    ({ start, end, text }) => withoutBlanks(later.slice(start, end)) === withoutBlanks(text),
  );

  /** "unknown" if `later` is in mid-edit, and does not parse. */
  function verdictOn(text: string): "same" | "different" | "unknown" {
    if (!isChecked) return "unknown";
    try {
      formatter.check(later, text, path);
      return "same";
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      return error instanceof MeaningError ? "different" : "unknown";
    }
  }
  const [full, cautious] = [applyEdits(later, edits), applyEdits(later, movingBlanks)];
  if (full !== cautious && verdictOn(full) === "same") return full;
  return verdictOn(cautious) === "different" ? later : cautious;
}

/** The changes whose lines `later` still has, with their old lines counted in `later`. */
function sharedChanges(formatter: Formatter, before: string, after: string, later: string): LineChange[] {
  const starts = lineStarts(before);
  const pairs = pairLines(before, later);
  // The places before the first line and after the last are shared too.
  const inLater = new Map([
    [-1, -1],
    [splitLines(before).length, pairs.length],
  ]);
  pairs.forEach((old, index) => old !== NEW_LINE && inLater.set(old, index));
  function isShared(first: number, last: number): boolean {
    for (let line = first; line <= last; line++)
      if (inLater.get(line) !== inLater.get(first)! + line - first) return false;
    return true;
  }

  // Indenting only some lines of a string would change its value.
  const inEditedString = new Set<number>();
  for (const { start, end } of formatter.multiLineStrings(before)) {
    const [first, last] = [start, end - 1].map(
      (offset) => firstIndex(starts.length, (line) => starts[line] > offset) - 1,
    );
    if (!isShared(first + 1, last)) for (let line = first + 1; line <= last; line++) inEditedString.add(line);
  }
  return lineChanges(before, after).flatMap((change) => {
    const { oldStart, oldEnd } = change;
    // A new line needs the lines on both its sides.
    const [first, last] = oldStart === oldEnd ? [oldStart - 1, oldStart] : [oldStart, oldEnd - 1];
    if (!isShared(first, last) || inEditedString.has(first) || inEditedString.has(last)) return [];
    const shift = inLater.get(first)! - first;
    return [{ ...change, oldStart: oldStart + shift, oldEnd: oldEnd + shift }];
  });
}
