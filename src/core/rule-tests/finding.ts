import type { QuerySource } from "../engine/query/syntax.js";
import { type ErrorPlace, placeAt } from "../errors/index.js";

/** An example that fails, or a warning. It is plain data, and its place is in a query. */
export interface Finding extends Required<ErrorPlace> {
  severity: "failure" | "warning";
  /** What is wrong. */
  message: string;
  /** What to do about it, as one or more sentences. */
  mend: string;
  /** For a failure, the text that formatting gave. */
  output?: string;
}

export type Wording = Pick<Finding, "message" | "mend" | "output">;

export function warning(source: QuerySource, offset: number, wording: Wording): Finding {
  return { severity: "warning", ...(placeAt(source.text, offset, source.file) as Required<ErrorPlace>), ...wording };
}

export function failure(source: QuerySource, offset: number, wording: Wording): Finding {
  return { ...warning(source, offset, wording), severity: "failure" };
}

export function byPosition({ position: first }: Finding, { position: second }: Finding): number {
  return first.line - second.line || first.column - second.column;
}
