// Bounds on time, memory and depth. Evaluation is synchronous, so one set of counters serves a whole thread.
import { host } from "../../src-common/host.js";
import { BudgetError, EvalError } from "./errors.js";

export interface Budget {
  milliseconds?: number | undefined;
  /** When the time began to run, as `Date.now()` gives it, so that a job that starts again does not get it anew. */
  startedAt?: number | undefined;
  /** How far the heap may grow. Whatever is set here, evaluation stops before the host would abort. */
  megabytes?: number | undefined;
}

export const MAX_CALL_DEPTH = 500_000;
export const MAX_TAIL_CALLS = 10_000_000;

const MEGABYTE = 2 ** 20;
const STEPS_BETWEEN_CHECKS = 10_000;
/** Where no budget is set. Loading what measures the heap would be a tenth of a short run. */
const STEPS_BEFORE_FIRST_CHECK = 100_000;
const USABLE_SHARE_OF_HEAP = 0.7;
const BYTES_PER_STEP = 64;

export const counters = { depth: 0, stepsLeft: STEPS_BEFORE_FIRST_CHECK };

interface Limits {
  milliseconds: number;
  deadline: number;
  /** Measured at the first check, unless the budget counts from the start. A short run is over before that. */
  heap: HeapLimit | undefined;
}

interface HeapLimit {
  atStart: number;
  bytes: number;
}

let limits: Limits = { milliseconds: Infinity, deadline: Infinity, heap: { atStart: 0, bytes: Infinity } };

function heapLimit(megabytes = Infinity): HeapLimit {
  const { used, limit } = host().memory();
  const room = Math.max(limit - used, MEGABYTE);
  return { atStart: used, bytes: Math.min(megabytes * MEGABYTE, room * USABLE_SHARE_OF_HEAP) };
}

export function checkBudget(bytesWanted = 0): void {
  counters.stepsLeft = STEPS_BETWEEN_CHECKS;
  if (Date.now() > limits.deadline) {
    throw new BudgetError(`evaluation ran out of its time budget of ${limits.milliseconds} ms`);
  }
  const { atStart, bytes } = (limits.heap ??= heapLimit());
  if (host().memory().used + bytesWanted - atStart > bytes) {
    throw new BudgetError(`evaluation ran out of its memory budget of ${Math.round(bytes / MEGABYTE)} MB`);
  }
}

export function tooDeep(): BudgetError {
  return new BudgetError("recursion is too deep", {
    notes: [
      `The limit is ${MAX_CALL_DEPTH.toLocaleString("en-US")} nested calls or values, ` +
        `or ${MAX_TAIL_CALLS.toLocaleString("en-US")} tail calls in a row.`,
    ],
  });
}

export function tick(): void {
  if (--counters.stepsLeft < 0) checkBudget();
}

/** Announces an allocation whose size the program chooses. */
export function reserve(bytes: number): void {
  const steps = bytes / BYTES_PER_STEP;
  if (steps < counters.stepsLeft) counters.stepsLeft -= steps | 0;
  else checkBudget(bytes);
}

export function withBudget<T>(budget: Budget, work: () => T): T {
  const { milliseconds = Infinity, megabytes, startedAt = Date.now() } = budget;
  const outer = { limits, depth: counters.depth };
  const heap = megabytes === undefined ? undefined : heapLimit(megabytes);
  if (heap || milliseconds < Infinity) counters.stepsLeft = Math.min(counters.stepsLeft, STEPS_BETWEEN_CHECKS);
  limits = { milliseconds, deadline: startedAt + milliseconds, heap };
  try {
    return work();
  } finally {
    limits = outer.limits;
    counters.depth = outer.depth;
  }
}

/** Gives back a failure of the program, after which evaluation can go on. An exhausted budget is still thrown. */
export function attempt<T>(work: () => T): T | EvalError {
  const { depth } = counters;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof EvalError) || error instanceof BudgetError) throw error;
    counters.depth = depth;
    return error;
  }
}
