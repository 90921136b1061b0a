// Making two types equal, or one a subtype of the other, by solving their unknowns.
import { tick } from "../runtime/budget.js";
import { ContractComparer } from "./contract-equality.js";
import { instantiate, substitute } from "./instantiate.js";
import {
  type Arrow,
  type Collection,
  type Forall,
  isRow,
  type Level,
  lowerLevel,
  type Opaque,
  type Parameter,
  resolve,
  resolveUnlessWildcard,
  type Resolved,
  rigid,
  row,
  type Row,
  singleRow,
  type Type,
  unknown,
  type Unknown,
} from "./model.js";
import { closeAtOwnFields, endOf, gather, remainder } from "./rows.js";

export type Step = "element" | "argument" | "result" | { row: Row["kind"]; key: string };

/** The innermost parts of two types that do not fit, and why. */
export interface Mismatch {
  problem: "different" | "rows differ" | "repeated row" | "escapes" | "infinite";
  expected: Resolved;
  found: Resolved;
  /** The repeated row's key, or the name of the variable that escapes. */
  name?: string;
  /** The way to those parts, from the inside out. */
  steps: Step[];
}

type Outcome = Mismatch | undefined;
type Fault = Pick<Mismatch, "problem" | "name">;

function mismatch({ problem, name }: Fault, expected: Resolved, found: Resolved): Mismatch {
  return { problem, name, expected, found, steps: [] };
}

function inside(step: Step, outcome: Outcome): Outcome {
  outcome?.steps.push(step);
  return outcome;
}

const DIFFERENT: Fault = { problem: "different" };
const ROWS_DIFFER: Fault = { problem: "rows differ" };

function forbid(tail: Resolved, keys: ReadonlySet<string>): void {
  if (tail.kind !== "Unknown" || keys.size === 0 || tail.lacks === keys) return;
  tail.lacks = tail.lacks.size === 0 ? keys : new Set([...tail.lacks, ...keys]);
}

function solve(variable: Unknown, type: Resolved): Fault | undefined {
  if (type.kind === "Rigid" && type.madeAt > variable.level) return { problem: "escapes", name: type.name };
  forbid(type, variable.lacks);
  lowerLevel(type, variable.level);
  variable.solution = type;
  return undefined;
}

/** Adds a field that `whole` does not have yet, if its tail is open to that. */
function extend(whole: Row, key: string, type: Type, otherEnd: Resolved): Fault | undefined {
  const end = endOf(whole);
  if (end.kind !== "Unknown") return ROWS_DIFFER;
  if (end === otherEnd) return { problem: "infinite" };
  if (end.lacks.has(key)) return { problem: "repeated row", name: key };
  return solve(end, singleRow(whole.kind, key, type, unknown(end.level, end.lacks)));
}

/** Makes `tail` stand for the fields of `whole` that are not `taken`. */
function takeRest(tail: Resolved, whole: Row, taken: ReadonlyMap<string, Type>): Fault | undefined {
  const end = endOf(whole);
  if (whole.fields.size === taken.size) {
    if (tail === end) return undefined;
    return tail.kind === "Unknown" ? solve(tail, end) : end.kind === "Unknown" ? solve(end, tail) : ROWS_DIFFER;
  }
  if (tail.kind !== "Unknown") return ROWS_DIFFER;
  for (const key of tail.lacks) {
    if (whole.fields.has(key) && !taken.has(key)) return { problem: "repeated row", name: key };
  }
  // The row would never end, which Nickel lets pass.
  if (tail === end) return undefined;
  forbid(end, tail.lacks);
  tail.solution = remainder(whole, taken);
  lowerLevel(tail.solution, tail.level);
  return undefined;
}

/** The pairs that have been compared. Types share parts and may contain themselves, so none is compared twice. */
class Pairs {
  private readonly byFirst = new Map<Type, Set<Type>>();

  isNew(first: Type, second: Type): boolean {
    const seconds = this.byFirst.get(first);
    if (seconds?.has(second)) return false;
    if (seconds) seconds.add(second);
    else this.byFirst.set(first, new Set<Type>().add(second));
    return true;
  }
}

/** After a mismatch it must not be used again, since it remembers comparisons that it did not finish. */
export class Unifier {
  private readonly equal = new Pairs();
  private readonly fitting = new Pairs();
  private readonly contracts = new ContractComparer();
  /** The records whose fields have all been found to fit the type of the first. */
  private readonly uniform = new Set<Row>();

