// The definition of a record's field, which merging passes from one record to the next.
import type { Expr } from "../../syntax/ast.js";
import type { Site } from "../errors.js";
import type { Num } from "../values/numbers.js";
import type { NickelRecord } from "./records.js";
import type { Lazy } from "../values/thunk.js";

export type Priority = "default" | "force" | Num;

/** A type or contract as it was written. */
export interface Annotation {
  readonly node?: Expr;
  readonly text: string;
}

export interface FieldMetadata {
  readonly doc: string | undefined;
  readonly optional: boolean;
  readonly notExported: boolean;
  readonly priority: Priority | undefined;
  readonly type: Annotation | undefined;
  readonly contracts: readonly Annotation[];
}

export const NO_METADATA: FieldMetadata = {
  doc: undefined,
  optional: false,
  notExported: false,
  priority: undefined,
  type: undefined,
  contracts: [],
};

/**
 * A value that depends on other fields of its record. Each record that a merge makes computes it anew, which is
 * what makes overriding recursive.
 */
export class Recipe {
  declare readonly cook: (self: NickelRecord, input: never) => Lazy;
  declare readonly input: unknown;

  constructor(cook: (self: NickelRecord, input: never) => Lazy, input: unknown) {
    this.cook = cook;
    this.input = input;
  }
}

export type Definition = Lazy | Recipe;

export function bind(definition: Definition, self: NickelRecord): Lazy {
  return definition instanceof Recipe ? definition.cook(self, definition.input as never) : definition;
}

/** A contract on a field. It applies to the field's final value, whatever is merged in later. */
export interface FieldCheck {
  readonly contract: Definition;
  /** Written as a path, a simple call or `Array T`: cheap to evaluate, and so to compare with another contract. */
  readonly isNamed: boolean;
  guard(value: Lazy, self: NickelRecord): Lazy;
}

export const NO_CHECKS: readonly FieldCheck[] = [];

/** Ties contracts to one record, so that they no longer follow the fields that they mention. */
export function pinChecks(checks: readonly FieldCheck[], self: NickelRecord): readonly FieldCheck[] {
  return checks.map((check) => ({
    contract: bind(check.contract, self),
    isNamed: check.isNamed,
    guard: (value) => check.guard(value, self),
  }));
}

export class Field {
  declare readonly definition: Definition | undefined;
  declare readonly checks: readonly FieldCheck[];
  declare readonly metadata: FieldMetadata;
  /** Where its name was written. */
  declare readonly site: Site | undefined;

  constructor(
    definition: Definition | undefined,
    checks: readonly FieldCheck[],
    metadata: FieldMetadata,
    site: Site | undefined,
  ) {
    this.definition = definition;
    this.checks = checks;
    this.metadata = metadata;
    this.site = site;
  }

  get hasValue(): boolean {
    return this.definition !== undefined;
  }

  /** Most operations act as if such a field were not there. */
  get isEmptyOptional(): boolean {
    return this.definition === undefined && this.metadata.optional;
  }
}

/** A field with nothing but an independent value, as most are, is stored as that value. */
export type Slot = Lazy | Field;

export function toField(slot: Slot): Field {
  return slot instanceof Field ? slot : new Field(slot, NO_CHECKS, NO_METADATA, undefined);
}
