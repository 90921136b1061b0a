import { runWithDeepStack } from "../../src-eval/runtime/index.js";
import { evaluateConfig, type Answer, type Question } from "./evaluate.js";

export function evaluate(question: Question): Answer {
  return runWithDeepStack("config-worker.entry", evaluateConfig, { ...question, startedAt: Date.now() });
}
