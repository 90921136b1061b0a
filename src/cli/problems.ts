import { resolve } from "node:path";
import { palette } from "../../src-common/colour.js";
import { excerpt } from "../../src-common/excerpt.js";
import { stderr } from "../command/streams.js";
import { type ErrorPlace, FormatError, type Position } from "../core/errors/index.js";
import { printable, shortPath } from "./printable.js";

/** An error as plain data, which can cross from a worker. */
export interface Problem extends ErrorPlace {
  /** The error's class, such as ParseError. */
  kind: string;
  message: string;
}

const START: Position = { line: 1, column: 1 };

/** Leaves out the error's file if that is `subject`, the file being formatted. */
export function problemOf(error: unknown, subject?: string): Problem {
  if (error instanceof FormatError) {
    const { name, message, file, position, sourceLine } = error;
    const isSubject = file !== undefined && subject !== undefined && resolve(file) === resolve(subject);
    return { kind: name, message, file: isSubject ? undefined : file, position, sourceLine };
  }
  if ((error as NodeJS.ErrnoException | undefined)?.syscall === "uv_cwd") {
    return { kind: "FormatError", message: "the working folder no longer exists; change to one that does" };
  }
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: "InternalError", message: `internal error, please report it: ${cause}` };
}

/** Where in the file being formatted the problem lies. */
export function positionInSubject(problem: Problem): Position {
  return (problem.file === undefined ? problem.position : undefined) ?? START;
}

export function placeText(file: string, { line, column }: Position = START): string {
  return `${printable(file)}:${line}:${column}`;
}

/** `FILE:LINE:COLUMN: message`, then the source line with a caret. By default, for standard error. */
export function describeProblem(problem: Problem, subject?: string, coloured = stderr.hasColour): string {
  const { bold, red } = palette(coloured);
  const message = problem.message.split("\n").map(printable).join("\n  ");
  const cause = problem.file === undefined ? undefined : placeText(shortPath(problem.file), problem.position);
  const place = subject === undefined ? (cause ?? "ncl-fmt") : placeText(subject, positionInSubject(problem));
  const note = subject !== undefined && cause !== undefined ? `${cause}: the cause is here\n` : "";
  return `${bold(`${place}:`)} ${red(message)}\n${note}${sourceOf(problem, red)}`;
}

/** `FILE:LINE:COLUMN: warning: message`, then the source line with a caret. */
export function describeWarning(warning: Problem, subject: string, coloured = stderr.hasColour): string {
  const { bold, cyan } = palette(coloured);
  const place = placeText(subject, warning.position);
  return `${bold(`${place}:`)} ${cyan("warning:")} ${printable(warning.message)}\n${sourceOf(warning, cyan)}`;
}

function sourceOf({ sourceLine, position }: Problem, paint: (text: string) => string): string {
  if (sourceLine === undefined || position === undefined) return "";
  let offset = 0;
  for (let column = 1; column < position.column && offset < sourceLine.length; column++) {
    offset += sourceLine.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  const { text, underline } = excerpt(sourceLine, offset);
  return `${text}\n${paint(underline)}\n`;
}
