// What any thread does for one file. It never writes, so a worker that dies leaves nothing behind.
import { placeAt } from "../core/errors/index.js";
import { decode, type Encoding } from "../core/text/decode.js";
import { readBytes } from "../files/read.js";
import type { Formatter, FormatResult } from "../core/format/formatter.js";
import type { FileSettings } from "../core/format/file-settings.js";
import type { Invocation } from "./arguments.js";
import type { Formatters } from "./formatters.js";
import { type Problem, problemOf } from "./problems.js";

export interface Task {
  /** Absent for standard input without a name. */
  path?: string;
  size: number;
  settings: FileSettings;
  /** Standard input or the staged text, which stands in for the file's content. */
  input?: Uint8Array;
  lines?: Invocation["lines"];
  /** The content at the ref of --changed-since. */
  earlier?: Uint8Array;
  /** The result will replace the file, so warnings give their places in the result. */
  isRewritten?: boolean;
  /** Present if the result is to be cached. */
  fingerprint?: string;
}

export interface Change {
  status: "changed";
  original: Uint8Array;
  encoding: Encoding;
  formatted: Uint8Array;
  confirmedByValue: boolean;
  warnings?: Problem[];
}

export type Outcome =
  | Change
  | { status: "unchanged"; digest?: string; cached?: boolean; warnings?: Problem[] }
  | { status: "ignored" }
  | { status: "error"; problem: Problem };

export function warningsOf(outcome: Outcome): readonly Problem[] {
  return ("warnings" in outcome && outcome.warnings) || [];
}

export async function formatTask(task: Task, formatters: Formatters): Promise<Outcome> {
  try {
    const original = task.input ?? readBytes(task.path!);
    const { text, encoding } = decode(original);
    const formatter = await formatters.for(task.settings);
    const result = await formatText(formatter, text, task);
    const warnings = warningsIn(task.isRewritten ? result.text : text, formatter);
    // Nickel reads only plain UTF-8. Markdown keeps every byte outside its blocks, and so its encoding.
    const newEncoding = task.settings.isMarkdown ? encoding : "utf-8";
    if (result.text !== text || encoding !== newEncoding) {
      const formatted = encode(result.text, newEncoding);
      return { status: "changed", original, encoding, formatted, confirmedByValue: result.confirmedByValue, warnings };
    }
    if (task.fingerprint === undefined || warnings) return { status: "unchanged", warnings };
    const { digestOf } = await import("../files/cache.js");
    return { status: "unchanged", digest: digestOf(task.fingerprint, original) };
  } catch (error) {
    return { status: "error", problem: problemOf(error, task.path) };
  }
}

function warningsIn(text: string, formatter: Formatter): Problem[] | undefined {
  const warnings = formatter.warnings(text);
  if (warnings.length === 0) return undefined;
  return warnings.map(({ start, message }) => ({ kind: "Warning", message, ...placeAt(text, start) }));
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(`\ufeff${text}`, encoding === "utf-8-bom" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

async function formatText(formatter: Formatter, text: string, task: Task): Promise<FormatResult> {
  const { path, lines } = task;
  if (lines) return (await import("../core/ranges/lines.js")).formatLines(formatter, text, lines, path);
  const earlier = task.earlier && textIn(task.earlier);
  if (earlier === undefined) return formatter.format(text, path);
  return (await import("../core/ranges/since.js")).formatSince(formatter, text, earlier, path);
}

/** An earlier version that was not valid text, such as one in Latin-1, still shares most lines with today's. */
function textIn(content: Uint8Array): string {
  try {
    return decode(content).text;
  } catch {
    return Buffer.from(content).toString();
  }
}
