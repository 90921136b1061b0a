// An error as text, with the source lines that it points at.
import { excerpt, lineAround, positionAt } from "../../src-common/excerpt.js";
import { printable, printableLines } from "../../src-common/printable.js";
import type { EvalError, Site, Source } from "./errors.js";
import { quoteName } from "./values/preview.js";

const MAX_PATH_STEPS = 24;
const LINES_OF_A_LONG_SPAN = 3;

interface Row {
  line: number;
  text: string;
  underline: string | undefined;
}

/** `servers[2]."host name"`. */
export function formatPath(path: readonly (string | number)[]): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : (index ? "." : "") + quoteName(key)))
    .join("");
}

function rowsFor({ source: { text }, start, end }: Site, caption: string, marker: string): Row[] {
  const first = positionAt(text, start).line;
  const rows: Row[] = [];
  for (let at = start; rows.length < LINES_OF_A_LONG_SPAN;) {
    const line = lineAround(text, at);
    const shown = excerpt(text.slice(line.start, line.end), at - line.start, end - line.start, marker);
    const underline = rows.length === 0 ? `${shown.underline} ${printable(caption)}` : undefined;
    rows.push({ line: first + rows.length, text: shown.text, underline });
    at = text.indexOf("\n", at) + 1;
    if (at === 0 || at >= end) break;
  }
  return rows;
}

function excerptOf(source: Source, error: EvalError): { place: string; rows: Row[] } {
  const marks = error.marks.filter((mark) => mark.site.source === source);
  const { line, column } = positionAt(source.text, marks[0].site.start);
  const rows = marks.flatMap((mark) => rowsFor(mark.site, mark.text, mark === error.marks[0] ? "^" : "-"));
  return { place: `${printable(source.name)}:${line}:${column}`, rows: rows.sort((a, b) => a.line - b.line) };
}

export function notesOf({ path, notes }: EvalError): string[] {
  const place = formatPath(path.slice(0, MAX_PATH_STEPS)) + (path.length > MAX_PATH_STEPS ? "…" : "");
  return path.length > 0 ? [`While evaluating \`${place}\`.`, ...notes] : notes;
}

/** The whole report, from `error:` on, without a final line break. */
export function formatError(error: EvalError): string {
  const excerpts = [...new Set(error.marks.map((mark) => mark.site.source))].map((source) => excerptOf(source, error));
  const width = Math.max(1, ...excerpts.flatMap(({ rows }) => rows.map((row) => String(row.line).length)));
  const margin = " ".repeat(width);
  const lines = [`error: ${printableLines(error.message)}`];
  if (error.detail) lines.push(printableLines(error.detail).replace(/^/gm, "       "));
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
  for (const note of notesOf(error)) {
    lines.push(`${margin} = ${printableLines(note).replaceAll("\n", `\n${margin}   `)}`);
  }
  return lines.join("\n");
}
