// An ordinary stack holds a few thousand Nickel calls. A job that needs more starts again on the host's deep stack.
import { host, type LateModules } from "../../src-common/host.js";
import { isStackOverflow } from "../../src-common/stack-overflow.js";
import { tooDeep } from "./budget.js";
import { BudgetError } from "./errors.js";

/** The name of a late module whose `run` takes and gives plain data. */
type JobName = keyof LateModules;

interface Request {
  input: unknown;
  tracesShown: number;
}

/** The ordinary stack overflowed. `runWithDeepStack` answers this by starting the job again. */
class StackExhausted extends Error {
  override name = "StackExhausted";

  constructor() {
    super("the evaluation needs a deeper stack");
  }
}

/** A job that starts again must not repeat the `std.trace` lines of its first run. */
export const traces = { seen: 0, alreadyShown: 0 };

let isOnDeepStack = false;

export function canGoDeeper(): boolean {
  return !isOnDeepStack && host().runOnDeepStack !== undefined;
}

/** What to throw when the stack has overflowed. */
export function outOfStack(): Error {
  if (canGoDeeper()) return new StackExhausted();
  if (isOnDeepStack) return tooDeep();
  return new BudgetError("recursion is too deep", {
    notes: ["A browser's stack holds a few thousand nested calls. The ncl-eval command allows far more."],
  });
}

/** Calls `run`, which must be that of the late module `job`: here, or else on the deep stack. */
export function runWithDeepStack<Input, Output>(job: JobName, run: (input: Input) => Output, input: Input): Output {
  if (!canGoDeeper()) return run(input);
  traces.seen = 0;
  try {
    return run(input);
  } catch (error) {
    if (!(error instanceof StackExhausted) && !isStackOverflow(error)) throw error;
  }
  const reply = host().runOnDeepStack!(job, { input, tracesShown: traces.seen } satisfies Request);
  if ("output" in reply) return reply.output as Output;
  if ("failure" in reply) throw reply.failure;
  if ("refused" in reply) throw new BudgetError(`recursion is too deep: ${reply.refused}`);
  throw new BudgetError("the evaluator's thread stopped, most likely because it ran out of memory");
}

/** What the host calls on its deep stack. */
export function serve(job: JobName, { input, tracesShown }: Request): unknown {
  isOnDeepStack = true;
  Object.assign(traces, { seen: 0, alreadyShown: tracesShown });
  return (host().load(job) as { run(input: unknown): unknown }).run(input);
}
