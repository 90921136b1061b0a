// Exact rational arithmetic. Safe integers are JavaScript numbers, so that the common case allocates nothing.
import { numberValue, scientificForm } from "../../syntax/numbers.js";
import { reserve } from "../budget.js";
import { BudgetError, EvalError } from "../errors.js";

export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** In lowest terms, with a positive denominator, and never a safe integer. Made by `ratio`. */
export class Rational implements Ratio {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

/** A `number` here is a safe integer, and never -0. */
export type Num = number | Rational;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SIGNIFICANT_DIGITS = 16;
// One multiplication of larger numbers would take seconds, and nothing can interrupt it.
const MAX_BITS = 2 ** 26;
const LARGE = 1n << 4096n;

const abs = (n: bigint): bigint => (n < 0n ? -n : n);

function bitLength(n: bigint): number {
  const hex = abs(n).toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

function admitBits(bits: number): void {
  if (bits > MAX_BITS) throw new BudgetError("a number is too large: the limit is 20 million digits");
  reserve(bits);
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    if (b > LARGE) reserve(4096);
    [a, b] = [b, a % b];
  }
  return a;
}

export function isNumber(value: unknown): value is Num {
  return typeof value === "number" || value instanceof Rational;
}

export function isInteger(n: Num): boolean {
  return typeof n === "number" || n.denominator === 1n;
}

export function ratio(numerator: bigint, denominator = 1n): Num {
  if (denominator === 0n) throw new EvalError("division by zero");
  if (abs(numerator) > LARGE || denominator > LARGE) admitBits(Math.max(bitLength(numerator), bitLength(denominator)));
  if (denominator !== 1n) {
    const divisor = greatestCommonDivisor(abs(numerator), abs(denominator)) * (denominator < 0n ? -1n : 1n);
    numerator /= divisor;
    denominator /= divisor;
  }
  return denominator === 1n && abs(numerator) <= MAX_SAFE ? Number(numerator) : new Rational(numerator, denominator);
}

export function toRatio(n: Num): Ratio {
  return typeof n === "number" ? new Rational(BigInt(n), 1n) : n;
}

/** The value of a Nickel number literal, which may have a sign. */
export function parseNumber(text: string): Num {
  if (/^[^x]*e/i.test(text)) admitBits(Math.abs(Number(scientificForm(text).exponent)) * Math.log2(10));
  const value = numberValue(text);
  return typeof value === "number" ? value + 0 : ratio(value.numerator, value.denominator);
}

export function add(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  const x = toRatio(a);
  const y = toRatio(b);
  return ratio(x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator);
}

export function negate(n: Num): Num {
  return typeof n === "number" ? 0 - n : new Rational(-n.numerator, n.denominator);
}

export function subtract(a: Num, b: Num): Num {
  return add(a, negate(b));
}

export function multiply(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  const x = toRatio(a);
  const y = toRatio(b);
  return ratio(x.numerator * y.numerator, x.denominator * y.denominator);
}

export function divide(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number" && a % b === 0) return a / b + 0;
  const x = toRatio(a);
  const y = toRatio(b);
  return ratio(x.numerator * y.denominator, x.denominator * y.numerator);
}

/** The remainder has the sign of `a`. */
export function modulo(a: Num, b: Num): Num {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return (a % b) + 0;
  return subtract(a, multiply(truncate(divide(a, b)), b));
}

export function truncate(n: Num): Num {
  return typeof n === "number" ? n : ratio(n.numerator / n.denominator);
}

export function floor(n: Num): Num {
  return isInteger(n) || compareNumbers(n, 0) > 0 ? truncate(n) : subtract(truncate(n), 1);
}

export function compareNumbers(a: Num, b: Num): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  const x = toRatio(a);
  const y = toRatio(b);
  const difference = x.numerator * y.denominator - y.numerator * x.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function integerPower(base: Num, exponent: bigint): Num {
  const { numerator, denominator } = toRatio(base);
  const times = abs(exponent);
  if (denominator === 1n && abs(numerator) <= 1n) {
    const result = times === 0n ? 1n : times % 2n === 0n ? abs(numerator) : numerator;
    return exponent < 0n ? ratio(1n, result) : ratio(result);
  }
  admitBits((Math.max(bitLength(numerator), bitLength(denominator)) - 1) * Number(times));
  const [top, bottom] = exponent < 0n ? [denominator, numerator] : [numerator, denominator];
  // Powers of coprime numbers are coprime, so only the sign needs care.
  const sign = bottom < 0n ? -1n : 1n;
  const result = new Rational((top * sign) ** times, (bottom * sign) ** times);
  return result.denominator === 1n ? ratio(result.numerator) : result;
}

/** The exact value of a finite double. */
export function fromDouble(double: number): Num {
  if (!Number.isFinite(double)) throw new EvalError(`invalid arithmetic operation: the result is ${double}`);
  let doublings = 0n;
  for (; !Number.isInteger(double); doublings++) double *= 2;
  return ratio(BigInt(double), 1n << doublings);
}

function divideToNearestEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = (dividend % divisor) * 2n - divisor;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The nearest double, which is infinite when the number is out of range. */
export function toDouble(n: Num): number {
  if (typeof n === "number") return n;
  const { numerator, denominator } = n;
  const magnitude = abs(numerator);
  if (denominator === 1n || (magnitude <= MAX_SAFE && denominator <= MAX_SAFE)) {
    return Number(numerator) / Number(denominator);
  }
  const scaled = (shift: number): [bigint, bigint] =>
    shift < 0 ? [magnitude << BigInt(-shift), denominator] : [magnitude, denominator << BigInt(shift)];
  const estimate = bitLength(magnitude) - bitLength(denominator);
  const [top, bottom] = scaled(estimate);
  const lastBit = Math.max((top < bottom ? estimate - 1 : estimate) - 52, -1074);
  // Two steps, because 2 ** lastBit is not exact everywhere among the subnormal numbers.
  const half = Math.trunc(lastBit / 2);
  const result = Number(divideToNearestEven(...scaled(lastBit))) * 2 ** half * 2 ** (lastBit - half);
  return numerator < 0n ? -result : result;
}

/** As Nickel interpolates a number: rounded to 16 digits, with an exponent if it is very large or very small. */
export function numberToString(n: Num): string {
  if (typeof n === "number") return String(n);
  const { numerator, denominator } = n;
  const magnitude = abs(numerator);
  const scaled = (shift: number): [bigint, bigint] =>
    shift < 0 ? [magnitude * 10n ** BigInt(-shift), denominator] : [magnitude, denominator * 10n ** BigInt(shift)];
  const estimate = String(magnitude).length - String(denominator).length;
  const [top, bottom] = scaled(estimate);
  const lastDigit = (top < bottom ? estimate - 1 : estimate) - SIGNIFICANT_DIGITS + 1;
  const rounded = String(divideToNearestEven(...scaled(lastDigit)));
  return (numerator < 0n ? "-" : "") + placePoint(rounded.replace(/0+$/, ""), lastDigit + rounded.length - 1);
}

function placePoint(digits: string, exponent: number): string {
  if (exponent >= SIGNIFICANT_DIGITS || exponent <= -6) return `${placePoint(digits, 0)}e${exponent}`;
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, "0");
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}
