// The contracts that types stand for.
import { NickelArray } from "../values/arrays.js";
import { reserve } from "../budget.js";
import { call } from "../calls.js";
import { applyContract, checkContract, deferContract, PendingContract, refuse } from "./contracts.js";
import { type Site, tagAdvice } from "../errors.js";
import { typeOf } from "../values/inspect.js";
import type { Label } from "./labels.js";
import { quoteName } from "../values/preview.js";
import { attachChecks, BYTES_PER_CHECK, mapRecord, NickelRecord } from "../records/records.js";
import { reject, withAdvice } from "./rejections.js";
import { isSameContract } from "../records/repeats.js";
import { defer, force, type Lazy, peek, siteOf } from "../values/thunk.js";
import {
  builtin,
  type Check,
  Contract,
  EnumTag,
  EnumVariant,
  isFunction,
  Sealed,
  type Value,
} from "../values/values.js";

export function typeContract(name: string, parts: readonly Lazy[], check: Check): Contract {
  return new Contract("Type", name, parts, check);
}

function primitive(name: "Number" | "String" | "Bool"): Contract {
  return typeContract(name, [], (_label, lazy) => (typeOf(force(lazy)) === name ? lazy : reject()));
}

export const DYN = typeContract("Dyn", [], (_label, value) => value);
export const NUMBER = primitive("Number");
export const STRING = primitive("String");
export const BOOL = primitive("Bool");

export function arrayOf(element: Lazy, site?: Site): Contract {
  return typeContract("Array", [element], (label, lazy) => {
    const array = force(lazy);
    if (!(array instanceof NickelArray)) return refuse(array, "expected an array");
    if (peek(element) === DYN || array.length === 0) return lazy;
    // A type with variables seals on the way in and unseals on the way out, so it is never a repeat.
    const previous = label.isPolymorphic ? undefined : array.checkedBy;
    if (previous !== undefined && isSameContract(previous, element)) return lazy;
    // The contract may depend on the array's length, so it is not forced before an element is.
    const contract =
      previous === undefined
        ? element
        : defer(() => (isSameContract(force(previous), force(element)) ? DYN : force(element)));
    reserve(array.length * BYTES_PER_CHECK);
    const inner = label.enter("element", site);
    const elements = array.toArray().map((value) => deferContract(contract, inner, value));
    return new NickelArray(elements, 0, elements.length, label.isPolymorphic ? undefined : element);
  });
}

/** `{ _ | T }` attaches `T` to each field, where merging keeps it. `{ _ : T }` checks the values as they are now. */
export function dictionaryOf(contract: Lazy, flavour: "type" | "contract", site?: Site): Contract {
  return typeContract(flavour === "type" ? "{ _ : }" : "{ _ | }", [contract], (label, lazy) => {
    const record = force(lazy);
    if (!(record instanceof NickelRecord)) return refuse(record, "not a record");
    if (contract === DYN) return lazy;
    const labelFor = (name: string): Label => label.enter("field", site, name);
    if (flavour === "type") return mapRecord(record, (name, value) => deferContract(contract, labelFor(name), value));
    return attachChecks(record, (name) => new PendingContract(contract, labelFor(name)));
  });
}

/**
 * If Nickel's type checker would have proven the result, only the outermost of nested calls checks it. Otherwise a
 * recursion that builds an array would check all of it again at each level.
 */
export function functionOf(domain: Lazy, codomain: Lazy, sites: readonly Site[] = [], isProven = false): Contract {
  let isRunning = false;
  const contract = typeContract("->", [domain, codomain], (label, lazy) => {
    const callee = force(lazy);
    if (!isFunction(callee)) return refuse(callee, "expected a function");
    const argumentLabel = label.enter("argument", sites[0]);
    const resultLabel = label.enter("result", sites[1]);
    const guarded = (argument: Lazy): Value => {
      const checked = peek(domain) === DYN ? argument : deferContract(domain, argumentLabel, argument);
      const resultContract = force(codomain);
      if (resultContract === DYN || isRunning) return call(callee, checked);
      const result = defer(() => call(callee, checked), siteOf(lazy));
      if (!isProven) return applyContract(resultContract, resultLabel, result);
      isRunning = true;
      try {
        return applyContract(resultContract, resultLabel, result);
      } finally {
        isRunning = false;
      }
    };
    return builtin("", 1, guarded, [contract, callee]);
  });
  return contract;
}

/** A row whose contract is undefined is a bare tag. An open type lets all other enums through. */
export function enumType(rows: readonly (readonly [string, Lazy | undefined])[], isOpen: boolean): Contract {
  const tags = new Set<string>();
  const variants = new Map<string, Lazy>();
  for (const [name, contract] of rows) {
    if (contract === undefined) tags.add(name);
    else if (!variants.has(name)) variants.set(name, contract);
  }
  const shown = rows.map(([name, arg]) => `'${quoteName(name)}${arg === undefined ? "" : " …"}`);
  const listing = shown.join(", ");
  // The name and the parts identify the type, in which the order of the rows makes no difference.
  const parts = [...variants.keys()].sort().map((name) => variants.get(name)!);
  return typeContract(`[| ${shown.sort().join(", ")}${isOpen ? "; …" : ""} |]`, parts, (label, lazy) => {
    const value = force(lazy);
    if (value instanceof EnumVariant) {
      const contract = variants.get(value.name);
      if (contract !== undefined) {
        return new EnumVariant(value.name, deferContract(contract, label.enter("payload"), value.arg));
      }
    } else if (!(value instanceof EnumTag)) {
      return refuse(value, "expected an enum");
    } else if (tags.has(value.name)) {
      return lazy;
    }
    if (isOpen) return lazy;
    const rejection = reject("tag not in the enum type", [`The type is [| ${listing} |].`]);
    return withAdvice(rejection, () => tagAdvice(value.name, [...tags, ...variants.keys()]));
  });
}

export function enumOf(rows: Record<string, Lazy | undefined>): Contract {
  return enumType(Object.entries(rows), false);
}

/** `keys` stand for the variables that the `forall` binds. */
export function forall(keys: readonly object[], body: Lazy): Contract {
  return typeContract("forall", [body], (label, value) =>
    checkContract(
      force(body),
      keys.reduce<Label>((inner, key) => inner.bindTypeVariable(key), label),
      value,
    ),
  );
}

export function typeVariable(name: string, key: object): Contract {
  return typeContract(`variable ${name}`, [], (label, lazy) => {
    if (!label.isLeaving(key)) return new Sealed(key, lazy, label.flipped().withValue(lazy));
    const value = force(lazy);
    if (value instanceof Sealed && value.key === key) return value.content;
    return reject(`expected a value that came in as \`${name}\``);
  });
}
