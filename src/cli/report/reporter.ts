import { decode } from "../../core/text/decode.js";
import type { Invocation } from "../arguments.js";
import type { Change, Outcome } from "../format-task.js";

/** What is printed for one file. */
export interface Printed {
  out?: string | Uint8Array;
  err?: string;
  /** For standard output, after all else: the first item of every file, then every second one, and so on. */
  late?: string[];
}

export interface Reporter {
  /** What goes to standard output before, between and after the files. */
  frame?: { start: string; separator: string; end: string };
  describe(path: string, outcome: Outcome): Printed;
}

export interface ReportOptions extends Pick<Invocation, "check" | "diff" | "quiet" | "staged"> {
  fromStdin: boolean;
}

export function isReadOnly({ check, diff }: Pick<Invocation, "check" | "diff">): boolean {
  return check || diff;
}

export function encodingNotice({ encoding, formatted }: Change, options: ReportOptions): string | undefined {
  if (!encoding.startsWith("utf-16") || decode(formatted).encoding === encoding) return undefined;
  return `${isReadOnly(options) ? "would be" : "was"} converted from UTF-16 to UTF-8, which is all that Nickel reads`;
}
