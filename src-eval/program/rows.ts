// Filtering, sorting and cutting down an array of records. Only the fields that a step names are evaluated.
import { writeNickel } from "../formats/nickel-writer.js";
import {
  compareNumbers,
  compareStrings,
  EnumTag,
  EvalError,
  force,
  isNumber,
  type Lazy,
  makeRecord,
  NickelArray,
  NickelRecord,
  parseNumber,
  preview,
  stringify,
  typeOf,
  type Value,
} from "../runtime/index.js";

/** What each operator asks of the order of a field's value and the operand, which is NaN if they have none. */
const ORDER_TESTS = {
  "=": (order: number) => order === 0,
  "!=": (order: number) => order !== 0,
  "<": (order: number) => order < 0,
  "<=": (order: number) => order <= 0,
  ">": (order: number) => order > 0,
  ">=": (order: number) => order >= 0,
};

export interface Condition {
  field: string;
  operator: keyof typeof ORDER_TESTS | "~";
  /** Text, which takes the type of each value that it meets. */
  operand: string;
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d{1,4})?$/;

/** A name with dots reaches into nested records, unless the record has a field of that very name. */
function lookUp(row: Lazy, field: string): Lazy | undefined {
  const record = force(row);
  if (!(record instanceof NickelRecord)) return undefined;
  if (record.has(field)) return record.valueAt(record.shape.indexOf(field));
  const dot = field.indexOf(".");
  const head = field.slice(0, dot);
  return dot >= 0 && record.has(head) ? lookUp(record.get(head), field.slice(dot + 1)) : undefined;
}

/** A row without the field counts as holding null. */
const cellOf = (row: Lazy, field: string): Value => force(lookUp(row, field) ?? null);

function namesNear(lazy: Lazy, field: string): readonly string[] {
  const record = force(lazy);
  if (!(record instanceof NickelRecord)) return [];
  const [head, ...rest] = field.split(".");
  const inner = rest.length > 0 && record.has(head) ? namesNear(record.get(head), rest.join(".")) : [];
  return inner.length > 0 ? inner.map((name) => `${head}.${name}`) : record.names();
}

export function requireField(rows: readonly Lazy[], field: string, flag: string): void {
  const declares = (row: Lazy): boolean => {
    const record = force(row);
    return record instanceof NickelRecord && (record.field(field) !== undefined || lookUp(record, field) !== undefined);
  };
  if (rows.length === 0 || rows.some(declares)) return;
  const known = [...new Set(rows.flatMap((row) => namesNear(row, field)))].sort(compareStrings);
  throw new EvalError(`unknown field \`${field}\` in ${flag}`, {
    notes: [known.length > 0 ? `The known fields are: ${known.join(", ")}.` : "The elements have no fields."],
  });
}

/** NaN for values that have no order. */
function compareCells(a: Value, b: Value | undefined): number {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  const [left, right] = [a, b].map((value) => (value instanceof EnumTag ? value.name : value));
  if (typeof left === "string" && typeof right === "string") return compareStrings(left, right);
  return a === null && b === null ? 0 : NaN;
}

/** The operand as a value of the cell's type, if it can be read so. */
function readLike(cell: Value, operand: string): Value | undefined {
  if (typeof cell === "string") return operand;
  if (cell instanceof EnumTag) return operand.replace(/^'/, "");
  if (operand === "null") return null;
  if (isNumber(cell)) return NUMBER.test(operand) ? parseNumber(operand.replace(/^\+/, "")) : undefined;
  return typeof cell === "boolean" && (operand === "true" || operand === "false") ? operand === "true" : undefined;
}

function holds(cell: Value, { operator, operand }: Omit<Condition, "field">): boolean {
  if (operator !== "~") return ORDER_TESTS[operator](compareCells(cell, readLike(cell, operand)));
  if (cell instanceof NickelArray) return cell.toArray().some((item) => holds(force(item), { operator: "=", operand }));
  return cell !== null && (stringify(cell)?.includes(operand) ?? false);
}

export function filterRows(rows: readonly Lazy[], condition: Condition): Lazy[] {
  const { field, operator, operand } = condition;
  const cells = rows.map((row) => cellOf(row, field));
  const present = cells.filter((cell) => cell !== null);
  if (operator !== "~" && present.length > 0 && present.every((cell) => readLike(cell, operand) === undefined)) {
    throw new EvalError(`--where cannot compare \`${field}\`, of type ${typeOf(present[0])}, with ${preview(operand)}`);
  }
  return rows.filter((_, index) => holds(cells[index], condition));
}

/** Stable in both directions, with nulls last. */
export function sortRows(rows: readonly Lazy[], field: string, isDescending: boolean): Lazy[] {
  const keyed = rows.map((row) => ({ row, key: cellOf(row, field) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = compareCells(a, b);
    if (!Number.isNaN(order)) return isDescending ? -order : order;
    throw new EvalError(`--sort-by cannot order the values ${preview(b)} and ${preview(a)} of \`${field}\``);
  });
  return keyed.map(({ row }) => row);
}

/** The first row for each value of the field. */
export function uniqueRows(rows: readonly Lazy[], field: string): Lazy[] {
  const seen = new Set<string>();
  return rows.filter((row) => seen.size < seen.add(writeNickel(cellOf(row, field), true)).size);
}

export function pickFields(row: Lazy, fields: readonly string[]): NickelRecord {
  const picked = fields.map((field) => [field, lookUp(row, field)] as const);
  return makeRecord(picked.filter((entry): entry is [string, Lazy] => entry[1] !== undefined));
}
