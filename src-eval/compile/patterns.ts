// Compiles a pattern to a test that, as it succeeds, fills the slots of the pattern's variables.
import type { ArrayPattern, ConstantPattern, Pattern, RecordPattern } from "../syntax/ast.js";
import { checkAlternatives } from "../load/alternatives.js";
import { boundNames } from "../syntax/index.js";
import { NickelArray } from "../runtime/values/arrays.js";
import { valuesEqual } from "../runtime/values/equality.js";
import { refuseSealed } from "../runtime/values/inspect.js";
import { mergeRecords } from "../runtime/records/merge.js";
import { parseNumber } from "../runtime/values/numbers.js";
import { makeRecord, NickelRecord, selectFields } from "../runtime/records/records.js";
import type { Shape } from "../runtime/records/shapes.js";
import { force, type Lazy } from "../runtime/values/thunk.js";
import { EnumVariant, type Frame, tag, type Value } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";
import { ANY_NAME, fetch } from "./scope.js";
import { compileGuard } from "./types.js";

export type Matcher = (value: Lazy, frame: Frame) => boolean;

export type Slots = ReadonlyMap<string, number>;

export function allocateSlots(compiler: Compiler, patterns: readonly Pattern[]): Slots {
  const slots = new Map<string, number>();
  for (const pattern of patterns) {
    for (const { name } of boundNames(pattern)) if (!slots.has(name)) slots.set(name, compiler.scope.newSlot());
  }
  return slots;
}

export function declareSlots(compiler: Compiler, slots: Slots): void {
  for (const [name, slot] of slots) compiler.scope.declareSlot(name, slot);
}

/** Whether the pattern has to look at the value. If not, it always matches. */
export function isRefutable(pattern: Pattern): boolean {
  if (pattern.kind === "AliasPattern") return isRefutable(pattern.pattern);
  if (pattern.kind === "OrPattern") return isRefutable(pattern.alternatives[0]);
  return pattern.kind !== "VariablePattern" && pattern.kind !== "WildcardPattern";
}

export function literalValue(node: ConstantPattern["value"]): Value {
  if (node.kind === "Null") return null;
  return node.kind === "Number" ? parseNumber(node.text) : node.value;
}

function mismatch(value: Value): false {
  refuseSealed(value);
  return false;
}

/** Defaults and contracts see the scope around the pattern, so compile it before declaring its variables. */
export function compilePattern(compiler: Compiler, pattern: Pattern, slots: Slots): Matcher {
  switch (pattern.kind) {
    case "WildcardPattern":
      return () => true;
    case "VariablePattern": {
      const slot = slots.get(pattern.name)!;
      return (value, frame) => {
        frame[slot] = value;
        return true;
      };
    }
    case "AliasPattern": {
      const slot = slots.get(pattern.name.name)!;
      const matches = compilePattern(compiler, pattern.pattern, slots);
      return (value, frame) => {
        frame[slot] = value;
        return matches(value, frame);
      };
    }
    case "ConstantPattern": {
      const constant = literalValue(pattern.value);
      return (value) => valuesEqual(constant, force(value));
    }
    case "EnumPattern": {
      const wanted = tag(pattern.tag);
      if (!pattern.arg) {
        return (lazy) => {
          const value = force(lazy);
          return value === wanted || mismatch(value);
        };
      }
      const { name } = wanted;
      const matches = compilePattern(compiler, pattern.arg, slots);
      return (lazy, frame) => {
        const value = force(lazy);
        return value instanceof EnumVariant ? value.name === name && matches(value.arg, frame) : mismatch(value);
      };
    }
    case "OrPattern": {
      checkAlternatives(pattern, compiler.site(pattern).source);
      const alternatives = pattern.alternatives.map((alternative) => compilePattern(compiler, alternative, slots));
      return (value, frame) => alternatives.some((matches) => matches(value, frame));
    }
    case "ArrayPattern":
      return compileArrayPattern(compiler, pattern, slots);
    case "RecordPattern":
      return compileRecordPattern(compiler, pattern, slots);
  }
}

function compileArrayPattern(compiler: Compiler, pattern: ArrayPattern, slots: Slots): Matcher {
  const elements = pattern.elements.map((element) => compilePattern(compiler, element, slots));
  const { length } = elements;
  const { open } = pattern;
  const restSlot = pattern.rest && slots.get(pattern.rest.name);
  return (lazy, frame) => {
    const array = force(lazy);
    if (!(array instanceof NickelArray)) return mismatch(array);
    if (open ? array.length < length : array.length !== length) return false;
    for (let index = 0; index < length; index++) if (!elements[index](array.at(index), frame)) return false;
    if (restSlot !== undefined) frame[restSlot] = array.slice(length);
    return true;
  };
}

/** Where a pattern's fields, and the others, are in records of one shape. */
interface Layout {
  places: number[];
  others: number[];
  restShape?: Shape;
}

function compileRecordPattern(compiler: Compiler, pattern: RecordPattern, slots: Slots): Matcher {
  const fields = pattern.fields.map((field) => ({
    name: field.name.name,
    ...compiler.scope.tolerating(ANY_NAME, () => ({
      fallback: field.defaultValue && compiler.delay(field.defaultValue),
      // Nickel leaves a type in a pattern to its type checker, even where that is switched off.
      guard: compileGuard(compiler, field.metadata && { ...field.metadata, type: undefined }),
    })),
    matches: compilePattern(compiler, field.pattern, slots),
  }));
  const names = new Set(fields.map((field) => field.name));
  const { open } = pattern;
  const restSlot = pattern.rest && slots.get(pattern.rest.name);
  const site = compiler.site(pattern);

  const layouts = new WeakMap<Shape, Layout>();
  const layoutOf = (shape: Shape): Layout => {
    let layout = layouts.get(shape);
    if (!layout) {
      const places = fields.map((field) => shape.indexOf(field.name));
      const needsOthers = !open || restSlot !== undefined;
      const others = needsOthers ? shape.names().flatMap((name, index) => (names.has(name) ? [] : index)) : [];
      layouts.set(shape, (layout = { places, others }));
    }
    return layout;
  };

  return (lazy, frame) => {
    let record = force(lazy);
    if (!(record instanceof NickelRecord)) return mismatch(record);
    const layout = layoutOf(record.shape);
    const { places, others } = layout;
    if (!open) for (const place of others) if (record.isVisibleAt(place)) return false;
    for (let index = 0; index < fields.length; index++) {
      const place = places[index];
      const { name, fallback } = fields[index];
      if (place >= 0 && record.hasValueAt(place)) continue;
      if (fallback === undefined) return false;
      // A declared field gets its default by a merge, so that its contracts and its siblings see it.
      if (place >= 0) record = mergeRecords(record, makeRecord([[name, fetch(fallback, frame)]]), site);
    }
    for (let index = 0; index < fields.length; index++) {
      const { fallback, guard, matches } = fields[index];
      const value = places[index] >= 0 ? record.valueAt(places[index]) : fetch(fallback!, frame);
      if (!matches(guard ? guard(value, frame) : value, frame)) return false;
    }
    if (restSlot !== undefined) {
      frame[restSlot] = selectFields(record, others, record.tail, (layout.restShape ??= record.shape.select(others)));
    }
    return true;
  };
}
