// What the modules of `std` are built from.
import {
  builtin,
  callerError,
  type Contract,
  customContract,
  deferCall,
  type EnumTag,
  force,
  forceNumber,
  forceTag,
  isInteger,
  type Lazy,
  makeRecord,
  type NickelRecord,
  numberToString,
  reject,
  tag,
  toDouble,
  typeError,
  typeOf,
  type Value,
} from "../runtime/index.js";

/** Builtins by name. Each takes as many arguments as it declares, unevaluated. */
export type Functions = Record<string, (a: Lazy, b: Lazy, c: Lazy, d: Lazy) => Value>;

export function defineModule(path: string, functions: Functions, values: Record<string, Lazy> = {}): NickelRecord {
  return makeRecord([
    ...Object.entries(functions).map(([name, body]) => [name, builtin(`${path}.${name}`, body.length, body)] as const),
    ...Object.entries(values),
  ]);
}

/** A part of a function's result that is computed later. A bad argument is still blamed on the function's caller. */
export function deferPartOf(name: string, compute: () => Value): Lazy {
  return deferCall(builtin(name, 1, compute), null);
}

const LESSER = tag("Lesser");
const EQUAL = tag("Equal");
const GREATER = tag("Greater");

export function orderingOf(sign: number): EnumTag {
  return sign < 0 ? LESSER : sign > 0 ? GREATER : EQUAL;
}

export function signOf(ordering: Value): number {
  if (ordering === LESSER) return -1;
  if (ordering === GREATER) return 1;
  if (ordering === EQUAL) return 0;
  throw typeError("[| 'Lesser, 'Equal, 'Greater |]", ordering);
}

/** A count or an index. One beyond the safe integers is rounded, since it is out of every range anyway. */
export function forceNatural(lazy: Lazy, role: string): number {
  const value = force(lazy);
  if (typeof value === "number" && value >= 0) return value;
  const number = forceNumber(lazy);
  if (isInteger(number) && toDouble(number) >= 0) return toDouble(number);
  throw callerError(`expected ${role} to be a non-negative integer, got ${numberToString(number)}`);
}

/** The entry of `choices` that an enum tag names. */
export function forceChoice<T>(lazy: Lazy, choices: Readonly<Record<string, T>>): T {
  const name = forceTag(lazy);
  if (Object.hasOwn(choices, name)) return choices[name];
  throw typeError(`[| '${Object.keys(choices).join(", '")} |]`, lazy);
}

/** Refuses a record that lacks a required field, or has one that is not listed. */
export function expectFields(
  record: NickelRecord,
  required: readonly string[],
  optional: readonly string[] = [],
): void {
  for (const name of required) if (!record.has(name)) throw callerError(`missing field \`${name}\``);
  if (record.visibleCount() === required.length) return;
  const extra = record.names().find((name) => !required.includes(name) && !optional.includes(name));
  if (extra !== undefined) throw callerError(`extra field \`${extra}\``);
}

/** A contract that looks at the value and passes it on unchanged. `faultOf` says what is wrong, if anything is. */
export function validator(name: string, faultOf: (value: Value) => string | false, parts: Lazy[] = []): Contract {
  return customContract(
    (_label, lazy) => {
      const value = force(lazy);
      if (typeof value === "object") typeOf(value); // Refuses a sealed value.
      const fault = faultOf(value);
      return fault === false ? lazy : reject(fault);
    },
    name,
    parts,
  );
}
