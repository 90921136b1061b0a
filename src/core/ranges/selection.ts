// The lines that may change, in the forms that front ends give them and as offsets.
import type { Edit } from "./edits.js";

/** Lines count from 1, and both ends are included. */
export interface LineRange {
  from: number;
  to: number;
}

/** Whole lines, as offsets. For an editor, whose lines also end at a lone carriage return. */
export interface Span {
  start: number;
  end: number;
}

/** Some lines of a text. The parts may come in any order, and may overlap. */
export type Selection = LineRange | readonly (LineRange | Span)[];

interface EditorPosition {
  /** Counts from 0. */
  line: number;
  character: number;
}

/** The lines that a selection touches. One of whole lines ends at the start of the next, which is not part of it. */
export function linesOf({ start, end }: { start: EditorPosition; end: EditorPosition }): LineRange {
  return { from: start.line + 1, to: end.character === 0 && end.line > start.line ? end.line : end.line + 1 };
}

export function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** In order, with parts that touch joined: two lines can be joined only if one span holds both. */
export function spansOf(selection: Selection, text: string): Span[] {
  const starts = lineStarts(text);
  const parts = [selection].flat().map((part): Span => {
    if ("from" in part) return { start: starts[part.from - 1] ?? Infinity, end: starts[part.to] ?? Infinity };
    return part;
  });
  const spans: Span[] = [];
  for (const { start, end } of parts.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)) {
    const previous = spans.at(-1);
    if (previous && start <= previous.end) previous.end = Math.max(previous.end, end);
    else spans.push({ start, end });
  }
  return spans;
}

/** The first index below `count` that passes a test which, once passed, every later index passes too. */
export function firstIndex(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The one of the ordered `spans` that holds the character at `offset`. */
export function spanAt(spans: readonly Span[], offset: number): Span | undefined {
  const span: Span | undefined = spans[firstIndex(spans.length, (index) => spans[index].end > offset)];
  return span !== undefined && span.start <= offset ? span : undefined;
}

/** Whether one span holds all of the stretch. */
export function covers(spans: readonly Span[], { start, end }: Span): boolean {
  return (spanAt(spans, start)?.end ?? -1) >= end;
}

/** Whether the edit leaves every line outside the spans as it is. */
export function liesWithin(edit: Edit, spans: readonly Span[], text: string): boolean {
  const span = spanAt(spans, edit.start);
  if (span === undefined || edit.end > span.end) return false;
  if (edit.end < span.end) return true;
  // The edit takes the span's last line break. Unless it leaves one, it would pull up the next line.
  return edit.text === "" ? edit.start === 0 || text[edit.start - 1] === "\n" : edit.text.endsWith("\n");
}

/** The same lines once the ordered `edits`, which lie within them, are made. */
export function spansAfter(spans: readonly Span[], edits: readonly Edit[]): Span[] {
  let shift = 0;
  let next = 0;
  return spans.map(({ start, end }) => {
    const newStart = start + shift;
    for (; next < edits.length && edits[next].start < end; next++) {
      shift += edits[next].text.length - (edits[next].end - edits[next].start);
    }
    return { start: newStart, end: end + shift };
  });
}
