// Walks two values side by side. Each step compares what a pair holds itself, and gives the pairs of its parts.
import {
  attempt,
  Contract,
  describeFunction,
  EnumVariant,
  equals,
  EvalError,
  force,
  isFunction,
  isNumber,
  Label,
  type Lazy,
  NickelArray,
  type NickelFunction,
  NickelRecord,
  preview,
  Sealed,
  tick,
  type Value,
} from "../../../../src-eval/runtime/index.js";
import { changedStrings } from "../differences.js";
import { compareFields } from "./fields.js";
import type { ValueOutcome } from "./outcome.js";
import { codeChange, describeChange, ingredientOf, type Pair, partOf, type Step } from "./pairs.js";

export function compareValues(before: Lazy, after: Lazy, persistent: boolean): ValueOutcome {
  const pending: Pair[] = [{ before, after, parent: undefined, key: undefined, role: undefined }];
  // Functions and records can refer to themselves. A pair met again is equal unless its first visit finds otherwise.
  const visited = { data: new Map<object, Set<object>>(), code: new Map<object, Set<object>>() };
  let failure: string | undefined;
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    tick();
    const step = comparePair(pair, pair.role === undefined ? visited.data : visited.code);
    if (step.change !== undefined) return { kind: "different", description: step.change };
    failure ??= step.failure;
    if (failure !== undefined && !persistent) break;
    for (const part of step.parts?.reverse() ?? []) pending.push(part);
  }
  return failure === undefined ? { kind: "equal" } : { kind: "failed", reason: failure };
}

function comparePair(pair: Pair, visited: Map<object, Set<object>>): Step {
  // What code merely refers to, such as `std` or an import, need not be evaluated if both sides share it.
  const mayBeShared = pair.role !== undefined;
  if (mayBeShared && pair.before === pair.after) return {};
  const before = attempt(() => force(pair.before));
  const after = attempt(() => force(pair.after));
  if (before instanceof EvalError && after instanceof EvalError) return { failure: before.message };
  if (before instanceof EvalError || after instanceof EvalError) return changed(pair, before, after);
  if (typeof before === "object" && typeof after === "object" && before !== null && after !== null) {
    if (before === after && (mayBeShared || isFunction(before) || before instanceof Contract)) return {};
    const partners = visited.get(before) ?? new Set();
    if (partners.has(after)) return {};
    visited.set(before, partners.add(after));
  }
  return compareForced(pair, before, after) ?? changed(pair, before, after);
}

function changed(pair: Pair, before: Value | EvalError, after: Value | EvalError): Step {
  if (typeof before === "string" && typeof after === "string") {
    return { change: describeChange(pair, ...changedStrings(before, after)) };
  }
  const show = (side: Value | EvalError): string =>
    side instanceof EvalError ? `an error (${side.message})` : preview(side);
  return { change: describeChange(pair, show(before), show(after)) };
}

/** Undefined if the two plainly differ. */
function compareForced(pair: Pair, before: Value, after: Value): Step | undefined {
  if (before instanceof NickelRecord && after instanceof NickelRecord) return compareFields(pair, before, after);
  if (before instanceof NickelArray && after instanceof NickelArray) {
    if (before.length !== after.length) {
      return { change: describeChange(pair, `an array of ${before.length}`, `an array of ${after.length}`) };
    }
    return { parts: before.toArray().map((element, index) => partOf(pair, element, after.at(index), index)) };
  }
  if (before instanceof EnumVariant && after instanceof EnumVariant) {
    return before.name === after.name ? { parts: [partOf(pair, before.arg, after.arg)] } : undefined;
  }
  if (before instanceof Sealed && after instanceof Sealed) {
    return { parts: [partOf(pair, before.content, after.content)] };
  }
  if (isFunction(before) && isFunction(after)) return compareFunctions(pair, before, after);
  if (before instanceof Contract && after instanceof Contract) {
    if (before.name !== after.name) return { change: describeChange(pair, `\`${before.name}\``, `\`${after.name}\``) };
    if (before.kind !== "Type" && before.parts.length === 0) return { failure: "two contracts cannot be compared" };
    return compareParts(pair, before.parts, after.parts);
  }
  if (before instanceof Label && after instanceof Label) return { failure: "two labels cannot be compared" };
  return before === after || (isNumber(before) && isNumber(after) && equals(before, after)) ? {} : undefined;
}

/** Two functions are equal if they are the same code over equal values. */
function compareFunctions(pair: Pair, beforeFunction: NickelFunction, afterFunction: NickelFunction): Step | undefined {
  const before = describeFunction(beforeFunction);
  const after = describeFunction(afterFunction);
  if (before.node && after.node) {
    const change = codeChange(before.node, before.source?.text ?? "", after.node, after.source?.text ?? "");
    if (change !== undefined) return { change: describeChange(pair, ...change, "the code of") };
  } else if (before.name !== after.name) {
    const show = (name: string | undefined): string => (name ? `\`${name}\`` : "another function");
    return { change: describeChange(pair, show(before.name), show(after.name)) };
  } else if (before.args.length === 0) {
    return { failure: "two built-in functions cannot be compared" };
  }
  const step = compareParts(pair, before.args, after.args);
  for (const [name, value] of before.captured) {
    const other = after.captured.get(name);
    if (other === undefined) return undefined;
    step?.parts?.push(ingredientOf(pair, value, other, `\`${name}\` as used by`));
  }
  return before.captured.size === after.captured.size ? step : undefined;
}

function compareParts(pair: Pair, before: readonly Lazy[], after: readonly Lazy[]): Step | undefined {
  if (before.length !== after.length) return undefined;
  return { parts: before.map((part, index) => ingredientOf(pair, part, after[index], "a part of")) };
}
