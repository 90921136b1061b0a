// `ncl-eval select`: an expression over a file, then the steps that its flags ask for.
import { toData } from "../formats/data.js";
import { writeJson } from "../formats/json-writer.js";
import { writeNickel } from "../formats/nickel-writer.js";
import { exportAs } from "../formats/write.js";
import {
  attempt,
  defer,
  EnumTag,
  EvalError,
  force,
  forceDeep,
  formatPath,
  type Lazy,
  makeRecord,
  NickelArray,
  NickelRecord,
  preview,
  tick,
  UnboundNameError,
} from "../runtime/index.js";
import type { Evaluator } from "./evaluator.js";
import { type Input, loadInput } from "./load.js";
import { type Condition, filterRows, pickFields, requireField, sortRows, uniqueRows } from "./rows.js";

export interface Selection {
  expression: string;
  namedInputs: [string, Input][];
  where: Condition[];
  sortBy: string | undefined;
  descending: boolean;
  unique: string | undefined;
  fields: string[] | undefined;
  limit: number | undefined;
  count: boolean;
  /** How many levels of field names to list, in place of the value. */
  listDepth: number | undefined;
  format: "nickel" | "json" | "yaml" | "toml" | undefined;
  raw: boolean;
  compact: boolean;
}

function evaluateExpression(evaluator: Evaluator, file: Lazy | undefined, selection: Selection): Lazy {
  const named = selection.namedInputs.map(([name, input]) => [name, loadInput(evaluator, input, true)] as const);
  const whole = file === undefined ? makeRecord(named) : file;
  const top = force(whole);
  const names = top instanceof NickelRecord ? top.names() : [];
  const fields = names.map((name) => [name, defer(() => force((top as NickelRecord).get(name)))] as const);
  const bindings = new Map([...fields, ...named, ["_file", whole]]);
  const value = attempt(() => evaluator.loadText(selection.expression, { name: "<expression>", bindings }));
  if (!(value instanceof EvalError)) return value;
  if (value instanceof UnboundNameError) {
    value.notes.push(`The known fields are: ${[...bindings.keys()].join(", ")}.`);
  }
  throw value;
}

function rowsOf(lazy: Lazy, flag: string): Lazy[] {
  const value = force(lazy);
  if (value instanceof NickelArray) return value.toArray();
  throw new EvalError(`${flag} needs an array`, { notes: [`The value is ${preview(value)}.`] });
}

function applySteps(selected: Lazy, { where, sortBy, descending, unique, fields, limit, count }: Selection): Lazy {
  let value = selected;
  // Names are checked against all the rows, so that a filter that leaves none hides no misspelling.
  const step = (flag: string, names: string[], change: (rows: Lazy[]) => Lazy[]): void => {
    const rows = rowsOf(value, flag);
    for (const name of names) requireField(rowsOf(selected, flag), name, flag);
    value = new NickelArray(change(rows));
  };
  for (const condition of where) step("--where", [condition.field], (rows) => filterRows(rows, condition));
  if (sortBy !== undefined) step("--sort-by", [sortBy], (rows) => sortRows(rows, sortBy, descending));
  if (unique !== undefined) step("--unique", [unique], (rows) => uniqueRows(rows, unique));
  if (fields && force(value) instanceof NickelRecord) {
    for (const name of fields) requireField([value], name, "--fields");
    value = pickFields(value, fields);
  } else if (fields) {
    step("--fields", fields, (rows) => rows.map((row) => defer(() => pickFields(row, fields))));
  }
  if (limit !== undefined) step("--limit", [], (rows) => rows.slice(0, limit));
  if (!count) return value;
  const counted = force(value);
  return counted instanceof NickelRecord ? counted.visibleCount() : rowsOf(counted, "--count").length;
}

/** The record whose fields stand for a value's: itself, or an array's first element. */
function sampleOf(lazy: Lazy): NickelRecord | undefined {
  const value = force(lazy);
  const sample = value instanceof NickelArray && value.length > 0 ? force(value.at(0)) : value;
  return sample instanceof NickelRecord ? sample : undefined;
}

function fieldPaths(record: NickelRecord, depth: number, parent: string[]): string[] {
  return record.names().flatMap((name) => {
    tick();
    const path = [...parent, name];
    const inner = depth > 1 ? attempt(() => sampleOf(record.get(name))) : undefined;
    return [formatPath(path), ...(inner instanceof NickelRecord ? fieldPaths(inner, depth - 1, path) : [])];
  });
}

function listFields(lazy: Lazy, depth: number): string[] {
  const [value, sample] = [force(lazy), sampleOf(lazy)];
  if (sample) return fieldPaths(sample, depth, []);
  if (value instanceof NickelArray && value.length === 0) return [];
  throw new EvalError("--list-fields needs a record or an array of records", {
    notes: [`The value is ${preview(value)}.`],
  });
}

/** A string, or each string of an array, on a line without quotes. */
function rawText(lazy: Lazy): string | undefined {
  const value = force(lazy);
  const items = value instanceof NickelArray ? value.toArray().map(force) : [value];
  const texts = items.map((item) => (item instanceof EnumTag ? item.name : item));
  return texts.every((text) => typeof text === "string") ? texts.map((text) => `${text}\n`).join("") : undefined;
}

function write(value: Lazy, { format = "nickel", raw, compact }: Selection): string {
  const text = raw ? rawText(value) : undefined;
  if (text !== undefined) return text;
  if (format === "nickel") return writeNickel(value, compact);
  // JSON on one line is YAML too.
  return compact ? `${writeJson(toData(forceDeep(value, { forExport: true })), true)}\n` : exportAs(format, value);
}

export function select(evaluator: Evaluator, file: Lazy | undefined, selection: Selection): string {
  const value = applySteps(evaluateExpression(evaluator, file, selection), selection);
  if (selection.listDepth === undefined) return write(value, selection);
  const names = new NickelArray(listFields(value, selection.listDepth));
  return write(names, { ...selection, raw: selection.raw || selection.format === undefined });
}
