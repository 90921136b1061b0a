import { host } from "../../../../src-common/host.js";
import type { ValueOutcome, ValueQuestion } from "./outcome.js";

export type { ValueOutcome };

/** Evaluates both texts and compares the results. The evaluator is loaded by the first call, and not before. */
export function checkValues(question: Omit<ValueQuestion, "deadline">, budgetMilliseconds: number): ValueOutcome {
  const { answer } = host().load("valueCheck");
  try {
    return answer({ ...question, deadline: Date.now() + budgetMilliseconds });
  } catch (error) {
    // The comparison of the programs stands on its own, so a fault in the evaluator must not fail the file.
    return { kind: "failed", reason: error instanceof Error ? error.message : String(error) };
  }
}
