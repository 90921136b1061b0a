import { simplestFor } from "../formats/floats.js";
import {
  compareNumbers,
  EvalError,
  floor,
  forceNumber,
  integerPower,
  isInteger,
  isNumber,
  type Lazy,
  negate,
  type Num,
  numberToString,
  parseNumber,
  subtract,
  toDouble,
  toRatio,
  truncate,
  type Value,
} from "../runtime/index.js";
import { defineModule, type Functions, orderingOf, validator } from "./define.js";
import * as rounded from "./rounded-math.js";

/** Computes in floating point, as Nickel does where no exact answer exists. */
function approximate(name: string, operation: (...operands: number[]) => number, ...args: Lazy[]): Num {
  const operands = args.map((arg) => forceNumber(arg));
  const result = operation(...operands.map(toDouble));
  if (Number.isFinite(result)) return simplestFor(result);
  throw new EvalError("invalid arithmetic operation", {
    detail: `${name} of ${operands.map(numberToString).join(" and ")} is ${result}, which is not a Nickel number`,
  });
}

function logarithm(x: number, base: number): number {
  return base === 2 ? Math.log2(x) : base === 10 ? Math.log10(x) : rounded.naturalLog(x) / rounded.naturalLog(base);
}

function power(base: Lazy, exponent: Lazy): Num {
  const { numerator, denominator } = toRatio(forceNumber(exponent));
  const isExact = denominator === 1n && numerator >= -(2n ** 63n) && numerator < 2n ** 64n;
  if (isExact) return integerPower(forceNumber(base), numerator);
  return approximate("pow", rounded.power, base, exponent);
}

const compare = (x: Lazy, y: Lazy): number => compareNumbers(forceNumber(x), forceNumber(y));

const functions: Functions = {
  abs: (x) => (compare(x, 0) < 0 ? negate(forceNumber(x)) : forceNumber(x)),
  arccos: (x) => approximate("arccos", rounded.arccos, x),
  arcsin: (x) => approximate("arcsin", rounded.arcsin, x),
  arctan: (x) => approximate("arctan", rounded.arctan2, x, 1),
  arctan2: (y, x) => approximate("arctan2", rounded.arctan2, y, x),
  ceil: (x) => negate(floor(negate(forceNumber(x)))),
  compare: (x, y) => orderingOf(compare(x, y)),
  cos: (x) => approximate("cos", rounded.cos, x),
  floor: (x) => floor(forceNumber(x)),
  fract: (x) => subtract(forceNumber(x), truncate(forceNumber(x))),
  is_integer: (x) => isInteger(forceNumber(x)),
  log: (x, base) => approximate("log", logarithm, x, base),
  max: (x, y) => forceNumber(compare(x, y) >= 0 ? x : y),
  min: (x, y) => forceNumber(compare(x, y) <= 0 ? x : y),
  pow: power,
  sin: (x) => approximate("sin", rounded.sin, x),
  sqrt: (x) => approximate("sqrt", Math.sqrt, x),
  tan: (x) => approximate("tan", rounded.tan, x),
  truncate: (x) => truncate(forceNumber(x)),
};

function numberValidator(name: string, expected: string, accepts: (number: Num) => boolean): Value {
  return validator(`std.number.${name}`, (value) =>
    isNumber(value) ? !accepts(value) && `expected ${expected}, got ${numberToString(value)}` : "not a number",
  );
}

export const NAT = numberValidator("Nat", "a natural number", (x) => isInteger(x) && compareNumbers(x, 0) >= 0);

export const numberModule = defineModule("std.number", functions, {
  Integer: numberValidator("Integer", "an integer", isInteger),
  Nat: NAT,
  NonZero: numberValidator("NonZero", "a number other than zero", (x) => x !== 0),
  PosNat: numberValidator("PosNat", "a positive integer", (x) => isInteger(x) && compareNumbers(x, 0) > 0),
  e: parseNumber("2.7182818284590452354"),
  pi: parseNumber("3.14159265358979323846"),
});
