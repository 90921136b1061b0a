// Nickel applies a contract once if merging brings it to a field twice. That shows: a record contract that defines a
// function cannot be merged with itself.
import { bind, type FieldCheck } from "./fields.js";
import { defer, force, type Lazy, peek, siteOf } from "./thunk.js";
import { Contract } from "./values.js";

function isArrayType(contract: Lazy): contract is Contract {
  return contract instanceof Contract && contract.kind === "Type" && contract.name === "Array";
}

/** Forces nothing. Like Nickel, it looks into no type but `Array`. */
export function isSameContract(left: Lazy, right: Lazy): boolean {
  const a = peek(left) ?? left;
  const b = peek(right) ?? right;
  if (a === b) return true;
  return isArrayType(a) && isArrayType(b) && isSameContract(a.parts[0], b.parts[0]);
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
