// std.contract.unstable: contracts for functions whose later arguments depend on the earlier ones.
import {
  builtin,
  call,
  compareNumbers,
  type Contract,
  customContract,
  defer,
  deferCall,
  deferContract,
  DYN,
  force,
  forceTag,
  functionOf,
  isFunction,
  isInteger,
  isNumber,
  type Lazy,
  NickelArray,
  NickelRecord,
  numberToString,
  reject,
  typeError,
  type Value,
} from "../runtime/index.js";

function dependentFun(domain: Lazy, codomainFor: (argument: Lazy) => Lazy, name: string, parts: Lazy[]): Contract {
  return customContract(
    (label, lazy) => {
      const callee = force(lazy);
      if (!isFunction(callee)) return reject("expected a function");
      const guarded = (argument: Lazy): Value => {
        const checked = deferContract(domain, label.enter("argument"), argument);
        return force(
          deferContract(
            codomainFor(checked),
            label.enter("result"),
            defer(() => call(callee, checked)),
          ),
        );
      };
      return builtin("", 1, guarded, [...parts, callee]);
    },
    name,
    parts,
  );
}

/** A contract that leaves values of the wrong type to another one. `fault` says what is wrong, if anything. */
function unless(fault: (value: Value) => string | false): Contract {
  return customContract((_label, value) => {
    const message = fault(force(value));
    return message === false ? value : reject(message);
  });
}

const NATURAL = unless(
  (n) => isNumber(n) && (!isInteger(n) || compareNumbers(n, 0) < 0) && `expected an index, got ${numberToString(n)}`,
);

function notBelow(start: Lazy): Contract {
  return unless((end) => {
    const first = force(start);
    return isNumber(first) && isNumber(end) && compareNumbers(first, end) > 0 && "the end comes before the start";
  });
}

/** `spare` is 1 if the index must name an element, and 0 if it may be the array's end. */
function longEnough(position: Lazy, spare: number): Contract {
  return unless((array) => {
    const n = force(position);
    if (!(array instanceof NickelArray) || !isNumber(n) || compareNumbers(n, array.length - spare) <= 0) return false;
    return `index ${numberToString(n)} is out of bounds for an array of length ${array.length}`;
  });
}

function hasField(field: Lazy): Contract {
  return unless((record) => {
    const name = force(field);
    return (
      record instanceof NickelRecord && typeof name === "string" && !record.has(name) && `missing field \`${name}\``
    );
  });
}

function sliceEnd(start: Lazy): Contract {
  return customContract((label, end) => deferContract(notBelow(start), label, deferContract(NATURAL, label, end)));
}

export const unstableModule: Record<string, Lazy> = {
  DependentFun: builtin("DependentFun", 2, (domain, codomain) =>
    dependentFun(domain, (argument) => deferCall(codomain, argument), "DependentFun", [domain, codomain]),
  ),
  HasField: builtin("HasField", 1, (result) =>
    dependentFun(DYN, (field) => functionOf(hasField(field), result), "HasField", [result]),
  ),
  RangeFun: builtin("RangeFun", 1, (result) =>
    dependentFun(DYN, (start) => functionOf(notBelow(start), result), "RangeFun", [result]),
  ),
  RangeStep: unless((step) => isNumber(step) && compareNumbers(step, 0) <= 0 && "expected a positive step"),
  IndexedArrayFun: builtin("IndexedArrayFun", 1, (kind) => {
    const spare = ["Split", "Index"].indexOf(forceTag(kind));
    if (spare < 0) throw typeError("[| 'Index, 'Split |]", kind);
    return dependentFun(NATURAL, (position) => functionOf(longEnough(position, spare), DYN), "IndexedArrayFun", [kind]);
  }),
  ArraySliceFun: dependentFun(
    NATURAL,
    (start) => dependentFun(sliceEnd(start), (end) => functionOf(longEnough(end, 0), DYN), "ArraySliceFun", [start]),
    "ArraySliceFun",
    [],
  ),
};
