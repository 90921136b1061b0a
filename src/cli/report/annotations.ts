// Workflow commands for GitHub Actions. The runner also obeys commands on standard error,
// so in this format a file's name or text appears nowhere but inside an annotation.
import { portableRealPath, printable } from "../printable.js";
import { describeProblem, describeWarning, positionInSubject, type Problem } from "../problems.js";

type Place = { file: string; line: number; col?: number; endLine?: number };

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}

export function annotation(level: "error" | "warning", place: Place | undefined, message: string): string {
  const file = place && portableRealPath(place.file, process.env.GITHUB_WORKSPACE || undefined);
  const located = place && { ...place, file: printable(escape(file!, /[%\r\n:,]/g)) };
  const properties = Object.entries({ ...located, title: "ncl-fmt" }).map(([key, value]) => `${key}=${value}`);
  return `::${level} ${properties.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
}

/** `subject` is the file being formatted. Without one, the problem has stopped the whole run. */
export function annotateProblem(problem: Problem, subject?: string): string {
  const file = subject ?? problem.file;
  const { line, column } = positionInSubject(subject === undefined ? { ...problem, file: undefined } : problem);
  const message = describeProblem(problem, subject, false).trimEnd();
  return annotation("error", file === undefined ? undefined : { file, line, col: column }, message);
}

export function annotateWarning(warning: Problem, file: string): string {
  const { line, column } = positionInSubject(warning);
  return annotation("warning", { file, line, col: column }, describeWarning(warning, file, false).trimEnd());
}
