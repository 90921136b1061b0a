// The operators that evaluate both of their operands.
import { NickelArray } from "./values/arrays.js";
import { reserve } from "./budget.js";
import { valuesEqual } from "./values/equality.js";
import { type EvalError, located, type Site } from "./errors.js";
import { typeError } from "./values/inspect.js";
import { add, compareNumbers, divide, isNumber, modulo, multiply, type Num, subtract } from "./values/numbers.js";
import type { Value } from "./values/values.js";

export type StrictOperator = "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "++" | "@";

export interface OperandSites {
  left: Site | undefined;
  right: Site | undefined;
  whole: Site | undefined;
}

export type Operation = (a: Value, b: Value, sites: OperandSites) => Value;

// JavaScript joins strings without copying them, but the first use of the result does copy.
const LENGTH_WORTH_RESERVING = 2 ** 16;

export function joinStrings(a: string, b: string): string {
  const length = a.length + b.length;
  if (length > LENGTH_WORTH_RESERVING && b.length * 8 > a.length) reserve(2 * length);
  return a + b;
}

function wrongOperand(type: string, isLeftRight: boolean, a: Value, b: Value, sites: OperandSites): EvalError {
  const error = isLeftRight ? typeError(type, b, sites.right) : typeError(type, a, sites.left);
  error.locate(sites.whole);
  return error;
}

function numeric(compute: (a: Num, b: Num) => Value): Operation {
  return (a, b, sites) => {
    if (!isNumber(a) || !isNumber(b)) throw wrongOperand("Number", isNumber(a), a, b, sites);
    try {
      return compute(a, b);
    } catch (error) {
      throw located(error, sites.whole);
    }
  };
}

function areEqual(a: Value, b: Value, sites: OperandSites): boolean {
  try {
    return valuesEqual(a, b);
  } catch (error) {
    throw located(error, sites.whole);
  }
}

export const OPERATIONS: Record<StrictOperator, Operation> = {
  "+": numeric(add),
  "-": numeric(subtract),
  "*": numeric(multiply),
  "/": numeric(divide),
  "%": numeric(modulo),
  "<": numeric((a, b) => compareNumbers(a, b) < 0),
  "<=": numeric((a, b) => compareNumbers(a, b) <= 0),
  ">": numeric((a, b) => compareNumbers(a, b) > 0),
  ">=": numeric((a, b) => compareNumbers(a, b) >= 0),
  "==": areEqual,
  "!=": (a, b, sites) => !areEqual(a, b, sites),
  "++": (a, b, sites) => {
    if (typeof a === "string" && typeof b === "string") return joinStrings(a, b);
    throw wrongOperand("String", typeof a === "string", a, b, sites);
  },
  "@": (a, b, sites) => {
    if (a instanceof NickelArray && b instanceof NickelArray) return a.concat(b);
    throw wrongOperand("Array", a instanceof NickelArray, a, b, sites);
  },
};
