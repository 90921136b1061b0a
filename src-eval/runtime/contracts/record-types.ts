// The contracts of record types, `{ a : T; tail }`. Unlike record contracts, they do not merge with the value.
import { deferContract, fieldsRejection, refuse, renamingAdvice } from "./contracts.js";
import type { Site } from "../errors.js";
import { Field, type Slot, toField } from "../records/fields.js";
import type { Label } from "./labels.js";
import { NickelRecord, type SealedTail, selectFields, settle } from "../records/records.js";
import { reject, withAdvice } from "./rejections.js";
import { Shape } from "../records/shapes.js";
import { force, type Lazy } from "../values/thunk.js";
import { typeContract } from "./type-contracts.js";
import { type Contract, Rejection } from "../values/values.js";

export interface Row {
  name: string;
  site: Site;
  /**
   * Nickel proves this row with its type checker and leaves the field as it is. We check the value, but in a way that
   * a later merge does not notice.
   */
  isProven: boolean;
}

/** `excluded` are the names that other record types put in front of the same variable. */
export type Tail =
  | { kind: "closed" }
  | { kind: "open"; excluded: ReadonlySet<string> }
  | { kind: "variable"; key: object; excluded: ReadonlySet<string> };

/**
 * A record type lets an empty optional field stand for a row, and drops it. Nickel's type checker then takes the row to
 * be there, so a typed expression may promise it of a record with one of these shapes.
 */
const shapesLackingRows = new WeakSet<Shape>();

/** A record being put together, in which a field may show another value than its definition gives. */
class Draft {
  private readonly names: string[] = [];
  private readonly slots: Slot[] = [];
  private readonly values: Lazy[] = [];

  constructor(private readonly keepsOpen: boolean) {}

  add(name: string, slot: Slot, value: Lazy): void {
    this.names.push(name);
    this.slots.push(slot instanceof Field || slot === value ? slot : toField(slot));
    this.values.push(value);
  }

  keep(record: NickelRecord, index: number): void {
    this.add(record.shape.nameAt(index), record.slots[index], record.valueAt(index));
  }

  finish(original: NickelRecord, tail: SealedTail | undefined): NickelRecord {
    const { shape } = original;
    const isSame = shape.size === this.names.length && this.names.every((name, index) => shape.nameAt(index) === name);
    return new NickelRecord(
      isSame ? shape : Shape.of(this.names),
      this.slots,
      original.open && this.keepsOpen,
      tail,
      this.values,
    );
  }
}

/** Gives a function from the rows' contracts, which may depend on variables, to the type's. */
export function recordType(
  rows: readonly Row[],
  tail: Tail,
  isPromise: boolean,
): (contracts: readonly Lazy[]) => Contract {
  const places = new Map(rows.map((row, index) => [row.name, index]));
  // The name and the parts identify the type, in which the order of the rows makes no difference.
  const names = [...places.keys()].sort();
  const name = `{ ${names.map((row) => JSON.stringify(row)).join(", ")}; ${tail.kind} }`;
  const order = names.map((row) => places.get(row)!);
  return (contracts) =>
    typeContract(
      name,
      order.map((place) => contracts[place]),
      (label, lazy) => {
        const record = force(lazy);
        if (!(record instanceof NickelRecord)) return refuse(record, "expected a record");
        const missing = rows.filter((row) => record.shape.indexOf(row.name) < 0).map((row) => row.name);
        let lacksRows = shapesLackingRows.has(record.shape);
        if (missing.length > 0 && !(isPromise && lacksRows)) {
          const others = (): string[] => record.names().filter((field) => !places.has(field));
          return withAdvice(fieldsRejection("missing", missing, "type"), () => renamingAdvice(others(), missing));
        }

        const draft = new Draft(rows.every((row) => row.isProven));
        const others: number[] = [];
        let undefinedAt = -1;
        record.slots.forEach((slot, index) => {
          const place = places.get(record.shape.nameAt(index));
          if (place === undefined) {
            others.push(index);
          } else if (rows[place].isProven || record.hasValueAt(index)) {
            const row = rows[place];
            const value = deferContract(
              contracts[place],
              label.enter("field", row.site, row.name),
              record.valueAt(index),
            );
            draft.add(row.name, row.isProven ? slot : settle(slot, value), value);
          } else if (record.isVisibleAt(index)) {
            undefinedAt = index;
          } else {
            lacksRows = true;
          }
        });
        const sealed = checkTail(tail, label.withValue(lazy), record, others, draft);
        if (sealed instanceof Rejection) return sealed;
        if (undefinedAt >= 0) throw record.missingDefinition(undefinedAt);
        const result = draft.finish(record, sealed);
        if (lacksRows) shapesLackingRows.add(result.shape);
        return result;
      },
    );
}

/** Decides on the fields that the rows do not name. Gives the sealed tail of the result, if it has one. */
function checkTail(
  tail: Tail,
  label: Label,
  record: NickelRecord,
  others: readonly number[],
  draft: Draft,
): SealedTail | Rejection | undefined {
  const names = others.filter((index) => record.isVisibleAt(index)).map((index) => record.shape.nameAt(index));
  if (tail.kind === "closed") {
    const advice = (): string[] => ["To allow other fields, end the record type in `; Dyn`."];
    if (names.length > 0) return withAdvice(fieldsRejection("extra", names, "type"), advice);
    return record.tail ? reject("extra fields in a sealed tail") : undefined;
  }
  if (tail.kind === "variable" && label.isLeaving(tail.key)) {
    if (names.length > 0) return fieldsRejection("extra", names, "type");
    if (record.tail?.key !== tail.key) throw label.blame("polymorphic tail mismatch");
    const { content } = record.tail;
    content.slots.forEach((_slot, index) => draft.keep(content, index));
    return content.tail;
  }
  const clash = names.find((name) => tail.excluded.has(name));
  if (clash !== undefined) return reject(`field not allowed in tail: \`${clash}\``);
  if (tail.kind === "variable") {
    return { key: tail.key, label: label.flipped(), content: selectFields(record, others, record.tail) };
  }
  for (const index of others) draft.keep(record, index);
  return record.tail;
}

/** `{ _ : T }` where Nickel's type checker would have proven it: see `Row.isProven`. */
export function provenDictionary(contract: Lazy, site: Site): Contract {
  return typeContract("{ _ : }", [contract], (label, lazy) => {
    const record = force(lazy);
    if (!(record instanceof NickelRecord)) return refuse(record, "expected a record");
    const draft = new Draft(true);
    record.slots.forEach((slot, index) => {
      const name = record.shape.nameAt(index);
      draft.add(name, slot, deferContract(contract, label.enter("field", site, name), record.valueAt(index)));
    });
    return draft.finish(record, record.tail);
  });
}
