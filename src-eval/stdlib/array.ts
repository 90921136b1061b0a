import {
  add,
  call,
  call2,
  callerError,
  compareNumbers,
  defer,
  deferCall,
  deferCall2,
  divide,
  EnumTag,
  EnumVariant,
  equals,
  floor,
  force,
  forceArray,
  forceBool,
  forceNumber,
  forceString,
  type Lazy,
  makeRecord,
  multiply,
  NickelArray,
  type Num,
  numberToString,
  recordMaker,
  reserve,
  seq,
  subtract,
  tag,
  tick,
  toDouble,
  typeError,
  type Value,
} from "../runtime/index.js";
import { deferPartOf, defineModule, forceNatural, type Functions, orderingOf, signOf, validator } from "./define.js";

/** An element with the delayed call that makes it. */
const BYTES_PER_ELEMENT = 128;
const NONE = tag("None");
const partitioned = recordMaker(["right", "wrong"]);
const halves = recordMaker(["left", "right"]);

function build(length: number, elementAt: (index: number) => Lazy): NickelArray {
  reserve(length * BYTES_PER_ELEMENT);
  const elements: Lazy[] = [];
  for (let index = 0; index < length; index++) elements.push(elementAt(index));
  return new NickelArray(elements);
}

function map(transform: Lazy, xs: Lazy): NickelArray {
  const array = forceArray(xs);
  return build(array.length, (index) => deferCall(transform, array.at(index)));
}

function forceNonEmpty(lazy: Lazy): NickelArray {
  const array = forceArray(lazy);
  if (array.length === 0) throw callerError("empty array");
  return array;
}

function forceIndex(lazy: Lazy, role: string, largest: number): number {
  const index = forceNatural(lazy, role);
  if (index <= largest) return index;
  throw callerError(largest < 0 ? "empty array" : `expected ${role} to be between 0 and ${largest}, got ${index}`);
}

/** Whether the predicate gives `wanted` for some element. Stops at the first. */
function finds(predicate: Lazy, array: NickelArray, wanted: boolean): boolean {
  for (let index = 0; index < array.length; index++) {
    if (forceBool(call(force(predicate), array.at(index))) === wanted) return true;
  }
  return false;
}

function concatenate(array: NickelArray, partFor: (element: Lazy) => Lazy): NickelArray {
  const elements: Lazy[] = [];
  for (let index = 0; index < array.length; index++) {
    const part = forceArray(partFor(array.at(index)));
    reserve(part.length * BYTES_PER_ELEMENT);
    for (let offset = 0; offset < part.length; offset++) elements.push(part.at(offset));
  }
  return new NickelArray(elements);
}

function foldLeft(step: Lazy, initial: Lazy, array: NickelArray): Value {
  let result = initial;
  for (let index = 0; index < array.length; index++) result = call2(force(step), result, array.at(index));
  return force(result);
}

function foldRight(step: Lazy, initial: Lazy, array: NickelArray, from = 0): Value {
  if (from === array.length) return force(initial);
  const rest = from + 1 === array.length ? initial : defer(() => foldRight(step, initial, array, from + 1));
  return call2(force(step), array.at(from), rest);
}

function range(startArg: Lazy, endArg: Lazy, stepArg: Lazy): NickelArray {
  const [start, end, step]: Num[] = [forceNumber(startArg), forceNumber(endArg), forceNumber(stepArg)];
  if (compareNumbers(start, end) > 0) {
    throw callerError(`the range starts at ${numberToString(start)}, after its end, ${numberToString(end)}`);
  }
  if (compareNumbers(step, 0) <= 0) throw callerError(`expected a positive step, got ${numberToString(step)}`);
  const length = -toDouble(floor(divide(subtract(start, end), step)));
  return build(length, (index) => add(start, multiply(index, step)));
}

