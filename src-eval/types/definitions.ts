// What the `let`s around a place bind their names to. Two contracts are compared by looking their names up here,
// long after the checker has left the places where they were written.
import type { Expr } from "../syntax/index.js";
import { countWhile } from "./search.js";

/** One name of a `let`. The innermost definition stands for all that are in scope at a place. */
export interface Definition {
  /** Never a name that another `let` defines: an alias has the value of what it names. */
  readonly value: Expr;
  /** The definitions that `value` sees. */
  readonly outer: Definition | undefined;
  /** The definition of the same name that this one hides. */
  readonly shadowed: Definition | undefined;
  /** A file's definitions are numbered in order. This one is in scope for those from `first` up to `end`. */
  readonly first: number;
  end: number;
  /** All definitions of the file, by name and in order. */
  readonly history: ReadonlyMap<string, readonly Definition[]>;
}

const STILL_OPEN = 2 ** 30 - 1;

export function findDefinition(name: string, place: Definition | undefined): Definition | undefined {
  const candidates = place?.history.get(name);
  if (!place || !candidates) return undefined;
  let definition: Definition | undefined = candidates[countWhile(candidates, ({ first }) => first <= place.first) - 1];
  while (definition && definition.end <= place.first) definition = definition.shadowed;
  return definition;
}

export class Definitions {
  private readonly history = new Map<string, Definition[]>();
  private readonly open: Definition[] = [];
  private count = 0;
  innermost: Definition | undefined;

  define(name: string, value: Expr, outer: Definition | undefined): void {
    const { history } = this;
    const named = value.kind === "Variable" ? findDefinition(value.name, outer) : undefined;
    if (named) ({ value, outer } = named);
    const shadowed = findDefinition(name, this.innermost);
    const definition = { value, outer, shadowed, first: this.count++, end: STILL_OPEN, history };
    if (!history.get(name)?.push(definition)) history.set(name, [definition]);
    this.open.push((this.innermost = definition));
  }

  /** Ends the scope of every definition that was made after `innermost`. */
  returnTo(innermost: Definition | undefined): void {
    while (this.open.at(-1) !== innermost) this.open.pop()!.end = this.count;
    this.innermost = innermost;
  }
}
