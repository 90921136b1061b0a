// An error as text, with the source lines that it points at.
import type { EvalError, Site, Source } from "./errors.js";
import { quoteName } from "./values/preview.js";

const MAX_LINE_WIDTH = 160;
const MAX_PATH_STEPS = 24;
const LINES_OF_A_LONG_SPAN = 3;

export interface Position {
  /** Both count from 1; the column counts characters. */
  line: number;
  column: number;
}

interface Row {
  line: number;
  text: string;
  underline: string | undefined;
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export function positionOf({ source: { text }, start }: Site): Position {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < start; at = text.indexOf("\n", at + 1)) line++;
  return { line, column: [...text.slice(lineStart(text, start), start)].length + 1 };
}

/** `servers[2]."host name"`. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : (index ? "." : "") + quoteName(key)))
    .join("");
}

/** A user's text must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** How many cells of a terminal the text takes, near enough: two for CJK and emoji, and none for an accent. */
function cellCount(text: string): number {
  return [...text.replace(WIDE, "  ").replace(/[\u0300-\u036f]/g, "")].length;
}

function rowsFor(site: Site, caption: string, marker: string): Row[] {
  const { text } = site.source;
  const { line } = positionOf(site);
  const start = lineStart(text, site.start);
  let end = lineEnd(text, site.start);
  const from = end - start > MAX_LINE_WIDTH ? Math.max(start, site.start - MAX_LINE_WIDTH / 4) : start;
  const to = Math.min(end, from + MAX_LINE_WIDTH);
  const show = (first: number, last: number): string =>
    printable(text.slice(first, last).replace(/\r$/, "").replaceAll("\t", "  "));
  const lead = (from > start ? "…" : "") + show(from, site.start);
  const width = Math.max(1, cellCount(show(site.start, Math.min(site.end, to))));
  const rows: Row[] = [
    {
      line,
      text: lead + show(site.start, to) + (to < end ? "…" : ""),
      underline: `${" ".repeat(cellCount(lead))}${marker.repeat(width)} ${printable(caption)}`,
    },
  ];
  while (end + 1 < site.end && rows.length < LINES_OF_A_LONG_SPAN) {
    const next = end + 1;
    end = lineEnd(text, next);
    rows.push({
      line: line + rows.length,
      text: show(next, Math.min(end, next + MAX_LINE_WIDTH)),
      underline: undefined,
    });
  }
  return rows;
}

function excerpt(source: Source, error: EvalError): { place: string; rows: Row[] } {
  const marks = error.marks.filter((mark) => mark.site.source === source);
  const { line, column } = positionOf(marks[0].site);
  const rows = marks.flatMap((mark) => rowsFor(mark.site, mark.text, mark === error.marks[0] ? "^" : "-"));
  return { place: `${printable(source.name)}:${line}:${column}`, rows: rows.sort((a, b) => a.line - b.line) };
}

/** The whole report, from `error:` on, without a final line break. */
export function formatError(error: EvalError): string {
  const excerpts = [...new Set(error.marks.map((mark) => mark.site.source))].map((source) => excerpt(source, error));
  const width = Math.max(1, ...excerpts.flatMap(({ rows }) => rows.map((row) => String(row.line).length)));
  const margin = " ".repeat(width);
  const lines = [`error: ${printable(error.message)}`];
  if (error.detail) lines.push(printable(error.detail).replace(/^/gm, "       "));
  for (const { place, rows } of excerpts) {
    lines.push(`${margin} ┌─ ${place}`, `${margin} │`);
    rows.forEach((row, index) => {
      const previous = rows[index - 1] as Row | undefined;
      if (previous && row.line > previous.line + 1) lines.push(`${margin} ·`);
      const isRepeat = previous?.line === row.line && (previous.text === row.text || !row.underline);
      if (!isRepeat) lines.push(`${String(row.line).padStart(width)} │ ${row.text}`.trimEnd());
      if (row.underline) lines.push(`${margin} │ ${row.underline}`.trimEnd());
    });
    lines.push(`${margin} │`);
  }
  const { path } = error;
  const place = formatPath(path.slice(0, MAX_PATH_STEPS)) + (path.length > MAX_PATH_STEPS ? "…" : "");
  for (const note of path.length > 0 ? [`While evaluating \`${place}\`.`, ...error.notes] : error.notes) {
    lines.push(`${margin} = ${printable(note).replaceAll("\n", `\n${margin}   `)}`);
  }
  return lines.join("\n");
}
