// The `&` operator.
import { NickelArray } from "../values/arrays.js";
import { reserve } from "../budget.js";
import { requireEqual } from "../contracts/equal-contract.js";
import { valuesEqual } from "../values/equality.js";
import { EvalError, type Site } from "../errors.js";
import {
  type Annotation,
  bind,
  type Definition,
  Field,
  type FieldMetadata,
  NO_METADATA,
  type Priority,
  Recipe,
  type Slot,
  toField,
} from "./fields.js";
import { typeOf } from "../values/inspect.js";
import { Label } from "../contracts/labels.js";
import { compareNumbers } from "../values/numbers.js";
import { preview } from "../values/preview.js";
import { NickelRecord } from "./records.js";
import { combineChecks } from "./repeats.js";
import { force, type Lazy, siteOf, Thunk } from "../values/thunk.js";
import { EnumVariant, type Value } from "../values/values.js";

const MERGEABLE_IF_EQUAL = new Set(["Number", "Bool", "String", "Enum", "Other"]);
const BYTES_PER_FIELD = 16;

interface Operands<T> {
  left: T;
  right: T;
  site: Site | undefined;
}

export function merge(left: Lazy, right: Lazy, site?: Site): Value {
  const a = force(left);
  const b = force(right);
  if (a instanceof NickelRecord && b instanceof NickelRecord) return mergeRecords(a, b, site);
  if (a instanceof NickelArray && b instanceof NickelArray) {
    const label = new Label(site).withMessage("cannot merge unequal arrays").nested();
    return requireEqual(left, label, right);
  }
  if (a instanceof EnumVariant && b instanceof EnumVariant) {
    if (a.name === b.name) return new EnumVariant(a.name, deferMerge(a.arg, b.arg, site));
  } else if (typeOf(a) === typeOf(b) && MERGEABLE_IF_EQUAL.has(typeOf(a)) && valuesEqual(a, b)) {
    return a;
  }
  throw new EvalError("non mergeable terms", {
    marks: [
      { site: siteOf(left), text: "cannot merge this expression" },
      { site: siteOf(right), text: "with this expression" },
      { site, text: "originally merged here" },
    ],
    notes: [
      `The values are ${preview(a)} and ${preview(b)}, and they have the same priority.`,
      "To let one of them win, mark the other `| default`, or mark it `| force`.",
    ],
  });
}

const runMerge = ({ left, right, site }: Operands<Lazy>): Value => merge(left, right, site);

function deferMerge(left: Lazy, right: Lazy, site: Site | undefined): Lazy {
  return new Thunk(runMerge, { left, right, site }, siteOf(left) ?? siteOf(right));
}

/** The two sides, if this is the merge of a field's definitions and has not been evaluated. */
export function pendingMerge(lazy: Lazy): { left: Lazy; right: Lazy } | undefined {
  return lazy instanceof Thunk && lazy.run === runMerge ? (lazy.payload as Operands<Lazy>) : undefined;
}

function cookMerge(self: NickelRecord, { left, right, site }: Operands<Definition>): Lazy {
  return deferMerge(bind(left, self), bind(right, self), site);
}

export function mergeRecords(left: NickelRecord, right: NickelRecord, site: Site | undefined): NickelRecord {
  const tail = left.tail ?? right.tail;
  if (tail) throw tail.label.blame("tried to merge a record with a sealed tail");
  const { shape, places } = left.shape.union(right.shape);
  reserve(shape.size * BYTES_PER_FIELD);
  const known = left.slots.length;
  const slots = new Array<Slot>(shape.size);
  for (let index = 0; index < known; index++) slots[index] = left.slots[index];
  for (let index = 0; index < places.length; index++) {
    const place = places[index];
    slots[place] = place < known ? mergeSlots(slots[place], right.slots[index], site) : right.slots[index];
  }
  return new NickelRecord(shape, slots, left.open || right.open, undefined);
}

export function mergeSlots(leftSlot: Slot, rightSlot: Slot, site: Site | undefined): Slot {
  if (!(leftSlot instanceof Field || rightSlot instanceof Field)) return deferMerge(leftSlot, rightSlot, site);
  const a = toField(leftSlot);
  const b = toField(rightSlot);
  const left = a.definition;
  const right = b.definition;
  let definition: Definition | undefined;
  let winner = a;
  if (left === undefined || right === undefined) {
    winner = right === undefined ? a : b;
    definition = winner.definition;
  } else {
    const order = comparePriorities(a.metadata.priority ?? 0, b.metadata.priority ?? 0);
    if (order < 0) winner = b;
    if (order !== 0) definition = winner.definition;
    else if (left instanceof Recipe || right instanceof Recipe)
      definition = new Recipe(cookMerge, { left, right, site });
    else definition = deferMerge(left, right, site);
  }
  const priority = definition === undefined ? undefined : winner.metadata.priority;
  const metadata = mergeMetadata(a.metadata, b.metadata, priority);
  return new Field(definition, combineChecks(a.checks, b.checks), metadata, b.site ?? a.site);
}

function comparePriorities(a: Priority, b: Priority): number {
  if (a === b) return 0;
  if (a === "default" || b === "force") return -1;
  if (a === "force" || b === "default") return 1;
  return compareNumbers(a, b);
}

function mergeMetadata(a: FieldMetadata, b: FieldMetadata, priority: Priority | undefined): FieldMetadata {
  if (a === NO_METADATA || b === NO_METADATA || a === b) {
    const only = a === NO_METADATA ? b : a;
    if (only.priority === priority && (!only.optional || a === b)) return only;
  }
  const secondType = a.type && b.type && a.type.text !== b.type.text ? [b.type] : [];
  return {
    doc: a.doc ?? b.doc,
    optional: a.optional && b.optional,
    notExported: a.notExported || b.notExported,
    priority,
    type: a.type ?? b.type,
    contracts: combineAnnotations(combineAnnotations(a.contracts, secondType), b.contracts),
  };
}

function combineAnnotations(a: readonly Annotation[], b: readonly Annotation[]): readonly Annotation[] {
  if (b.length === 0 || a === b) return a;
  return a.length === 0 ? b : a.concat(b.filter(({ text }) => !a.some((known) => known.text === text)));
}
