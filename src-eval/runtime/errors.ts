// What an evaluation throws, and the places in the source that an error points at.
import { nearestSpelling } from "../../src-common/suggest.js";

/** Comparing two spellings takes time for the product of their lengths. */
const LONGEST_NAME_TO_CORRECT = 64;

export interface Source {
  name: string;
  text: string;
}

/** UTF-16 offsets into a source, `end` exclusive. */
export interface Site {
  source: Source;
  start: number;
  end: number;
  /** The value is the record that a path implies, so this text is not an expression: `b = 1` in `a.b = 1`. */
  isImpliedRecord?: boolean;
}

interface Mark {
  site: Site | undefined;
  text: string;
}

export interface ErrorDetails {
  /** A second line under the message. */
  detail?: string | undefined;
  marks?: readonly Mark[];
  notes?: readonly string[];
}

export class EvalError extends Error {
  override name = "EvalError";
  detail: string | undefined;
  readonly marks: { site: Site; text: string }[] = [];
  readonly notes: string[];
  /** The fields and indices that lead from the result to the value whose evaluation failed. */
  path: (string | number)[] = [];

  constructor(message: string, { detail, marks = [], notes = [] }: ErrorDetails = {}) {
    super(message);
    this.detail = detail;
    this.notes = [...notes];
    for (const { site, text } of marks) this.mark(site, text);
  }

  mark(site: Site | undefined, text: string): void {
    if (site) this.marks.push({ site, text });
  }

  /** Called as the error leaves an expression, so the innermost one that knows its place is shown. */
  locate(site: Site | undefined): void {
    if (this.marks.length === 0) this.mark(site, "here");
  }
}

/** An operand of the wrong kind. It becomes the caller's fault if the operator is a function of the library. */
export class OperandError extends EvalError {
  private isLocated = false;
  private isBlamed = false;

  override locate(site: Site | undefined): void {
    if (this.isLocated || !site) return;
    this.isLocated = true;
    const isShown = this.marks.some((mark) => mark.site.source === site.source && mark.site.start === site.start);
    if (!isShown) this.mark(site, "in this expression");
  }

  blameCallerOf(name: string): void {
    if (this.isLocated || name === "" || this.isBlamed) return;
    this.isBlamed = true;
    this.message = `contract broken by the caller of \`${name}\``;
  }
}

/** A variable that nothing defines. */
export class UnboundNameError extends EvalError {
  constructor(
    readonly unbound: string,
    site: Site | undefined,
    namesInScope: Iterable<string>,
  ) {
    super(`unbound identifier \`${unbound}\``, {
      marks: [{ site, text: "this identifier is unbound" }],
      notes: spellingAdvice(unbound, namesInScope),
    });
  }
}

/** A field that is declared and has no value. */
export class MissingDefinitionError extends EvalError {}

/** The evaluation ran out of time, memory or depth, which says nothing about the program's value. */
export class BudgetError extends EvalError {
  override name = "BudgetError";
}

/** A note that offers the candidate that `word` was most likely meant to be, or none. */
export function spellingAdvice(
  word: string,
  candidates: Iterable<string>,
  show = (nearest: string): string => `\`${nearest}\``,
): string[] {
  const nearest = word.length > LONGEST_NAME_TO_CORRECT ? undefined : nearestSpelling(word, candidates);
  return nearest === undefined ? [] : [`Did you mean ${show(nearest)}?`];
}

export function tagAdvice(tag: string, candidates: Iterable<string>): string[] {
  const others = [...candidates].filter((candidate) => candidate !== tag);
  return spellingAdvice(tag, others, (nearest) => `\`'${nearest}\``);
}

export function callerError(detail: string): EvalError {
  return new OperandError("contract broken by the caller", { detail });
}

export function located(error: unknown, site: Site | undefined): unknown {
  if (error instanceof EvalError) error.locate(site);
  return error;
}
