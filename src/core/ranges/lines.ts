import { MeaningError, ParseError } from "../errors/index.js";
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

const isBlank = (text: string): boolean => text.trim() === "";
const keepsTokens = ({ start, end }: Edit, text: string): boolean => isBlank(text.slice(start, end));
const movesOnlyBlanks = (edit: Edit, text: string): boolean => keepsTokens(edit, text) && isBlank(edit.text);

/** Some of the edits of a formatting can be wrong without the others, as when they delete one of two brackets. */
function refusalOf(formatter: Formatter, text: string, edits: Edit[], filePath?: string): MeaningError | undefined {
  if (edits.length === 0) return undefined;
  const partial = applyEdits(text, edits);
  const explain = (cause: string): string => `these lines cannot be formatted without the lines around them: ${cause}`;
  try {
    formatter.check(text, partial, filePath);
    // Even with the meaning check off, cutting a change in two must not leave a file that does not parse.
    if (!edits.every((edit) => movesOnlyBlanks(edit, text))) formatter.format(partial, filePath);
    return undefined;
  } catch (error) {
    if (error instanceof MeaningError) return new MeaningError(explain(error.message), error);
    if (error instanceof ParseError) return new MeaningError(explain("the file would no longer parse"));
    throw error;
  }
}

/**
 * Gives the selected lines the layout that they have in the formatted text, and leaves the rest byte for byte.
 * If that would change the program, it throws MeaningError, or with `settlesForLess` leaves the tokens as they are.
 */
export function formatLines(
  formatter: Formatter,
  text: string,
  lines: Selection,
  filePath?: string,
  { settlesForLess = false } = {},
): FormatResult {
  const whole = formatter.format(text, filePath);
  const edits = smallEdits(text, whole.text);
  const spans = spansOf(lines, text);
  const selected = edits.filter((edit) => {
    const span = spanFrom(spans, edit.start);
    return span !== undefined && liesWithin(edit, span, text);
  });
  if (selected.length === edits.length) return whole;

  let chosen = selected.length === 0 ? [] : outsideCutStrings(selected, spans, formatter.multiLineStrings(text));
  let refusal = refusalOf(formatter, text, chosen, filePath);
  for (const isSafer of settlesForLess ? [keepsTokens, movesOnlyBlanks] : []) {
    if (refusal === undefined) break;
    chosen = chosen.filter((edit) => isSafer(edit, text));
    refusal = refusalOf(formatter, text, chosen, filePath);
  }
  if (refusal) throw refusal;
  return { text: applyEdits(text, chosen), confirmedByValue: false };
}
