// The `%name%` operators. Those that do what a function of the standard library does are that function.
import { NickelArray } from "./values/arrays.js";
import { reserve } from "./budget.js";
import { call, callWith, deferCall, deferCall2 } from "./calls.js";
import { applyContract, PendingContract } from "./contracts/contracts.js";
import { checkToVariant, fromFunction } from "./contracts/custom-contracts.js";
import { forceDeep } from "./values/deep.js";
import { EvalError, type Site } from "./errors.js";
import {
  forceArray,
  forceEnum,
  forceLabel,
  forceNumber,
  forceRecord,
  forceString,
  forceTag,
  seq,
  typeError,
  typeOf,
} from "./values/inspect.js";
import { mergeRecords } from "./records/merge.js";
import { numberToString } from "./values/numbers.js";
import {
  attachChecks,
  freezeRecord,
  makeRecord,
  mapRecord,
  NickelRecord,
  recordMaker,
  selectFields,
} from "./records/records.js";
import { defer, force, type Lazy } from "./values/thunk.js";
import { trace } from "./trace.js";
import { arrayOf } from "./contracts/type-contracts.js";
import { builtin, type BuiltinBody, EnumVariant, tag, type Value } from "./values/values.js";

const splitPair = recordMaker(["left_only", "left_center", "right_center", "right_only"]);

function index(operator: string, lazy: Lazy, lowest: number, highest: number): number {
  const n = forceNumber(lazy);
  if (typeof n === "number" && n >= lowest && n <= highest) return n;
  const range = highest < lowest ? "the array is empty" : `expected an integer from ${lowest} to ${highest}`;
  throw new EvalError(`${operator}: index out of bounds`, { detail: `${range}, got ${numberToString(n)}` });
}

function where(record: NickelRecord, other: NickelRecord, isShared: boolean): NickelRecord {
  const places = record.shape
    .names()
    .flatMap((name, place) => (other.shape.indexOf(name) >= 0 === isShared ? place : []));
  return selectFields(record, places, isShared ? undefined : record.tail);
}

/** Unlike the library's functions, the operators that edit a record do not freeze it. */
function without(record: NickelRecord, name: string): NickelRecord {
  return where(record, makeRecord([[name, null]]), false);
}

function withField(record: NickelRecord, name: string, value: Lazy): NickelRecord {
  const values = record.slots.map((_slot, place) => record.valueAt(place));
  return new NickelRecord(record.shape.extend([name]), [...record.slots, value], record.open, record.tail, values);
}

/** The operators on fields come in two kinds: one ignores optional fields without a value, one does not. */
function fieldOperators(
  suffix: string,
  has: (record: NickelRecord, name: string) => boolean,
): Record<string, BuiltinBody> {
  return {
    [`record/fields${suffix}`]: (lazy) => {
      const record = forceRecord(lazy);
      return new NickelArray(record.allNames().filter((name) => has(record, name)));
    },
    [`record/has_field${suffix}`]: (name, record) => has(forceRecord(record), forceString(name)),
    [`record/field_is_defined${suffix}`]: (name, record) =>
      forceRecord(record).field(forceString(name))?.hasValue ?? false,
    [`record/insert${suffix}`]: (lazyName, lazy, value) => {
      const [name, record] = [forceString(lazyName), forceRecord(lazy)];
      if (has(record, name)) throw new EvalError(`the record already has a field \`${name}\``);
      return withField(without(record, name), name, value);
    },
    [`record/remove${suffix}`]: (lazyName, lazy) => {
      const [name, record] = [forceString(lazyName), forceRecord(lazy)];
      if (!has(record, name)) throw record.missingField(name);
      return without(record, name);
    },
  };
}

