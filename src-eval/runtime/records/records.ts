// Records, and the operations that make one from another without merging.
import { reserve } from "../budget.js";
import { EvalError, MissingDefinitionError, type Site, spellingAdvice } from "../errors.js";
import { bind, Field, type FieldCheck, NO_CHECKS, NO_METADATA, type Slot, toField } from "./fields.js";
import type { Label } from "../contracts/labels.js";
import { Shape } from "./shapes.js";
import { defer, type Lazy } from "../values/thunk.js";

const BYTES_PER_SLOT = 8;
export const BYTES_PER_CHECK = 100;
const NAMES_TO_SUGGEST = 12;

/** The fields that a polymorphic function was given beyond those that its type names. */
export interface SealedTail {
  key: object;
  label: Label;
  content: NickelRecord;
}

export class NickelRecord {
  declare readonly shape: Shape;
  declare readonly slots: readonly Slot[];
  /** As a contract, allows other fields. */
  declare readonly open: boolean;
  declare readonly tail: SealedTail | undefined;
  /** The values of those slots that are `Field`s, bound to this record and under their contracts. */
  declare private bound: (Lazy | undefined)[] | undefined;

  constructor(shape: Shape, slots: readonly Slot[], open: boolean, tail: SealedTail | undefined, bound?: Lazy[]) {
    this.shape = shape;
    this.slots = slots;
    this.open = open;
    this.tail = tail;
    this.bound = bound;
  }

  /** Fails only once it is forced if the field has no definition. */
  valueAt(index: number): Lazy {
    const slot = this.slots[index];
    if (!(slot instanceof Field)) return slot;
    const known = this.bound?.[index];
    return known !== undefined ? known : this.bindField(index, slot);
  }

  private bindField(index: number, { definition, checks }: Field): Lazy {
    let value: Lazy;
    if (definition === undefined) {
      value = defer(() => {
        throw this.missingDefinition(index);
      });
    } else {
      value = bind(definition, this);
      for (const check of checks) value = check.guard(value, this);
    }
    return ((this.bound ??= new Array<Lazy | undefined>(this.slots.length))[index] = value);
  }

  hasValueAt(index: number): boolean {
    const slot = this.slots[index];
    return !(slot instanceof Field) || slot.definition !== undefined;
  }

  isVisibleAt(index: number): boolean {
    const slot = this.slots[index];
    return !(slot instanceof Field && slot.isEmptyOptional);
  }

  has(name: string): boolean {
    const index = this.shape.indexOf(name);
    return index >= 0 && this.isVisibleAt(index);
  }

  field(name: string): Field | undefined {
    const index = this.shape.indexOf(name);
    return index < 0 ? undefined : toField(this.slots[index]);
  }

  get(name: string): Lazy {
    const index = this.shape.indexOf(name);
    if (index < 0) throw this.missingField(name);
    if (!this.hasValueAt(index))
      throw this.isVisibleAt(index) ? this.missingDefinition(index) : this.missingField(name);
    return this.valueAt(index);
  }

  /** Sorted, without the optional fields that have no value. */
  names(): readonly string[] {
    const all = this.shape.sortedNames();
    return this.visibleCount() === all.length ? all : all.filter((name) => this.has(name));
  }

  allNames(): readonly string[] {
    return this.shape.sortedNames();
  }

  visibleCount(): number {
    let count = 0;
    for (let index = 0; index < this.slots.length; index++) if (this.isVisibleAt(index)) count++;
    return count;
  }

  missingField(name: string, site?: Site): EvalError {
    if (this.tail?.content.has(name))
      return this.tail.label.blame(`tried to access field \`${name}\` of a sealed tail`);
    const names = this.names();
    const known = names.slice(0, NAMES_TO_SUGGEST).map((other) => `\`${other}\``);
    if (names.length > known.length) known.push("…");
    return new EvalError(`missing field \`${name}\``, {
      marks: [{ site, text: `this requires the field \`${name}\` to exist` }],
      notes: [
        ...spellingAdvice(name, names),
        known.length > 0 ? `The record has ${known.join(", ")}.` : "The record is empty.",
      ],
    });
  }

  missingDefinition(index: number): EvalError {
    return new MissingDefinitionError(`missing definition for \`${this.shape.nameAt(index)}\``, {
      marks: [{ site: toField(this.slots[index]).site, text: "required here" }],
    });
  }
}

