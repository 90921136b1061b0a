import assert from "node:assert/strict";
import "../../src/hosts/node/use.js";
import { createEvaluator, type Evaluator } from "../../src-eval/program/evaluator.js";
import { typeCheck } from "../../src-eval/program/typecheck.js";
import { exportAs } from "../../src-eval/formats/write.js";
import { EvalError, formatError, type Lazy } from "../../src-eval/runtime/index.js";

type Options = Parameters<typeof createEvaluator>[0];

function fail(error: EvalError) {
  throw error;
}

/** The exported value as JavaScript data, or the error's report. */
export function outcomeOf(load: (evaluator: Evaluator) => Lazy, options?: Options) {
  const evaluator = createEvaluator({ typeCheck: typeCheck(fail), ...options });
  try {
    return { value: JSON.parse(evaluator.run(() => exportAs("json", load(evaluator)))) };
  } catch (error) {
    if (error instanceof EvalError) return { report: formatError(error) };
    throw error;
  }
}

export const evaluate = (text: string, options?: Options) =>
  outcomeOf((evaluator) => evaluator.loadText(text, { name: "main.ncl" }), options);

/** The report's first line, and the detail under it. */
export const messageOf = (report: string) => /^.*(\n {7}.*)*/.exec(report)![0].replace(/\n {7}/g, ": ");

/** `expected` is what follows `==>` in a file of cases. */
export function assertGives({ value, report }: ReturnType<typeof evaluate>, expected: string) {
  if (report !== undefined) assert.equal(messageOf(report), expected);
  else assert.deepEqual(value, expected.startsWith("error: ") ? expected : JSON.parse(expected));
}
