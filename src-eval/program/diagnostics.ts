// Errors as JSON, in the shape that `nickel --error-format json` writes.
import { positionAt } from "../../src-common/excerpt.js";
import type { EvalError, Site } from "../runtime/index.js";
import { notesOf } from "../runtime/report.js";

/** Nickel gives the numbers below this one to its standard library. */
const FIRST_FILE_ID = 2;

interface Label {
  style: "Primary" | "Secondary";
  file_id: number;
  /** In bytes of UTF-8. */
  range: { start: number; end: number };
  message: string;
}

interface Diagnostic {
  severity: "Error";
  code: null;
  message: string;
  labels: Label[];
  notes: string[];
}

function byteRange({ source: { text }, start, end }: Site): Label["range"] {
  const size = (part: string): number => new TextEncoder().encode(part).length;
  const before = size(text.slice(0, start));
  return { start: before, end: before + size(text.slice(start, end)) };
}

/** One element of `diagnostics`, as JSON. */
export function diagnosticOf(error: EvalError): string {
  const sources = [...new Set(error.marks.map(({ site }) => site.source))];
  const labels = error.marks.map(({ site, text }, index): Label => {
    const style = index === 0 ? "Primary" : "Secondary";
    return { style, file_id: FIRST_FILE_ID + sources.indexOf(site.source), range: byteRange(site), message: text };
  });
  // The shape has no room for the names of the files.
  const places = sources.map((source, index) => {
    const { line, column } = positionAt(
      source.text,
      error.marks.find(({ site }) => site.source === source)!.site.start,
    );
    return `File ${FIRST_FILE_ID + index}: ${source.name}:${line}:${column}`;
  });
  const message = error.detail ? `${error.message}\n${error.detail}` : error.message;
  const notes = [...notesOf(error), ...places];
  return JSON.stringify({ severity: "Error", code: null, message, labels, notes } satisfies Diagnostic);
}
