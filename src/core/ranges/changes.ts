import { smallEdits } from "./edits.js";

/** Lines count from 0 and ends are exclusive. A line includes its "\n". */
export interface LineChange {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

function countLineBreaks(text: string, start = 0, end = text.length): number {
  let count = 0;
  for (let offset = start; offset < end; offset++) if (text.charCodeAt(offset) === 10) count += 1;
  return count;
}

/** The lines on which each edit starts and ends, with edits that share a line taken together. */
function touchedLines(before: string, after: string): LineChange[] {
  const touched: LineChange[] = [];
  let offset = 0;
  let oldLine = 0;
  let newLine = 0;
  for (const { start, end, text } of smallEdits(before, after)) {
    const skipped = countLineBreaks(before, offset, start);
    if (skipped > 0 || touched.length === 0) {
      touched.push({ oldStart: oldLine + skipped, oldEnd: 0, newStart: newLine + skipped, newEnd: 0 });
    }
    oldLine += skipped + countLineBreaks(before, start, end);
    newLine += skipped + countLineBreaks(text);
    offset = end;
    Object.assign(touched[touched.length - 1], { oldEnd: oldLine + 1, newEnd: newLine + 1 });
  }
  return touched;
}

/** Each line keeps its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The smallest runs of lines that formatting changes, in order. */
export function lineChanges(before: string, after: string): LineChange[] {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  return touchedLines(before, after).flatMap((touched) => {
    let { oldStart, newStart } = touched;
    let oldEnd = Math.min(touched.oldEnd, oldLines.length);
    let newEnd = Math.min(touched.newEnd, newLines.length);
    const bothHaveLines = (): boolean => oldStart < oldEnd && newStart < newEnd;
    for (; bothHaveLines() && oldLines[oldStart] === newLines[newStart]; oldStart++) newStart++;
    for (; bothHaveLines() && oldLines[oldEnd - 1] === newLines[newEnd - 1]; oldEnd--) newEnd--;
    return oldStart === oldEnd && newStart === newEnd ? [] : [{ oldStart, oldEnd, newStart, newEnd }];
  });
}

/** The same with neighbours joined, so that at least one unchanged line lies between two runs. */
export function changedLines(before: string, after: string): LineChange[] {
  const changes: LineChange[] = [];
  for (const change of lineChanges(before, after)) {
    const previous = changes.at(-1);
    if (previous?.oldEnd === change.oldStart) Object.assign(previous, { oldEnd: change.oldEnd, newEnd: change.newEnd });
    else changes.push(change);
  }
  return changes;
}
