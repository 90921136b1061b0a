// Applying a contract: a type, a custom contract, a record, or a bare function of a label and a value.
import { tick } from "../budget.js";
import { call2, deferCall2 } from "../calls.js";
import { EvalError, spellingAdvice } from "../errors.js";
import { bind, type Definition, Field, type FieldCheck, NO_METADATA, type Priority } from "../records/fields.js";
import { refuseSealed } from "../values/inspect.js";
import { Label } from "./labels.js";
import { mergeRecords } from "../records/merge.js";
import { preview } from "../values/preview.js";
import { makeRecord, NickelRecord } from "../records/records.js";
import { compareStrings } from "../records/shapes.js";
import { orBlame, reject, withAdvice } from "./rejections.js";
import { force, type Lazy, siteOf, Thunk } from "../values/thunk.js";
import { type Check, Contract, isFunction, type Rejection, type Value } from "../values/values.js";

const FIELDS_TO_CORRECT = 3;

/** Runs the immediate part of a contract. What it gives back carries the delayed part. */
export function checkContract(contract: Value, label: Label, value: Lazy): Lazy | Rejection {
  tick();
  if (contract instanceof Contract) return contract.check(label, value);
  if (contract instanceof NickelRecord) return checkRecord(contract, label, force(value));
  if (isFunction(contract)) return deferCall2(contract, label.withValue(value), value);
  refuseSealed(contract);
  throw new EvalError("dynamic type error", {
    detail: "expected a contract",
    marks: [{ site: label.site, text: "this is not a contract" }],
    notes: [`The value is ${preview(contract)}.`],
  });
}

export function applyContract(contract: Value, label: Label, value: Lazy): Value {
  if (isFunction(contract)) return call2(contract, label.withValue(value), value, label.site);
  return force(orBlame(checkContract(contract, label, value), label, value));
}

interface Application {
  contract: Lazy;
  label: Label;
  value: Lazy;
}

const runApplication = ({ contract, label, value }: Application): Value => applyContract(force(contract), label, value);

export function deferContract(contract: Lazy, label: Label, value: Lazy): Thunk {
  return new Thunk(runApplication, { contract, label, value }, siteOf(value));
}

/** The value under the contracts that have not been applied to it yet. */
export function withoutPendingContracts(lazy: Lazy): Lazy {
  while (lazy instanceof Thunk && lazy.run === runApplication) lazy = (lazy.payload as Application).value;
  return lazy;
}

/** Programs can read these messages through `std.contract.check`, so they are Nickel's. */
export function refuse(value: Value, message?: string): Rejection {
  refuseSealed(value);
  return reject(message);
}

/** As in Nickel, a record contract lists the names as they were written, and a record type lists them sorted. */
export function fieldsRejection(
  problem: "extra" | "missing",
  names: readonly string[],
  by: "contract" | "type",
): Rejection {
  const list = by === "contract" ? names.join("`, `") : names.toSorted(compareStrings).join(", ");
  return reject(`${problem} field${names.length > 1 ? "s" : ""} \`${list}\``);
}

/** For each of the first few fields that a contract does not know, the one that it was likely meant to be. */
export function renamingAdvice(unknown: readonly string[], unused: readonly string[]): string[] {
  return unknown
    .slice(0, FIELDS_TO_CORRECT)
    .flatMap((name) => spellingAdvice(name, unused, (nearest) => `\`${nearest}\` in place of \`${name}\``));
}

function checkRecord(contract: NickelRecord, label: Label, value: Value): Lazy | Rejection {
  if (!(value instanceof NickelRecord)) return refuse(value, "expected a Record");
  if (!contract.open && value.shape.union(contract.shape).shape.size > contract.shape.size) {
    const extra = value.shape.names().filter((name) => contract.shape.indexOf(name) < 0);
    return withAdvice(fieldsRejection("extra", extra, "contract"), () => {
      const unused = contract.allNames().filter((name) => value.shape.indexOf(name) < 0);
      const advice = renamingAdvice(extra, unused);
      return advice.length > 0 ? advice : ["To allow other fields, end the record contract in `..`."];
    });
  }
  return mergeRecords(value, contract, label.site);
}

export class PendingContract implements FieldCheck {
  constructor(
    readonly contract: Definition,
    readonly label: Label,
    readonly isNamed = true,
  ) {}

  guard(value: Lazy, self: NickelRecord): Lazy {
    return deferContract(bind(this.contract, self), this.label, value);
  }
}

/** `name` and `parts` identify the contract when two programs' values are compared. */
export function customContract(check: Check, name = "custom", parts: readonly Lazy[] = []): Contract {
  return new Contract("CustomContract", name, parts, (label, value) => check(label.withValue(value), value));
}

interface SchemaField {
  contracts?: readonly Lazy[];
  optional?: boolean;
  value?: Lazy;
  priority?: Priority;
  doc?: string;
}

/** A record with metadata, as a literal would make it. */
export function makeSchema(fields: Record<string, SchemaField>, open = false): NickelRecord {
  const { shape, slots } = makeRecord(
    Object.entries(fields).map(([name, { contracts = [], optional = false, value, priority, doc }]) => {
      const checks = contracts.map((contract) => new PendingContract(contract, new Label(undefined, name)));
      return [name, new Field(value, checks, { ...NO_METADATA, optional, priority, doc }, undefined)];
    }),
  );
  return new NickelRecord(shape, slots, open, undefined);
}
