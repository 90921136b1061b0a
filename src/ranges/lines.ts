import { NickelSyntaxError, parseSource, type Span } from "../../src-eval/syntax/index.js";
import type { FormatResult, Formatter } from "../format/formatter.js";
import { applyEdits, smallEdits, type Edit } from "./edits.js";

/** Lines count from 1, and both ends are included. */
export interface LineRange {
  from: number;
  to: number;
}

/** The offset at which `line` starts, or Infinity past the last line. */
function startOfLine(text: string, line: number): number {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) {
    offset = text.indexOf("\n", offset) + 1;
    if (offset === 0) return Infinity;
  }
  return offset;
}

function liesWithin(edit: Edit, { start, end }: Span, text: string): boolean {
  if (edit.start < start || edit.start >= end || edit.end > end) return false;
  if (edit.end < end) return true;
  // The edit takes the range's last line break. Unless it leaves one, it would pull up the next line.
  return edit.text === "" ? edit.start === 0 || text[edit.start - 1] === "\n" : edit.text.endsWith("\n");
}

/** Re-indenting only some lines of a string would change its value, so these strings are left whole. */
function stringsCutBy(range: Span, text: string): Span[] {
  try {
    const isCutAt = (offset: number, { start, end }: Span): boolean => start < offset && offset < end;
    return parseSource(text).multiLineStrings.filter((span) => isCutAt(range.start, span) || isCutAt(range.end, span));
  } catch (error) {
    // The text has been formatted, so it is in another language.
    if (error instanceof NickelSyntaxError) return [];
    throw error;
  }
}

/** Gives the lines in `lines` the layout that they have in the formatted text, and leaves the rest byte for byte. */
export function formatLines(formatter: Formatter, text: string, lines: LineRange, filePath?: string): FormatResult {
  const whole = formatter.format(text, filePath);
  const edits = smallEdits(text, whole.text);
  const range = { start: startOfLine(text, lines.from), end: startOfLine(text, lines.to + 1) };
  const inRange = edits.filter((edit) => liesWithin(edit, range, text));
  if (inRange.length === edits.length) return whole;

  const cutStrings = inRange.length === 0 ? [] : stringsCutBy(range, text);
  const chosen = inRange.filter((edit) => !cutStrings.some(({ start, end }) => start < edit.start && edit.end < end));
  const partial = applyEdits(text, chosen);
  if (chosen.length > 0) formatter.check(text, partial, filePath);
  return { text: partial, confirmedByValue: false };
}
