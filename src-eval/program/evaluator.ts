// The runtime, put together with the standard library and the data formats.
import { IMPORTERS } from "../formats/read.js";
import { Evaluator, type EvaluatorOptions } from "../runtime/index.js";
import { std } from "../stdlib/index.js";

export function createEvaluator(options: Omit<EvaluatorOptions, "std" | "readData"> = {}): Evaluator {
  return new Evaluator({ ...options, std, readData: (format, source) => IMPORTERS[format](source) });
}
