import "../../src-hosts/node/use.js";
import { createEvaluator, type Evaluator } from "../../src-eval/program/evaluator.js";
import { exportAs } from "../../src-eval/formats/write.js";
import { EvalError, formatError, type Lazy } from "../../src-eval/runtime/index.js";

type Options = Parameters<typeof createEvaluator>[0];

/** The exported value as JavaScript data, or the error's report. */
export function outcomeOf(load: (evaluator: Evaluator) => Lazy, options?: Options) {
  const evaluator = createEvaluator(options);
  try {
    return { value: JSON.parse(evaluator.run(() => exportAs("json", load(evaluator)))) };
  } catch (error) {
    if (error instanceof EvalError) return { report: formatError(error) };
    throw error;
  }
}

export const evaluate = (text: string, options?: Options) =>
  outcomeOf((evaluator) => evaluator.loadText(text, { name: "main.ncl" }), options);
