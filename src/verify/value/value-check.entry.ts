import { runWithDeepStack } from "../../../src-eval/runtime/index.js";
import { evaluateAndCompare } from "./job.js";
import type { ValueOutcome, ValueQuestion } from "./outcome.js";

export function answer(question: ValueQuestion): ValueOutcome {
  return runWithDeepStack("value-worker.entry", evaluateAndCompare, question);
}