/** A stable merge sort. It is spelled out so that an inconsistent order gives the same result as in Nickel. */
function sort(order: Lazy, array: NickelArray): NickelArray {
  if (array.length <= 1) return array;
  const middle = array.length >> 1;
  const left = sort(order, array.slice(0, middle));
  const right = sort(order, array.slice(middle));
  const merged: Lazy[] = [];
  let [fromLeft, fromRight] = [0, 0];
  while (fromLeft < left.length && fromRight < right.length) {
    const isSwapped = signOf(call2(force(order), left.at(fromLeft), right.at(fromRight))) > 0;
    merged.push(isSwapped ? right.at(fromRight++) : left.at(fromLeft++));
  }
  while (fromLeft < left.length) merged.push(left.at(fromLeft++));
  while (fromRight < right.length) merged.push(right.at(fromRight++));
  return new NickelArray(merged);
}

function dedupSorted(order: Lazy, array: NickelArray): NickelArray {
  const isNew = (element: Lazy, index: number): boolean =>
    index === 0 || signOf(call2(force(order), array.at(index - 1), element)) !== 0;
  return new NickelArray(array.toArray().filter(isNew));
}

function dedup(array: NickelArray): NickelArray {
  if (array.length <= 1) return array;
  const atoms = new Set<Value>();
  const compounds: Value[] = [];
  const isNew = (element: Lazy): boolean => {
    const value = force(element);
    if (typeof value !== "object" || value instanceof EnumTag) return atoms.size < atoms.add(value).size;
    return !compounds.some((known) => equals(value, known)) && compounds.push(value) > 0;
  };
  return new NickelArray(array.toArray().filter(isNew));
}