const BODIES: Record<string, BuiltinBody> = {
  typeof: (value) => tag(typeOf(force(value))),
  seq: (first, second) => (seq(first), force(second)),
  deep_seq: (first, second) => (forceDeep(first), force(second)),
  force: (value) => forceDeep(value),
  trace: (message, value) => (trace(forceString(message)), force(value)),
  blame: (label) => {
    throw forceLabel(label).blame();
  },
  "label/flip_polarity": (label) => forceLabel(label).flipped(),
  "label/polarity": (label) => tag(forceLabel(label).positive ? "Positive" : "Negative"),
  // The change of polarity is a step of its own here.
  "label/go_dom": (label) => forceLabel(label).enter("argument").flipped(),
  "label/go_codom": (label) => forceLabel(label).enter("result"),
  "label/go_array": (label) => forceLabel(label).enter("element"),
  "label/go_dict": (label) => forceLabel(label).enter("field"),
  "label/go_field": (name, label) => forceLabel(label).enter("field", undefined, forceString(name)),
  "label/push_diag": (label) => forceLabel(label).nested(),
  "contract/custom": (implementation) => fromFunction(implementation),
  "contract/apply": (contract, label, value) => applyContract(force(contract), forceLabel(label).nested(), value),
  "contract/check": (contract, label, value) => checkToVariant(force(contract), forceLabel(label), value),
  "contract/array_lazy_apply": (label, array, contract) => applyContract(arrayOf(contract), forceLabel(label), array),
  "contract/record_lazy_apply": (label, record, contractFor) =>
    attachChecks(
      forceRecord(record),
      (name) => new PendingContract(deferCall(contractFor, name), forceLabel(label).enter("field", undefined, name)),
    ),
  "record/merge_contract": (label, record, contract) =>
    checkToVariant(forceRecord(contract), forceLabel(label), forceRecord(record)),
  "array/length": (array) => forceArray(array).length,
  "array/map": (array, fn) =>
    new NickelArray(
      forceArray(array)
        .toArray()
        .map((element) => deferCall(fn, element)),
    ),
  "array/generate": (count, fn) => {
    const length = index("array/generate", count, 0, 2 ** 32 - 1);
    reserve(length * 128);
    return new NickelArray(Array.from({ length }, (_, position) => deferCall(fn, position)));
  },
  "array/at": (lazy, position) => {
    const array = forceArray(lazy);
    return force(array.at(index("array/at", position, 0, array.length - 1)));
  },
  "array/slice": (from, to, lazy) => {
    const array = forceArray(lazy);
    const start = index("array/slice", from, 0, array.length);
    return array.slice(start, index("array/slice", to, start, array.length));
  },
  ...fieldOperators("", (record, name) => record.has(name)),
  ...fieldOperators("_with_opts", (record, name) => record.shape.indexOf(name) >= 0),
  "record/map": (record, fn) => mapRecord(forceRecord(record), (name, value) => deferCall2(fn, name, value)),
  "record/freeze": (record) => freezeRecord(forceRecord(record)),
  "record/empty_with_tail": (record) => selectFields(forceRecord(record), [], forceRecord(record).tail),
  "record/disjoint_merge": (left, right) => mergeRecords(forceRecord(left), forceRecord(right), undefined),
  "record/split_pair": (left, right) => {
    const [a, b] = [forceRecord(left), forceRecord(right)];
    return splitPair(where(a, b, false), where(a, b, true), where(b, a, true), where(b, a, false));
  },
  "enum/get_tag": (value) => tag(forceEnum(value).name),
  "enum/is_variant": (value) => force(value) instanceof EnumVariant,
  "enum/make_variant": (name, arg) =>
    new EnumVariant(typeof force(name) === "string" ? forceString(name) : forceTag(name), arg),
  "enum/get_arg": (lazy) => {
    const value = force(lazy);
    if (value instanceof EnumVariant) return force(value.arg);
    throw typeError("an enum variant", lazy);
  },
};

/** Where an operator is in the standard library, if not at its own name. */
const LIBRARY_NAMES: Record<string, string> = {
  pow: "number/pow",
  "string/chars": "string/characters",
  "string/substr": "string/substring",
  "number/from_string": "string/to_number",
  "enum/from_string": "string/to_enum",
  "label/with_message": "contract/label/with_message",
  "label/with_notes": "contract/label/with_notes",
  "label/append_note": "contract/label/append_note",
};

/** These take the string first, where the library's functions take it last. */
const STRING_FIRST: Record<string, number> = {
  "string/split": 2,
  "string/contains": 2,
  "string/replace": 3,
  "string/replace_regex": 3,
  "string/substr": 3,
};

export function primitive(name: string, std: Lazy, site: Site): Lazy {
  if (Object.hasOwn(BODIES, name)) return builtin(`%${name}%`, BODIES[name].length, BODIES[name]);
  return defer(() => {
    let fn: Value = force(std);
    for (const step of (LIBRARY_NAMES[name] ?? name).split("/")) {
      if (!forceRecord(fn).has(step)) throw new EvalError(`the internal operator %${name}% is not supported`);
      fn = force(forceRecord(fn).get(step));
    }
    const arity = STRING_FIRST[name] as number | undefined;
    if (arity === undefined) return fn;
    return builtin(`%${name}%`, arity, (text, a, b) => call(callWith(fn, arity === 2 ? [a] : [a, b]), text));
  }, site);
}
