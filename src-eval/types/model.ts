// Types as the checker holds them. Inference fills in the unknowns of a type, and changes nothing else of its meaning.
import type { Source } from "../runtime/errors.js";
import type { Expr } from "../syntax/index.js";
import type { Definition } from "./definitions.js";

/**
 * The number of `forall`s being checked around a place. An unknown may not become a variable of a `forall` that was
 * entered after the unknown was made, since that variable would then be used outside its `forall`.
 */
export type Level = number;

interface Node {
  /** No unknown in this type has a higher level. */
  level: Level;
  /** Whether a `Parameter` may occur in it. */
  readonly isGeneric: boolean;
}

export interface Builtin extends Node {
  readonly kind: "Builtin";
  readonly name: "Dyn" | "Number" | "String" | "Bool";
}

/** `Array T`, or a dictionary `{ _ : T }`. */
export interface Collection extends Node {
  readonly kind: "Array" | "Dictionary";
  readonly element: Type;
  /** Written `{ _ | T }`, which only the run time tells from `{ _ : T }`. */
  readonly isContract: boolean;
}

export interface Arrow extends Node {
  readonly kind: "Arrow";
  readonly domain: Type;
  readonly codomain: Type;
}

/** A record or an enum. The keys of an enum come from `enumKey`. */
export interface Row extends Node {
  readonly kind: "Record" | "Enum";
  readonly fields: Map<string, Type>;
  /** The other fields: `CLOSED` for none, `DYN` for any, a variable, or another row. */
  tail: Type;
  /** The number of fields and the tail that it was made with, before any moved in from that tail. */
  readonly ownSize: number;
  readonly ownTail: Type;
}

export interface Closed extends Node {
  readonly kind: "Closed";
}

export interface Forall extends Node {
  readonly kind: "Forall";
  readonly parameter: Parameter;
  readonly body: Type;
}

/** A variable inside its `forall`. */
export interface Parameter extends Node {
  readonly kind: "Parameter";
  readonly name: string;
  /** The kind of row that it ends, if it is a tail. */
  ends: Row["kind"] | undefined;
  /** The keys that rows put in front of it, which it therefore cannot hold. */
  readonly lacks: Set<string>;
}

/** What a `Parameter` is to the code that must work for every type: equal only to itself. */
export interface Rigid extends Node {
  readonly kind: "Rigid";
  readonly name: string;
  readonly madeAt: Level;
}

export interface Unknown extends Node {
  readonly kind: "Unknown";
  solution: Type | undefined;
  lacks: ReadonlySet<string>;
  /** A `_` as it stands in an annotation. As in Nickel, what it has been solved to allows no subtyping. */
  readonly isWildcard: boolean;
}

/** A contract in the place of a type. Nothing is known of its values. */
export interface Opaque extends Node {
  readonly kind: "Opaque";
  readonly term: Expr;
  readonly source: Source;
  readonly definitions: Definition | undefined;
}

/** Made when it is first looked at. Most annotations are never used by typed code. */
interface Deferred extends Node {
  readonly kind: "Deferred";
  solution: Type | undefined;
  readonly make: () => Type;
  /** For what is left of a row: the row. Both end in the same tail. */
  readonly whole: Row | undefined;
}

export type Resolved = Builtin | Collection | Arrow | Row | Closed | Forall | Parameter | Rigid | Unknown | Opaque;
export type Type = Resolved | Deferred;

const builtin = (name: Builtin["name"]): Builtin => ({ kind: "Builtin", level: 0, isGeneric: false, name });

export const DYN = builtin("Dyn");
export const NUMBER = builtin("Number");
export const STRING = builtin("String");
export const BOOL = builtin("Bool");
export const CLOSED: Closed = { kind: "Closed", level: 0, isGeneric: false };

const NO_KEYS: ReadonlySet<string> = new Set();

export function collection(kind: Collection["kind"], element: Type, isContract = false): Collection {
  return { kind, level: element.level, isGeneric: element.isGeneric, element, isContract };
}

