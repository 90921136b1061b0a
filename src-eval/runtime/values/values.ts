// What an expression evaluates to. Null, booleans, strings and small integers are JavaScript's own.
import type { Expr } from "../../syntax/ast.js";
import type { NickelArray } from "./arrays.js";
import type { Site } from "../errors.js";
import type { Label } from "../contracts/labels.js";
import type { Num } from "./numbers.js";
import type { NickelRecord } from "../records/records.js";
import type { Lazy, Thunk } from "./thunk.js";

export type Value =
  | null
  | boolean
  | string
  | Num
  | EnumTag
  | EnumVariant
  | NickelArray
  | NickelRecord
  | NickelFunction
  | Contract
  | Label
  | Sealed;

/** Made by `tag` alone, so that equal tags are the same object. */
export class EnumTag {
  constructor(readonly name: string) {}
}

const tags = new Map<string, EnumTag>();

export function tag(name: string): EnumTag {
  let result = tags.get(name);
  if (!result) tags.set(name, (result = new EnumTag(name)));
  return result;
}

export class EnumVariant {
  declare readonly name: string;
  declare readonly arg: Lazy;

  constructor(name: string, arg: Lazy) {
    this.name = name;
    this.arg = arg;
  }
}

/** The variables of one call or one record field. Slot 0 holds the enclosing frame. */
export type Frame = unknown[];

/** A compiled expression. `thunk` is given if the expression is the whole of one. */
export type Run = (frame: Frame, thunk?: Thunk) => Value;

/** A compiled function. Its parameters go in slots 1 to `arity` of a new frame. */
export interface Lambda {
  readonly arity: number;
  readonly frameSize: number;
  readonly body: Run;
  readonly node: Expr;
  readonly site: Site;
  /** Reads the free variables, given the frame that the function was made in. */
  readonly captures: (frame: Frame) => Map<string, Lazy>;
}

export class Closure {
  declare readonly lambda: Lambda;
  declare readonly frame: Frame;

  constructor(lambda: Lambda, frame: Frame) {
    this.lambda = lambda;
    this.frame = frame;
  }
}

export type BuiltinBody = (a: Lazy, b: Lazy, c: Lazy, d: Lazy) => Value;

export class Builtin {
  constructor(
    readonly name: string,
    readonly arity: number,
    readonly body: BuiltinBody,
    /** What it was made from, if it wraps other values. */
    readonly parts: readonly Lazy[],
  ) {}
}

/** A function that has some of its arguments. */
export class PartialCall {
  declare readonly callee: Closure | Builtin;
  declare readonly args: readonly Lazy[];

  constructor(callee: Closure | Builtin, args: readonly Lazy[]) {
    this.callee = callee;
    this.args = args;
  }
}

export type NickelFunction = Closure | Builtin | PartialCall;

export function isFunction(value: unknown): value is NickelFunction {
  return value instanceof Closure || value instanceof PartialCall || value instanceof Builtin;
}

export function builtin(name: string, arity: number, body: BuiltinBody, parts: readonly Lazy[] = []): Builtin {
  return new Builtin(name, arity, body, parts);
}

/** A contract's immediate refusal: the argument of `'Error`, a record with `message`, `notes` and `blame_location`. */
export class Rejection {
  /** `advice` gives more notes, only for a person. Most refusals never reach one, so it is worked out late. */
  constructor(
    readonly data: Lazy,
    readonly advice?: () => string[],
  ) {}
}

export type Check = (label: Label, value: Lazy) => Lazy | Rejection;

/** A type or a custom contract. Records and bare functions can serve as contracts too. */
export class Contract {
  constructor(
    readonly kind: "Type" | "CustomContract",
    /** With `parts`, says what the contract does: equal names and equal parts make equal contracts. */
    readonly name: string,
    readonly parts: readonly Lazy[],
    readonly check: Check,
  ) {}
}

/** A value that has passed into a polymorphic function, which may hand it on but not look at it. */
export class Sealed {
  constructor(
    readonly key: object,
    readonly content: Lazy,
    readonly label: Label,
  ) {}
}
