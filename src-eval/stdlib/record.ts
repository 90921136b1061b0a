import {
  call2,
  callerError,
  defer,
  deferCall,
  deferCall2,
  force,
  forceArray,
  forceBool,
  forceRecord,
  forceString,
  freezeRecord,
  insertField,
  type Lazy,
  makeRecord,
  mapRecord,
  merge,
  NickelArray,
  NickelRecord,
  recordMaker,
  removeField,
  type Value,
} from "../runtime/index.js";
import { defineModule, expectFields, type Functions, validator } from "./define.js";
import { isMatch } from "./text/search.js";

const ENTRY_FIELDS = ["field", "value"];
const entry = recordMaker(ENTRY_FIELDS);

/** Fails only once it is forced if the field has no definition. */
const lazyField = (record: NickelRecord, name: string): Lazy => record.valueAt(record.shape.indexOf(name));
const hasWithOptionals = (record: NickelRecord, name: string): boolean => record.shape.indexOf(name) >= 0;
const has = (record: NickelRecord, name: string): boolean => record.has(name);

function insert(nameArg: Lazy, value: Lazy, recordArg: Lazy, isPresent: typeof has): Value {
  const name = forceString(nameArg);
  const record = forceRecord(recordArg);
  if (isPresent(record, name)) throw callerError(`the record already has a field \`${name}\``);
  return insertField(record, name, value);
}

function remove(nameArg: Lazy, recordArg: Lazy, isPresent: typeof has): Value {
  const name = forceString(nameArg);
  const record = forceRecord(recordArg);
  if (!isPresent(record, name)) throw record.missingField(name);
  return removeField(record, name);
}

const functions: Functions = {
  apply_on(name, operation, left, right) {
    const fieldOf = (record: Lazy): Lazy => defer(() => force(forceRecord(record).get(forceString(name))));
    return call2(force(operation), fieldOf(left), fieldOf(right));
  },
  fields: (record) => new NickelArray([...forceRecord(record).names()]),
  fields_with_opts: (record) => new NickelArray([...forceRecord(record).allNames()]),
  filter(predicate, recordArg) {
    const record = forceRecord(recordArg);
    const entries = record.names().map((name) => [name, lazyField(record, name)] as const);
    return makeRecord(entries.filter(([name, value]) => forceBool(call2(force(predicate), name, value))));
  },
  freeze: (record) => freezeRecord(forceRecord(record)),
  from_array(entries) {
    const fields = new Map<string, Lazy>();
    for (const element of forceArray(entries).toArray()) {
      const pair = forceRecord(element);
      expectFields(pair, ENTRY_FIELDS);
      const name = forceString(pair.get("field"));
      if (fields.has(name)) throw callerError(`the field \`${name}\` comes twice`);
      fields.set(name, pair.get("value"));
    }
    return makeRecord(fields);
  },
  get: (name, record) => force(forceRecord(record).get(forceString(name))),
  get_or(name, fallback, recordArg) {
    const record = forceRecord(recordArg);
    const index = record.shape.indexOf(forceString(name));
    return force(index >= 0 && record.hasValueAt(index) ? record.valueAt(index) : fallback);
  },
  has_field: (name, record) => has(forceRecord(record), forceString(name)),
  has_field_with_opts: (name, record) => hasWithOptionals(forceRecord(record), forceString(name)),
  insert: (name, value, record) => insert(name, value, record, has),
  insert_with_opts: (name, value, record) => insert(name, value, record, hasWithOptionals),
  is_empty: (record) => forceRecord(record).visibleCount() === 0,
  length: (record) => forceRecord(record).visibleCount(),
  map: (transform, record) => mapRecord(forceRecord(record), (name, value) => deferCall2(transform, name, value)),
  map_values: (transform, record) => mapRecord(forceRecord(record), (_name, value) => deferCall(transform, value)),
  merge_all(records) {
    const all = forceArray(records).toArray();
    return all.reduce<Value>((merged, record) => merge(merged, forceRecord(record)), makeRecord([]));
  },
  remove: (name, record) => remove(name, record, has),
  remove_with_opts: (name, record) => remove(name, record, hasWithOptionals),
  to_array(recordArg) {
    const record = forceRecord(recordArg);
    return new NickelArray(record.names().map((name) => entry(name, lazyField(record, name))));
  },
  update: (name, value, record) => insertField(forceRecord(record), forceString(name), value),
  values(recordArg) {
    const record = forceRecord(recordArg);
    return new NickelArray(record.names().map((name) => record.get(name)));
  },
  FieldsMatch: fieldsMatch,
};

export function fieldsMatch(pattern: Lazy): Value {
  const faultOf = (value: Value): string | false => {
    if (!(value instanceof NickelRecord)) return "not a record";
    const misfit = value.names().find((name) => !isMatch(forceString(pattern), name));
    return misfit !== undefined && `the field \`${misfit}\` does not match \`${forceString(pattern)}\``;
  };
  return validator("std.record.FieldsMatch", faultOf, [pattern]);
}

export const recordModule = defineModule("std.record", functions);
