// Workflow commands for GitHub Actions. The runner also obeys commands on standard error,
// so in this format a file's name or text appears nowhere but inside an annotation.
import { changedLines } from "../../ranges/changes.js";
import type { Change } from "../format-task.js";
import { portablePath, printable, printableLines } from "../printable.js";
import { describeProblem, positionInSubject } from "../problems.js";
import { linesOf, textsOf } from "./patch.js";
import { isReadOnly, type Reporter, type ReportOptions } from "./reporter.js";

const MAX_SHOWN_LINES = 20;
const MAX_SHOWN_COLUMNS = 200;

export function githubReporter(options: ReportOptions): Reporter {
  function describeChange(path: string, change: Change): string {
    const [before, after] = textsOf(change);
    const [oldLines, newLines] = [linesOf(before), linesOf(after)];
    const verb = isReadOnly(options) ? "would reformat" : "reformatted";
    const annotations = changedLines(before, after).map(({ oldStart, oldEnd, newStart, newEnd }) => {
      const line = Math.max(1, Math.min(oldStart + 1, oldLines.length));
      const removed = shown("-", oldLines.slice(oldStart, oldEnd));
      const added = shown("+", newLines.slice(newStart, newEnd));
      const message = [`${verb} ${printable(path)} at line ${line}`, ...removed, ...added].join("\n");
      return annotation(options.check ? "error" : "warning", path, { line, endLine: Math.max(line, oldEnd) }, message);
    });
    return annotations.join("");
  }

  return {
    describe(path, outcome) {
      if (outcome.status === "changed") return { out: describeChange(path, outcome) };
      if (outcome.status !== "error") return {};
      const { line, column } = positionInSubject(outcome.problem);
      return {
        out: annotation("error", path, { line, col: column }, describeProblem(outcome.problem, path).trimEnd()),
      };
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

function annotation(level: string, path: string, place: Record<string, number>, message: string): string {
  const file = printable(escape(portablePath(path, process.env.GITHUB_WORKSPACE || undefined), /[%\r\n:,]/g));
  const properties = Object.entries({ file, ...place, title: "ncl-fmt" }).map(([key, value]) => `${key}=${value}`);
  return `::${level} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