const functions: Functions = {
  all: (predicate, xs) => !finds(predicate, forceArray(xs), false),
  any: (predicate, xs) => finds(predicate, forceArray(xs), true),
  append: (x, xs) => forceArray(xs).concat(new NickelArray([x])),
  at(index, xs) {
    const array = forceArray(xs);
    return force(array.at(forceIndex(index, "the index", array.length - 1)));
  },
  at_or(indexArg, fallback, xs) {
    const index = forceNatural(indexArg, "the index");
    const array = forceArray(xs);
    return force(index < array.length ? array.at(index) : fallback);
  },
  chunk(keyOf, xs) {
    const array = forceArray(xs);
    const keys = array.toArray().map((element) => deferCall(keyOf, element));
    const chunks: Lazy[] = [];
    for (let start = 0, end = 1; start < keys.length; start = end++) {
      while (end < keys.length && equals(keys[end], keys[start])) end++;
      chunks.push(array.slice(start, end));
    }
    return new NickelArray(chunks);
  },
  compare(order, xs, ys) {
    const [left, right] = [forceArray(xs), forceArray(ys)];
    for (let index = 0; index < left.length && index < right.length; index++) {
      const sign = signOf(call2(force(order), left.at(index), right.at(index)));
      if (sign !== 0) return orderingOf(sign);
    }
    return orderingOf(left.length - right.length);
  },
  concat: (xs, ys) => forceArray(xs).concat(forceArray(ys)),
  dedup: (xs) => dedup(forceArray(xs)),
  dedup_sorted: (order, xs) => dedupSorted(order, forceArray(xs)),
  drop_first: (xs) => forceNonEmpty(xs).slice(1),
  drop_last(xs) {
    const array = forceNonEmpty(xs);
    return array.slice(0, array.length - 1);
  },
  elem(x, xs) {
    const array = forceArray(xs);
    for (let index = 0; index < array.length; index++) {
      tick();
      if (equals(array.at(index), x)) return true;
    }
    return false;
  },
  filter(predicate, xs) {
    return new NickelArray(
      forceArray(xs)
        .toArray()
        .filter((element) => forceBool(call(force(predicate), element))),
    );
  },
  filter_map(transform, xs) {
    const kept: Lazy[] = [];
    for (const element of forceArray(xs).toArray()) {
      const result = call(force(transform), element);
      if (result instanceof EnumVariant && result.name === "Some") kept.push(result.arg);
      else if (result !== NONE) throw typeError("[| 'Some b, 'None |]", result);
    }
    return new NickelArray(kept);
  },
  first: (xs) => force(forceNonEmpty(xs).at(0)),
  flat_map: (transform, xs) => concatenate(forceArray(xs), (element) => call(force(transform), element)),
  flatten: (xs) => concatenate(forceArray(xs), (element) => element),
  fold_left: (step, initial, xs) => foldLeft(step, initial, forceArray(xs)),
  fold_right: (step, initial, xs) => foldRight(step, initial, forceArray(xs)),
  generate: (make, length) => build(forceNatural(length, "the length"), (index) => deferCall(make, index)),
  group(keyOf, xs) {
    const groups = new Map<string, Lazy[]>();
    for (const element of forceArray(xs).toArray()) {
      const key = forceString(call(force(keyOf), element));
      const group = groups.get(key);
      if (group) group.push(element);
      else groups.set(key, [element]);
    }
    return makeRecord([...groups].map(([key, elements]) => [key, new NickelArray(elements)]));
  },
  intersperse(separator, xs) {
    const array = forceArray(xs);
    return build(Math.max(0, 2 * array.length - 1), (index) => (index % 2 ? separator : array.at(index / 2)));
  },
  last(xs) {
    const array = forceNonEmpty(xs);
    return force(array.at(array.length - 1));
  },
  length: (xs) => forceArray(xs).length,
  map,
  map_with_index(transform, xs) {
    const array = forceArray(xs);
    return build(array.length, (index) => deferCall2(transform, index, array.at(index)));
  },
  partition(predicate, xs) {
    const verdicts = defer(() => map(predicate, xs));
    const side = (wanted: boolean): Lazy =>
      deferPartOf("std.array.partition", () => {
        const verdict = forceArray(verdicts);
        return new NickelArray(
          forceArray(xs)
            .toArray()
            .filter((_, index) => forceBool(verdict.at(index)) === wanted),
        );
      });
    return partitioned(side(true), side(false));
  },
  prepend: (x, xs) => new NickelArray([x]).concat(forceArray(xs)),
  range: (start, end) => range(start, end, 1),
  range_step: range,
  reduce_left(step, xs) {
    const array = forceNonEmpty(xs);
    return foldLeft(step, array.at(0), array.slice(1));
  },
  reduce_right(step, xs) {
    const array = forceNonEmpty(xs);
    return foldRight(step, array.at(array.length - 1), array.slice(0, array.length - 1));
  },
  replicate: (length, x) => build(forceNatural(length, "the length"), () => x),
  reverse: (xs) => new NickelArray(forceArray(xs).toArray().reverse()),
  slice(start, endArg, xs) {
    const array = forceArray(xs);
    const end = forceIndex(endArg, "the end of the slice", array.length);
    return array.slice(forceIndex(start, "the start of the slice", end), end);
  },
  sort: (order, xs) => sort(order, forceArray(xs)),
  sort_dedup: (order, xs) => dedupSorted(order, sort(order, forceArray(xs))),
  split_at(indexArg, xs) {
    const index = (): number => forceIndex(indexArg, "the index", forceArray(xs).length);
    return halves(
      deferPartOf("std.array.split_at", () => forceArray(xs).slice(0, index())),
      deferPartOf("std.array.split_at", () => forceArray(xs).slice(index())),
    );
  },
  try_fold_left(step, initial, xs) {
    let total = initial;
    for (const element of forceArray(xs).toArray()) {
      const result = call2(force(step), total, element);
      if (result instanceof EnumVariant && result.name === "Error") return result;
      if (!(result instanceof EnumVariant && result.name === "Ok")) throw typeError("[| 'Ok a, 'Error b |]", result);
      seq((total = result.arg));
    }
    return new EnumVariant("Ok", total);
  },
  zip_with(combine, xs, ys) {
    const [left, right] = [forceArray(xs), forceArray(ys)];
    return build(Math.min(left.length, right.length), (index) => deferCall2(combine, left.at(index), right.at(index)));
  },
};

export const arrayModule = defineModule("std.array", functions, {
  NonEmpty: validator("std.array.NonEmpty", (value) =>
    value instanceof NickelArray ? value.length === 0 && "empty array" : "not an array",
  ),
});
