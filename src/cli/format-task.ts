// What any thread does for one file. It never writes, so a worker that dies leaves nothing behind.
import { decode, type Encoding } from "../core/text/decode.js";
import { readBytes } from "../files/read.js";
import type { Formatter, FormatResult } from "../core/format/formatter.js";
import type { Settings } from "../core/format/settings.js";
import type { Invocation } from "./arguments.js";
import type { Formatters } from "./formatters.js";
import { type Problem, problemOf } from "./problems.js";

export interface Task {
  /** Absent for standard input without a name. */
  path?: string;
  size: number;
  settings: Settings;
  /** Standard input, which stands in for the file's content. */
  input?: Uint8Array;
  lines?: Invocation["lines"];
  /** Git chose the lines, so the user cannot widen them if a change reaches past them. */
  settlesForLess?: boolean;
  /** Present if the result is to be cached. */
  fingerprint?: string;
}

export interface Change {
  status: "changed";
  original: Uint8Array;
  encoding: Encoding;
  formatted: Uint8Array;
  confirmedByValue: boolean;
}

export type Outcome =
  | Change
  | { status: "unchanged"; digest?: string; cached?: boolean }
  | { status: "ignored" }
  | { status: "error"; problem: Problem };

export async function formatTask(task: Task, formatters: Formatters): Promise<Outcome> {
  try {
    const original = task.input ?? readBytes(task.path!);
    const { text, encoding } = decode(original);
    const result = await formatText(await formatters.for(task.settings), text, task);
    if (result.text !== text || encoding !== "utf-8") {
      const formatted = Buffer.from(result.text);
      return { status: "changed", original, encoding, formatted, confirmedByValue: result.confirmedByValue };
    }
    if (task.fingerprint === undefined) return { status: "unchanged" };
    const { digestOf } = await import("../files/cache.js");
    return { status: "unchanged", digest: digestOf(task.fingerprint, original) };
  } catch (error) {
    return { status: "error", problem: problemOf(error, task.path) };
  }
}

async function formatText(formatter: Formatter, text: string, task: Task): Promise<FormatResult> {
  const { path, lines, settlesForLess } = task;
  if (lines === undefined) return formatter.format(text, path);
  const { formatLines } = await import("../core/ranges/lines.js");
  return formatLines(formatter, text, lines, path, { settlesForLess });
}
