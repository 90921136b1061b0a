import type { FormatResult, Formatter } from "../format/formatter.js";
import { applyEdits, smallEdits, type Edit } from "./edits.js";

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

/** In order, with parts that touch joined: two lines can be joined only if one span holds both. */
function spansOf(selection: Selection, text: string): Span[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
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

/** The last of the ordered `spans` that starts at or before `offset`. */
function spanFrom(spans: readonly Span[], offset: number): Span | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return spans[low - 1];
}

function liesWithin(edit: Edit, { start, end }: Span, text: string): boolean {
  if (edit.start < start || edit.start >= end || edit.end > end) return false;
  if (edit.end < end) return true;
  // The edit takes the range's last line break. Unless it leaves one, it would pull up the next line.
  return edit.text === "" ? edit.start === 0 || text[edit.start - 1] === "\n" : edit.text.endsWith("\n");
}

/** Re-indenting only some lines of a string would change its value, so such a string is left whole. */
function outsideCutStrings(edits: readonly Edit[], spans: readonly Span[], strings: readonly Span[]): Edit[] {
  const isCut = ({ start, end }: Span): boolean => (spanFrom(spans, start)?.end ?? 0) < end;
  const cutStrings = spansOf(strings.filter(isCut), "");
  return edits.filter((edit) => edit.end >= (spanFrom(cutStrings, edit.start - 1)?.end ?? 0));
}

/** Gives the selected lines the layout that they have in the formatted text, and leaves the rest byte for byte. */
export function formatLines(formatter: Formatter, text: string, lines: Selection, filePath?: string): FormatResult {
  const whole = formatter.format(text, filePath);
  const edits = smallEdits(text, whole.text);
  const spans = spansOf(lines, text);
  const selected = edits.filter((edit) => {
    const span = spanFrom(spans, edit.start);
    return span !== undefined && liesWithin(edit, span, text);
  });
  if (selected.length === edits.length) return whole;

  const chosen = selected.length === 0 ? [] : outsideCutStrings(selected, spans, formatter.multiLineStrings(text));
  const partial = applyEdits(text, chosen);
  if (chosen.length > 0) formatter.check(text, partial, filePath);
  return { text: partial, confirmedByValue: false };
}
