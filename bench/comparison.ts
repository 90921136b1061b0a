// What a file in rows/ provides. Each such file exports `ROWS`, and main.ts finds it by itself.
import type { Inputs } from "./inputs.js";
import type { Contender } from "./measure.js";

export interface Goal {
  /** At least this many times as fast as the second contender. */
  timesAsFast?: number;
  /** At most this many times its time. */
  timesTheTime?: number;
  timesTheMemory?: number;
  extraMegabytes?: number;
  megabytes?: number;
}

/** One line of the table. The first contender is measured against the others. */
export interface Comparison {
  work: string;
  contenders: Record<string, Contender>;
  goal: Goal;
  /** Multiplies `--runs`: short work needs more rounds for a steady median, and very long work fewer. */
  roundsFactor?: number;
}

export type Row = (inputs: Inputs) => Iterable<Comparison> | AsyncIterable<Comparison>;

/** By the name that `--rows` takes. */
export type Rows = Record<string, Row>;
