// Nickel applies a contract once if merging brings it to a field twice. That shows: a record contract that defines a
// function cannot be merged with itself.
import { attempt } from "../budget.js";
import { bind, type FieldCheck } from "./fields.js";
import { defer, force, type Lazy, peek, siteOf } from "../values/thunk.js";
import { Contract, type Value } from "../values/values.js";

/** For a contract written as a call, such as `Nullable Port`: the call's form, and the values in it. */
interface Origin {
  form: string;
  leaves: readonly Lazy[];
}

const origins = new WeakMap<object, Origin>();

export function withOrigin(contract: Value, origin: Origin): Value {
  if (typeof contract === "object" && contract !== null) origins.set(contract, origin);
  return contract;
}

/** An argument that fails may be one that the contract never needs. */
function isSameOrigin(a: Origin | undefined, b: Origin | undefined): boolean {
  if (!a || a.form !== b?.form) return false;
  const isSame = (left: Lazy, right: Lazy): boolean =>
    left === right || (force(left) === force(right) && typeof force(left) !== "number");
  return attempt(() => a.leaves.every((leaf, index) => isSame(leaf, b.leaves[index]))) === true;
}

function isArrayType(contract: Lazy): contract is Contract {
  return contract instanceof Contract && contract.kind === "Type" && contract.name === "Array";
}

/** Forces neither of them. Like Nickel, it looks into no type but `Array`. */
export function isSameContract(left: Lazy, right: Lazy): boolean {
  const a = peek(left) ?? left;
  const b = peek(right) ?? right;
  if (a === b) return true;
  if (isArrayType(a) && isArrayType(b) && isSameContract(a.parts[0], b.parts[0])) return true;
  return isSameOrigin(origins.get(a as object), origins.get(b as object));
}

/** Whether `lib.Port` and `Port` are one contract is known only once the field is needed. */
function unlessAmong(earlier: readonly FieldCheck[], check: FieldCheck): FieldCheck {
  return {
    contract: check.contract,
    isNamed: true,
    guard: (value, self) =>
      defer(() => {
        const contract = force(bind(check.contract, self));
        const isRepeat = earlier.some((other) => isSameContract(force(bind(other.contract, self)), contract));
        return force(isRepeat ? value : check.guard(value, self));
      }, siteOf(value)),
  };
}

export function combineChecks(a: readonly FieldCheck[], b: readonly FieldCheck[]): readonly FieldCheck[] {
  if (b.length === 0 || a === b) return a;
  if (a.length === 0) return b;
  const added = b.filter((check) => !a.some((known) => known.contract === check.contract));
  if (added.length === 0) return a;
  const named = a.filter((check) => check.isNamed);
  return a.concat(added.map((check) => (check.isNamed && named.length > 0 ? unlessAmong(named, check) : check)));
}
