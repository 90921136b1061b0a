import { type Outcome, warningsOf } from "../format-task.js";
import { printableJson, shortPath } from "../printable.js";
import { describeProblem } from "../problems.js";
import { patchText } from "./patch.js";
import { encodingNotice, isReadOnly, type Reporter, type ReportOptions } from "./reporter.js";

export function jsonReporter(options: ReportOptions): Reporter {
  function detailsOf(path: string, outcome: Outcome): object {
    if (outcome.status === "error") {
      const { kind, message, file, position } = outcome.problem;
      return { error: { kind, message, file: file === undefined ? path : shortPath(file), ...position } };
    }
    const found = warningsOf(outcome).map(({ message, position }) => ({ message, ...position }));
    const warnings = found.length > 0 ? found : undefined;
    if (outcome.status !== "changed") return { warnings };
    return {
      warnings,
      confirmedByValue: outcome.confirmedByValue,
      notice: encodingNotice(outcome, options),
      diff: options.diff ? patchText(path, outcome) : undefined,
      output: options.fromStdin && !isReadOnly(options) ? Buffer.from(outcome.formatted).toString() : undefined,
    };
  }

  return {
    frame: { start: "[", separator: ",", end: "\n]\n" },
    describe: (path, outcome) => ({
      out: `\n  ${printableJson({ file: path, status: outcome.status, ...detailsOf(path, outcome) })}`,
      err: outcome.status === "error" ? describeProblem(outcome.problem, path) : undefined,
    }),
  };
}