/** If a name comes twice, its last value counts. */
export function makeRecord(entries: Iterable<readonly [string, Slot]>): NickelRecord {
  const fields = entries instanceof Map ? (entries as Map<string, Slot>) : new Map(entries);
  return new NickelRecord(Shape.of([...fields.keys()]), [...fields.values()], false, undefined);
}

export function recordMaker(names: readonly string[]): (...values: Lazy[]) => NickelRecord {
  const shape = Shape.of([...names]);
  return (...values) => new NickelRecord(shape, values, false, undefined);
}

/** Gives a field a final value, which no longer follows its siblings. Its contracts are not passed on by a merge. */
export function settle(slot: Slot, value: Lazy): Slot {
  if (!(slot instanceof Field) || slot.metadata === NO_METADATA) return value;
  return new Field(value, NO_CHECKS, slot.metadata, slot.site);
}

function frozenSlots(record: NickelRecord): Slot[] {
  reserve(record.slots.length * BYTES_PER_SLOT);
  const slots = record.slots.slice();
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    if (!(slot instanceof Field)) continue;
    if (slot.hasValue) {
      slots[index] = settle(slot, record.valueAt(index));
    } else if (slot.checks.length > 0) {
      slots[index] = new Field(undefined, NO_CHECKS, slot.metadata, slot.site);
    }
  }
  return slots;
}

export function freezeRecord(record: NickelRecord): NickelRecord {
  return new NickelRecord(record.shape, frozenSlots(record), record.open, record.tail);
}

/** Adds or replaces a field, and freezes the others. */
export function insertField(record: NickelRecord, name: string, value: Lazy): NickelRecord {
  const slots = frozenSlots(record);
  const index = record.shape.indexOf(name);
  slots[index < 0 ? slots.length : index] = value;
  return new NickelRecord(index < 0 ? record.shape.toggle(name) : record.shape, slots, record.open, record.tail);
}

/** Drops a field if it is there, and freezes the others. */
export function removeField(record: NickelRecord, name: string): NickelRecord {
  const slots = frozenSlots(record);
  const index = record.shape.indexOf(name);
  if (index >= 0) slots.splice(index, 1);
  return new NickelRecord(index < 0 ? record.shape : record.shape.toggle(name), slots, record.open, record.tail);
}

/** The fields at the given places, with the values that they have now. A later merge still computes them anew. */
export function selectFields(
  record: NickelRecord,
  indices: readonly number[],
  tail: SealedTail | undefined,
  shape: Shape = record.shape.select(indices),
): NickelRecord {
  const slots = indices.map((index) => record.slots[index]);
  const hasFields = slots.some((slot) => slot instanceof Field);
  const bound = hasFields ? indices.map((index) => record.valueAt(index)) : undefined;
  return new NickelRecord(shape, slots, record.open, tail, bound);
}

/** Keeps each field's metadata, and freezes it. Drops the optional fields that have no value. */
export function mapRecord(record: NickelRecord, transform: (name: string, value: Lazy) => Lazy): NickelRecord {
  if (record.tail) throw record.tail.label.blame("tried to map over a record with a sealed tail");
  reserve(record.slots.length * BYTES_PER_SLOT * 8);
  const { shape } = record;
  const slots: Slot[] = [];
  for (let index = 0; index < shape.size; index++) {
    if (record.hasValueAt(index)) {
      slots.push(settle(record.slots[index], transform(shape.nameAt(index), record.valueAt(index))));
    } else if (record.isVisibleAt(index)) {
      throw record.missingDefinition(index);
    }
  }
  const kept = slots.length === shape.size ? shape : Shape.of(shape.names().filter((name) => record.has(name)));
  return new NickelRecord(kept, slots, record.open, undefined);
}

/** Gives each field one more contract, which stays with it through merges. */
export function attachChecks(record: NickelRecord, checkFor: (name: string) => FieldCheck): NickelRecord {
  reserve(record.slots.length * BYTES_PER_CHECK);
  const slots = record.slots.map((slot, index) => {
    const { definition, checks, metadata, site } = toField(slot);
    return new Field(definition, [...checks, checkFor(record.shape.nameAt(index))], metadata, site);
  });
  return new NickelRecord(record.shape, slots, record.open, record.tail);
}
