import { createEvaluator } from "../../../../src-eval/program/evaluator.js";
import { withEnvironmentPaths } from "../../../../src-eval/program/import-paths.js";
import { moduleOf } from "../../../../src-eval/program/load.js";
import {
  attempt,
  BudgetError,
  defer,
  EvalError,
  force,
  type Lazy,
  runWithDeepStack,
} from "../../../../src-eval/runtime/index.js";
import { checkProgram } from "../../../../src-eval/types/index.js";
import { compareValues } from "./compare.js";
import type { ValueOutcome, ValueQuestion } from "./outcome.js";

const MEMORY_BUDGET_MEGABYTES = 1024;

function firstTypeError(text: string, { filePath, importPaths }: ValueQuestion): EvalError | void {
  const { loader } = createEvaluator({ importPaths: withEnvironmentPaths(importPaths) });
  const root = moduleOf(loader, { text, name: filePath ?? "<stdin>", path: filePath, format: "Nickel" });
  const report = (error: EvalError): never => {
    throw error;
  };
  return attempt(() => checkProgram([root], loader, { report }));
}

/** A rewrite must not cost a file its types. Values are compared unchecked, so that an ill-typed file has one too. */
function typeDifference(question: ValueQuestion): ValueOutcome | undefined {
  const error = firstTypeError(question.after, question);
  if (!error || firstTypeError(question.before, question)) return undefined;
  return { kind: "different", description: `the output would not pass the type checker (${error.message})` };
}

export function answer(question: ValueQuestion): ValueOutcome {
  return runWithDeepStack("valueCheck", run, question);
}

export function run(question: ValueQuestion): ValueOutcome {
  const { before, after, filePath, importPaths, deadline, persistent } = question;
  const budget = { milliseconds: deadline - Date.now(), megabytes: MEMORY_BUDGET_MEGABYTES };
  // One evaluator for both texts, so that each import is evaluated once.
  const evaluator = createEvaluator({ importPaths: withEnvironmentPaths(importPaths), budget });
  const load = (text: string): Lazy =>
    defer(() => force(evaluator.loadText(text, { name: filePath ?? "<stdin>", path: filePath, format: "Nickel" })));
  try {
    const compare = (): ValueOutcome =>
      question.typesOnly ? { kind: "equal" } : compareValues(load(before), load(after), persistent);
    return evaluator.run(() => typeDifference(question) ?? compare());
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    if (error instanceof BudgetError && Date.now() >= deadline - 1) return { kind: "out of time" };
    return { kind: "failed", reason: error.message };
  }
}