  unify(expectedType: Type, foundType: Type): Outcome {
    const expected = resolve(expectedType);
    const found = resolve(foundType);
    if (expected === found) return undefined;
    tick();
    if (expected.kind === "Unknown" || found.kind === "Unknown") {
      const fault = found.kind === "Unknown" ? solve(found, expected) : solve(expected as Unknown, found);
      return fault && mismatch(fault, expected, found);
    }
    if (expected.kind !== found.kind) return mismatch(DIFFERENT, expected, found);
    if (!this.equal.isNew(expected, found)) return undefined;
    switch (expected.kind) {
      case "Array":
      case "Dictionary":
        return inside("element", this.unify(expected.element, (found as Collection).element));
      case "Arrow":
        return (
          inside("argument", this.unify(expected.domain, (found as Arrow).domain)) ??
          inside("result", this.unify(expected.codomain, (found as Arrow).codomain))
        );
      case "Record":
      case "Enum":
        return this.compareRows(expected, found as Row, undefined);
      case "Forall":
        return this.unifyForalls(expected, found as Forall);
      case "Opaque":
        return this.contracts.areEqual(expected, found as Opaque) ? undefined : mismatch(DIFFERENT, expected, found);
      default:
        return mismatch(DIFFERENT, expected, found);
    }
  }

  /**
   * Lets a value of the type `found` be used as `expected`. A record fits a dictionary, also inside other data. As in
   * Nickel, data with a polymorphic part does not fit its own type, since only one side is instantiated.
   */
  fit(expectedType: Type, foundType: Type, level: Level): Outcome {
    const expected = resolveUnlessWildcard(expectedType);
    const written = resolveUnlessWildcard(foundType);
    const found = written.kind === "Forall" ? instantiate(written, level) : written;
    const isData = found.kind === "Record" || found.kind === "Array" || found.kind === "Dictionary";
    const isAlike = expected.kind === found.kind || (found.kind === "Record" && expected.kind === "Dictionary");
    if (!isData || !isAlike) return this.unify(expected, found);
    tick();
    if (!this.fitting.isNew(expected, found)) return undefined;
    if (found.kind !== "Record") {
      return inside("element", this.fit((expected as Collection).element, (found as Collection).element, level));
    }
    if (expected.kind === "Record") return this.compareRows(expected, found, level);
    return this.fitDictionary(expected as Collection, found, level);
  }

  /** As in Nickel, the fields that were inferred for the record's tail are let pass, and then forgotten. */
  private fitDictionary(expected: Collection, found: Row, level: Level): Outcome {
    const isOpen = resolve(expected.element).kind === "Unknown" && !found.isGeneric;
    let count = Math.min(found.ownSize, isOpen && this.uniform.has(found) ? 1 : Infinity);
    if (isOpen) this.uniform.add(found);
    for (const [key, field] of found.fields) {
      if (count-- === 0) break;
      const outcome = this.fit(expected.element, field, level);
      if (outcome) return inside({ row: "Record", key }, outcome);
    }
    closeAtOwnFields(found);
    return found.ownTail.kind === "Rigid" ? mismatch(DIFFERENT, expected, found) : undefined;
  }

  private unifyForalls(expected: Forall, found: Forall): Outcome {
    const [forExpected, forFound] = [new Map<Parameter, Type>(), new Map<Parameter, Type>()];
    let [left, right]: Type[] = [expected, found];
    for (; left.kind === "Forall" && right.kind === "Forall"; [left, right] = [left.body, right.body]) {
      if (left.parameter.ends !== right.parameter.ends) return mismatch(DIFFERENT, expected, found);
      const shared = rigid(left.parameter.name, 0);
      forExpected.set(left.parameter, shared);
      forFound.set(right.parameter, shared);
    }
    return this.unify(substitute(left, forExpected), substitute(right, forFound));
  }

  /** Takes time for the smaller row only. With a level, the fields need only fit. */
  private compareRows(expected: Row, found: Row, level: Level | undefined): Outcome {
    const isFoundSmaller = gather(found).fields.size <= gather(expected).fields.size;
    const [small, large] = isFoundSmaller ? [found, expected] : [expected, found];
    // Comparing the fields can solve the tails, and so add to either row.
    const { tail } = small;
    const fields = new Map(small.fields);
    const shared = [...fields.keys()].filter((key) => large.fields.has(key));
    const others = shared.length === fields.size ? [] : [...fields.keys()].filter((key) => !large.fields.has(key));

    for (const key of shared.concat(others)) {
      const own = fields.get(key)!;
      const other = gather(large).fields.get(key);
      if (other === undefined) {
        const type = isFoundSmaller && level !== undefined ? instantiate(own, level) : own;
        const fault = extend(large, key, type, endOf(tail));
        if (fault) return mismatch(fault, expected, found);
        continue;
      }
      const [wanted, given] = isFoundSmaller ? [other, own] : [own, other];
      const outcome = level === undefined ? this.unify(wanted, given) : this.fit(wanted, given, level);
      if (outcome) return inside({ row: expected.kind, key }, outcome);
    }

    const rest = resolve(tail);
    if (isRow(gather(large).tail) ? fields.size > 0 : isRow(rest)) {
      const rests = [resolve(remainder(large, fields)) as Row, row(small.kind, new Map(), rest)];
      return isFoundSmaller ? this.compareRows(rests[0], rests[1], level) : this.compareRows(rests[1], rests[0], level);
    }
    const fault = takeRest(rest, large, fields);
    return fault && mismatch(fault, expected, found);
  }
}
