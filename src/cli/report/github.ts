import { changedLines, splitLines } from "../../core/ranges/changes.js";
import { type Change, warningsOf } from "../format-task.js";
import { printable, printableLines } from "../printable.js";
import { annotateProblem, annotateWarning, annotation } from "./annotations.js";
import { textsOf } from "./patch.js";
import { isReadOnly, type Reporter, type ReportOptions } from "./reporter.js";

const MAX_SHOWN_LINES = 20;
const MAX_SHOWN_COLUMNS = 200;

/** GitHub shows only the first ten errors of a step. So failures go first, and then the files take turns. */
export function githubReporter(options: ReportOptions): Reporter {
  function describeChange(path: string, change: Change): string[] {
    const [before, after] = textsOf(change);
    const [oldLines, newLines] = [splitLines(before), splitLines(after)];
    const verb = isReadOnly(options) ? "would reformat" : "reformatted";
    return changedLines(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => {
      const line = Math.max(1, Math.min(oldStart + 1, oldLines.length));
      const removed = shown("-", oldLines.slice(oldStart, oldEnd));
      const added = shown("+", newLines.slice(newStart, newEnd));
      const message = [`${verb} ${printable(path)} at line ${line}`, ...removed, ...added].join("\n");
      return annotation(
        options.check ? "error" : "warning",
        { file: path, line, endLine: Math.max(line, oldEnd) },
        message,
      );
    });
  }

  return {
    describe(path, outcome) {
      if (outcome.status === "error") return { out: annotateProblem(outcome.problem, path) };
      const out = warningsOf(outcome).map((warning) => annotateWarning(warning, path));
      return { out: out.join(""), late: outcome.status === "changed" ? describeChange(path, outcome) : undefined };
    },
  };
}

function shown(mark: string, lines: readonly string[]): string[] {
  const first = lines.slice(0, MAX_SHOWN_LINES).map((line) => {
    const text = line.replace(/\r?\n$/, "");
    return mark + printableLines(text.length > MAX_SHOWN_COLUMNS ? `${text.slice(0, MAX_SHOWN_COLUMNS)}...` : text);
  });
  return lines.length > MAX_SHOWN_LINES ? [...first, `${mark}...`] : first;
}
