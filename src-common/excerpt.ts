// Places in a text, and the piece of a line that an error shows.
import { printable } from "./printable.js";
import { widthOf } from "./text-width.js";

/** A place in a text. Both numbers start at 1, and the column counts Unicode code points. */
export interface Position {
  line: number;
  column: number;
}

/** The line that holds an offset. `start` and `end` are UTF-16 offsets, and leave out the line's ending. */
export function lineAround(text: string, offset: number): { start: number; end: number } {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const lineFeed = text.indexOf("\n", offset);
  const end = lineFeed === -1 ? text.length : lineFeed;
  return { start, end: end > start && text[end - 1] === "\r" ? end - 1 : end };
}

export function positionAt(text: string, offset: number): Position {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  const before = text.slice(lineAround(text, offset).start, offset);
  return { line, column: before.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length + 1 };
}

const MAX_SHOWN_LENGTH = 120;

/**
 * A line as it is safe to print, cut around `start` if it is long, and a row of markers to print below it, which
 * underlines the offsets from `start` to `end`.
 */
export function excerpt(line: string, start: number, end = start, marker = "^"): { text: string; underline: string } {
  const from = Math.max(0, Math.min(start - MAX_SHOWN_LENGTH / 2, line.length - MAX_SHOWN_LENGTH));
  const to = from + MAX_SHOWN_LENGTH;
  // A cut may fall inside a surrogate pair.
  const show = (first: number, last: number): string =>
    printable(
      line
        .slice(first, last)
        .replace(/\p{Surrogate}/gu, "")
        .replaceAll("\t", "    "),
    );
  const before = (from > 0 ? "…" : "") + show(from, start);
  return {
    text: before + show(start, to) + (to < line.length ? "…" : ""),
    underline: " ".repeat(widthOf(before)) + marker.repeat(Math.max(1, widthOf(show(start, Math.min(end, to))))),
  };
}
