// Function calls. Functions are curried, but one that gets all its arguments at once builds no partial calls.
import type { Expr } from "../syntax/ast.js";
import { checkBudget, counters, MAX_CALL_DEPTH, MAX_TAIL_CALLS, tooDeep } from "./budget.js";
import { EvalError, located, OperandError, type Site, type Source } from "./errors.js";
import { refuseSealed } from "./values/inspect.js";
import { preview } from "./values/preview.js";
import { force, type Lazy, siteOf, Thunk } from "./values/thunk.js";
import {
  Builtin,
  Closure,
  type Frame,
  type NickelFunction,
  PartialCall,
  type Run,
  type Value,
} from "./values/values.js";

let nextBody: Run;
let nextFrame: Frame;

export function newFrame(size: number, outer: Frame | undefined): Frame {
  const frame: Frame = new Array(size);
  frame[0] = outer;
  return frame;
}

/** Runs a function's body, and then each call that it left to be made in its place. */
export function enter(body: Run, frame: Frame): Value {
  if (++counters.depth > MAX_CALL_DEPTH) throw tooDeep();
  if (--counters.stepsLeft < 0) checkBudget();
  let result = body(frame);
  for (let tailCalls = 0; result === undefined; tailCalls++) {
    if (tailCalls === MAX_TAIL_CALLS) throw tooDeep();
    if (--counters.stepsLeft < 0) checkBudget();
    result = nextBody(nextFrame);
  }
  counters.depth--;
  return result;
}

/** Leaves a call in tail position to the nearest `enter`, which knows it by a result that is no value. */
function jump(body: Run, frame: Frame): Value {
  nextBody = body;
  nextFrame = frame;
  return undefined as never;
}

function runBuiltin(callee: Builtin, site: Site | undefined, a: Lazy, b?: Lazy, c?: Lazy, d?: Lazy): Value {
  if (--counters.stepsLeft < 0) checkBudget();
  try {
    return callee.body(a, b as Lazy, c as Lazy, d as Lazy);
  } catch (error) {
    if (error instanceof OperandError) error.blameCallerOf(callee.name);
    throw located(error, site);
  }
}

export function call(callee: Value, a: Lazy, site?: Site, isTail = false): Value {
  if (callee instanceof Closure) {
    const { lambda } = callee;
    if (lambda.arity > 1) return new PartialCall(callee, [a]);
    const frame = newFrame(lambda.frameSize, callee.frame);
    frame[1] = a;
    return isTail ? jump(lambda.body, frame) : enter(lambda.body, frame);
  }
  if (callee instanceof Builtin) return callee.arity > 1 ? new PartialCall(callee, [a]) : runBuiltin(callee, site, a);
  if (!(callee instanceof PartialCall)) throw notAFunction(callee, site);
  const { args } = callee;
  if (args.length === 1) return call2(callee.callee, args[0], a, site, isTail);
  return callWith(callee.callee, args.length === 2 ? [args[0], args[1], a] : [...args, a], site, isTail);
}

export function call2(callee: Value, a: Lazy, b: Lazy, site?: Site, isTail = false): Value {
  if (callee instanceof Closure && callee.lambda.arity === 2) {
    const { lambda } = callee;
    const frame = newFrame(lambda.frameSize, callee.frame);
    frame[1] = a;
    frame[2] = b;
    return isTail ? jump(lambda.body, frame) : enter(lambda.body, frame);
  }
  if (callee instanceof Builtin && callee.arity === 2) return runBuiltin(callee, site, a, b);
  return callWith(callee, [a, b], site, isTail);
}

export function callWith(callee: Value, args: readonly Lazy[], site?: Site, isTail = false): Value {
  for (;;) {
    if (callee instanceof PartialCall) {
      args = [...callee.args, ...args];
      callee = callee.callee;
    }
    let arity: number;
    if (callee instanceof Closure) {
      const { lambda } = callee;
      arity = lambda.arity;
      if (args.length < arity) return new PartialCall(callee, args);
      const frame = newFrame(lambda.frameSize, callee.frame);
      for (let index = 0; index < arity; index++) frame[index + 1] = args[index];
      if (isTail && args.length === arity) return jump(lambda.body, frame);
      callee = enter(lambda.body, frame);
    } else if (callee instanceof Builtin) {
      arity = callee.arity;
      if (args.length < arity) return new PartialCall(callee, args);
      const rest = args.length;
      callee = runBuiltin(callee, site, args[0], rest > 1 ? args[1] : null, rest > 2 ? args[2] : null, args.at(3));
    } else {
      throw notAFunction(callee, site);
    }
    if (args.length === arity) return callee;
    if (args.length === arity + 1) return call(callee, args[arity], site, isTail);
    args = args.slice(arity);
  }
}

function notAFunction(value: Value, site: Site | undefined): EvalError {
  refuseSealed(value);
  return new EvalError("not a function", {
    marks: [{ site, text: "applied here" }],
    notes: [`The value that is applied is ${preview(value)}.`],
  });
}

const runCall = (input: [Lazy, Lazy]): Value => call(force(input[0]), input[1], siteOf(input[0]));
const runCall2 = (input: [Lazy, Lazy, Lazy]): Value => call2(force(input[0]), input[1], input[2], siteOf(input[0]));

export function deferCall(callee: Lazy, a: Lazy): Thunk {
  return new Thunk(runCall, [callee, a], undefined);
}

export function deferCall2(callee: Lazy, a: Lazy, b: Lazy): Thunk {
  return new Thunk(runCall2, [callee, a, b], undefined);
}

/** Enough to tell whether two functions are the same code over the same values. */
interface FunctionDescription {
  /** For a function written in Nickel. */
  node?: Expr;
  source?: Source;
  /** For a built-in one. */
  name?: string;
  /** What a built-in function wraps, then the arguments given so far. */
  args: Lazy[];
  captured: Map<string, Lazy>;
}

export function describeFunction(fn: NickelFunction): FunctionDescription {
  if (fn instanceof PartialCall) {
    const description = describeFunction(fn.callee);
    return { ...description, args: [...description.args, ...fn.args] };
  }
  if (fn instanceof Builtin) return { name: fn.name, args: [...fn.parts], captured: new Map() };
  const { node, site, captures } = fn.lambda;
  return { node, source: site.source, args: [], captured: captures(fn.frame) };
}
