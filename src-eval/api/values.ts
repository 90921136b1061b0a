// Nickel's values as JavaScript data.
import { asArgument, nameLiteral, numberLiteral, stringLiteral } from "../formats/nickel-atoms.js";
import type { Portable } from "../program/portable.js";
import { compareNumbers, fromDouble, parseNumber, Rational, toDouble } from "../runtime/index.js";

/**
 * A number is a `number` if that is exact or prints as the same decimal, a `bigint` if it is an integer beyond the safe
 * ones, and otherwise a `NickelRational`.
 */
export type NickelValue =
  | null
  | boolean
  | string
  | number
  | bigint
  | NickelRational
  | NickelEnum
  | NickelOpaque
  | NickelValue[]
  | { [field: string]: NickelValue };

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** `'Some 42`, or with no `arg` the bare tag `'None`. */
export class NickelEnum {
  constructor(
    readonly tag: string,
    readonly arg: NickelValue | undefined = undefined,
  ) {}

  toString(): string {
    return `'${nameLiteral(this.tag)}${this.arg === undefined ? "" : ` ${asArgument(show(this.arg))}`}`;
  }

  /** A bare tag is its name, as in an export. */
  toJSON(): string | { tag: string; arg: NickelValue } {
    return this.arg === undefined ? this.tag : { tag: this.tag, arg: this.arg };
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}

/** A fraction that no `number` holds, such as 1/3. In lowest terms, with a positive denominator. */
export class NickelRational {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The nearest `number`. */
  toNumber(): number {
    return toDouble(new Rational(this.numerator, this.denominator));
  }

  toString(): string {
    return numberLiteral(this);
  }
}

/** A value that is not data. Only a full evaluation gives one. */
export class NickelOpaque {
  /** `type` is what `std.typeof` says: "Function", "CustomContract", "Type" or "Label". */
  constructor(readonly type: string) {}

  toString(): string {
    return `<${this.type}>`;
  }
}

function show(value: NickelValue): string {
  if (typeof value === "string") return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  const isRecord = typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (!isRecord) return String(value);
  const fields = Object.entries(value).map(([name, field]) => `${nameLiteral(name)} = ${show(field)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

function fromRatio(numerator: bigint, denominator: bigint): NickelValue {
  if (denominator === 1n) return numerator;
  const exact = new Rational(numerator, denominator);
  const double = toDouble(exact);
  const readings = Number.isFinite(double) ? [parseNumber(String(double)), fromDouble(double)] : [];
  const isFaithful = readings.some((reading) => compareNumbers(reading, exact) === 0);
  return isFaithful ? double : new NickelRational(numerator, denominator);
}

/** @internal */
export function fromPortable(value: Portable): NickelValue {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(fromPortable);
  // Object.fromEntries defines `__proto__` as a field like any other, where an assignment would not.
  if (value instanceof Map) return Object.fromEntries([...value].map(([name, field]) => [name, fromPortable(field)]));
  if ("numerator" in value) return fromRatio(value.numerator, value.denominator);
  if ("opaqueType" in value) return new NickelOpaque(value.opaqueType);
  return new NickelEnum(value.tag, value.arg === undefined ? undefined : fromPortable(value.arg));
}
