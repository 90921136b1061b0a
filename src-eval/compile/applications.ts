// Compiles calls and operators.
import type { Apply, Binary, CurriedOperator, Expr, Primitive, Unary } from "../syntax/ast.js";
import { call, call2, callWith } from "../runtime/calls.js";
import type { Site } from "../runtime/errors.js";
import { forceBool, forceNumber, forceString } from "../runtime/values/inspect.js";
import { merge } from "../runtime/records/merge.js";
import { negate, parseNumber } from "../runtime/values/numbers.js";
import { OPERATIONS, type OperandSites, type StrictOperator } from "../runtime/operators.js";
import { primitive } from "../runtime/primitives.js";
import { force, peek, placed, siteOf, Thunk } from "../runtime/values/thunk.js";
import { builtin, type BuiltinBody, type Run } from "../runtime/values/values.js";
import { accessField } from "./access.js";
import { compileAppliedMatch } from "./bindings.js";
import type { Compiler } from "./context.js";
import { fetch, fetchAll, type Operand } from "./scope.js";

/** The result if the left operand is less than, equal to, or greater than the right one. */
const COMPARISONS: Partial<Record<StrictOperator, readonly [boolean, boolean, boolean]>> = {
  "<": [true, false, false],
  "<=": [true, true, false],
  "==": [false, true, false],
  "!=": [true, false, true],
  ">=": [false, true, true],
  ">": [false, false, true],
};

function smallSum(a: unknown, sign: number, b: unknown): number | undefined {
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const sum = sign > 0 ? a + b : a - b;
  return Number.isSafeInteger(sum) ? sum : undefined;
}

function compileArguments(compiler: Compiler, callee: Run, args: readonly Expr[], site: Site, isTail: boolean): Run {
  const operands = args.map((arg) => compiler.delay(arg));
  const [a, b] = operands;
  if (args.length === 1) return (frame) => call(callee(frame), fetch(a, frame), site, isTail);
  if (args.length === 2) return (frame) => call2(callee(frame), fetch(a, frame), fetch(b, frame), site, isTail);
  return (frame) => callWith(callee(frame), fetchAll(operands, frame), site, isTail);
}

/** `x |> f a` and `(f a) x` are both the one call `f a x`. */
export function compileCall(compiler: Compiler, node: Apply | Binary, isTail: boolean): Run {
  let callee = node.kind === "Apply" ? node.callee : node.right;
  let args = node.kind === "Apply" ? node.args : [node.left];
  const site = compiler.site(node.kind === "Apply" ? node : node.right);
  for (; callee.kind === "Apply"; callee = callee.callee) args = [...callee.args, ...args];
  if (callee.kind === "Match" && args.length === 1) return compileAppliedMatch(compiler, callee, args[0], isTail);
  return compileArguments(compiler, compiler.run(callee), args, site, isTail);
}

export function compilePrimitive(compiler: Compiler, node: Primitive, isTail: boolean): Run {
  // Its first argument is a bare tag, which only the type checker reads.
  if (node.name === "enum/embed") return compiler.run(node.args[1], isTail);
  const site = compiler.site(node);
  const operator = primitive(node.name, compiler.linker.std, site);
  return compileArguments(compiler, () => force(operator), node.args, site, isTail);
}

export function compileUnary(compiler: Compiler, node: Unary): Run {
  const run = compiler.run(node.operand);
  const site = compiler.site(node.operand);
  return node.operator === "!"
    ? (frame) => !forceBool(run(frame), site)
    : (frame) => negate(forceNumber(run(frame), site));
}

export function compileBinary(compiler: Compiler, node: Binary, isTail: boolean): Run {
  const { operator } = node;
  if (operator === "|>") return compileCall(compiler, node, isTail);
  const isLogical = operator === "&&" || operator === "||";
  const left = compiler.run(node.left);
  const right = compiler.run(node.right, isTail && isLogical);
  const sites = { left: compiler.site(node.left), right: compiler.site(node.right), whole: compiler.site(node) };
  switch (operator) {
    // Nickel does not check that the right operand is a boolean.
    case "&&":
      return (frame) => forceBool(left(frame), sites.left) && right(frame);
    case "||":
      return (frame) => forceBool(left(frame), sites.left) || right(frame);
    case "&":
      return (frame) => merge(placed(left(frame), sites.left), placed(right(frame), sites.right), sites.whole);
    default:
      return compileOperation(operator, left, right, sites);
  }
}

/** The commonest operations on small integers are written out, which saves two calls that V8 cannot inline. */
function compileOperation(operator: StrictOperator, left: Run, right: Run, sites: OperandSites): Run {
  const operation = OPERATIONS[operator];
  if (operator === "+" || operator === "-") {
    const sign = operator === "+" ? 1 : -1;
    return (frame) => {
      const a = left(frame);
      const b = right(frame);
      return smallSum(a, sign, b) ?? operation(a, b, sites);
    };
  }
  const outcomes = COMPARISONS[operator];
  if (!outcomes) return (frame) => operation(left(frame), right(frame), sites);
  const [ifLess, ifEqual, ifGreater] = outcomes;
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    if (typeof a !== "number" || typeof b !== "number") return operation(a, b, sites);
    return a < b ? ifLess : a > b ? ifGreater : ifEqual;
  };
}

/**
 * Delays `n - 1`, unless `n` is already known, when working it out is cheaper and cannot fail. A counter that a loop
 * passes on then never grows into a chain of thunks.
 */
export function delayCounter(compiler: Compiler, node: Binary): Operand | undefined {
  const { operator, left, right } = node;
  if ((operator !== "+" && operator !== "-") || left.kind !== "Variable" || right.kind !== "Number") return undefined;
  const counter = compiler.delay(left);
  const step = parseNumber(right.text);
  const sign = operator === "+" ? 1 : -1;
  const run = compiler.run(node);
  const site = compiler.site(node);
  return (frame) => {
    const sum = smallSum(peek(fetch(counter, frame)), sign, step);
    return sum === undefined ? new Thunk(run, frame, site) : placed(sum, site);
  };
}

function curriedBody(operator: CurriedOperator["operator"], site: Site): BuiltinBody {
  switch (operator) {
    case "!":
      return (a) => !forceBool(a);
    case ".":
      return (record, name) => accessField(force(record), forceString(name), siteOf(record), site);
    case "|>":
      return (argument, callee) => call(force(callee), argument, site);
    case "&&":
      return (a, b) => forceBool(a) && force(b);
    case "||":
      return (a, b) => forceBool(a) || force(b);
    case "&":
      return (a, b) => merge(a, b, site);
    default: {
      const operation = OPERATIONS[operator];
      return (a, b) => operation(force(a), force(b), { left: siteOf(a), right: siteOf(b), whole: site });
    }
  }
}

export function compileCurriedOperator(compiler: Compiler, node: CurriedOperator): Run {
  const { operator } = node;
  const fn = builtin(`(${operator})`, operator === "!" ? 1 : 2, curriedBody(operator, compiler.site(node)));
  return () => fn;
}