export function arrow(domain: Type, codomain: Type): Arrow {
  const level = Math.max(domain.level, codomain.level);
  return { kind: "Arrow", level, isGeneric: domain.isGeneric || codomain.isGeneric, domain, codomain };
}

export function functionType(domains: readonly Type[], result: Type): Type {
  return domains.reduceRight((codomain, domain) => arrow(domain, codomain), result);
}

export function row(kind: Row["kind"], fields: Map<string, Type>, tail: Type): Row {
  let { level, isGeneric } = tail;
  for (const field of fields.values()) {
    level = Math.max(level, field.level);
    isGeneric ||= field.isGeneric;
  }
  return { kind, level, isGeneric, fields, tail, ownSize: fields.size, ownTail: tail };
}

export function singleRow(kind: Row["kind"], key: string, type: Type, tail: Type): Row {
  return row(kind, new Map<string, Type>().set(key, type), tail);
}

export function forall(parameter: Parameter, body: Type): Forall {
  return { kind: "Forall", level: body.level, isGeneric: true, parameter, body };
}

export function parameter(name: string): Parameter {
  return { kind: "Parameter", level: 0, isGeneric: true, name, ends: undefined, lacks: new Set() };
}

export function rigid(name: string, madeAt: Level): Rigid {
  return { kind: "Rigid", level: 0, isGeneric: false, name, madeAt };
}

export function unknown(level: Level, lacks: ReadonlySet<string> = NO_KEYS): Unknown {
  return { kind: "Unknown", level, isGeneric: false, solution: undefined, lacks, isWildcard: false };
}

export function wildcardFor(solution: Unknown): Unknown {
  return { ...unknown(solution.level), solution, isWildcard: true };
}

export function opaque(term: Expr, source: Source, definitions: Definition | undefined): Opaque {
  return { kind: "Opaque", level: 0, isGeneric: false, term, source, definitions };
}

/** What `make` gives must have no unknowns but those of `whole`. */
export function deferred(make: () => Type, whole?: Row): Type {
  return { kind: "Deferred", level: whole?.level ?? 0, isGeneric: false, solution: undefined, make, whole };
}

/** `'Tag` and `'Tag T` are different rows, and one enum can have both. The type of a bare tag's row is `DYN`. */
export function enumKey(tag: string, hasArgument: boolean): string {
  return (hasArgument ? "+" : "-") + tag;
}

export function readEnumKey(key: string): { tag: string; hasArgument: boolean } {
  return { tag: key.slice(1), hasArgument: key.startsWith("+") };
}

export function isRow(type: Type): type is Row {
  return type.kind === "Record" || type.kind === "Enum";
}

/** What a type stands for, as far as that is known. */
export function resolve(type: Type): Resolved {
  let end = type;
  for (;;) {
    if (end.kind === "Deferred") end = end.solution ??= end.make();
    else if (end.kind === "Unknown" && end.solution) end = end.solution;
    else break;
  }
  // The next look takes one step.
  while (type !== end && (type.kind === "Unknown" || type.kind === "Deferred")) {
    const next: Type = type.solution!;
    type.solution = end;
    type = next;
  }
  return end;
}

export function resolveUnlessWildcard(type: Type): Resolved {
  return type.kind === "Unknown" && type.isWildcard ? type : resolve(type);
}

/** Brings every unknown in `type` down to `level`. */
export function lowerLevel(type: Type, level: Level): void {
  if (type.level <= level) return;
  const work = [type];
  for (let part = work.pop(); part !== undefined; part = work.pop()) {
    if (part.level <= level) continue;
    part.level = level;
    const resolved = resolve(part);
    if (resolved !== part) work.push(resolved);
    else if (part.kind === "Array" || part.kind === "Dictionary") work.push(part.element);
    else if (part.kind === "Arrow") work.push(part.domain, part.codomain);
    else if (part.kind === "Forall") work.push(part.body);
    else if (isRow(part)) for (const field of [part.tail, ...part.fields.values()]) work.push(field);
  }
}
