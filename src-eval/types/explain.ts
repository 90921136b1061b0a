// From a mismatch of two types to an error that a person can act on.
import { EvalError, type Site, spellingAdvice, tagAdvice } from "../runtime/errors.js";
import { DYN, readEnumKey, type Resolved, type Row, type Type } from "./model.js";
import { endOf, gather } from "./rows.js";
import { showKey, TypePrinter } from "./show.js";
import type { Mismatch, Step } from "./unify.js";

const LONGEST_TYPE_SHOWN_WHOLE = 80;
const MAX_STEPS = 8;

/** A fault in one typed block. The other blocks can still be checked. */
export class StaticTypeError extends EvalError {}

interface Diagnosis {
  message: string;
  advice: string[];
  /** For two rows: the keys of the expected and of the found one that the other lacks, most telling first. */
  keys?: [string[], string[]];
}

const NOUNS = { Record: "field", Enum: "tag" };

/** The keys that `row` has and `other` does not. */
function keysBeyond(row: Row, other: Row): string[] {
  return [...gather(row).fields.keys()].filter((key) => !gather(other).fields.has(key));
}

function keyAdvice(kind: Row["kind"], key: string, candidates: readonly string[]): string[] {
  if (kind === "Record") return spellingAdvice(key, candidates);
  const { tag, hasArgument } = readEnumKey(key);
  const tags = candidates.map((candidate) => readEnumKey(candidate).tag);
  if (!tags.includes(tag)) return tagAdvice(tag, tags);
  return [`The other type has \`${showKey(kind, key)}\` only ${hasArgument ? "without" : "with"} an argument.`];
}

function diagnoseRows(expected: Row, found: Row): Diagnosis {
  const { kind } = expected;
  const [extra, missing] = [keysBeyond(found, expected), keysBeyond(expected, found)];
  const ends = [endOf(expected), endOf(found)];
  const rigid = ends.find((end) => end.kind === "Rigid");
  const tailAdvice = rigid ? [`\`${rigid.name}\` stands for whatever other ${NOUNS[kind]}s the caller chooses.`] : [];
  const about = (problem: "extra" | "missing", key: string, candidates: string[]): Diagnosis => {
    const advice = keyAdvice(kind, key, candidates);
    const named = candidates.filter((candidate) => advice[0]?.includes(`\`${showKey(kind, candidate)}\``));
    const others = named.length > 0 ? named : candidates;
    return {
      message: `type error: ${problem} ${NOUNS[kind]} \`${showKey(kind, key)}\``,
      advice: [...advice, ...tailAdvice],
      keys: problem === "extra" ? [others, extra] : [missing, others],
    };
  };
  if (extra.length > 0 && ends[0].kind !== "Unknown") return about("extra", extra[0], missing);
  if (missing.length > 0 && ends[1].kind !== "Unknown") return about("missing", missing[0], extra);
  const dynAdvice = ends.includes(DYN) ? ["A record type that ends in `; Dyn` fits only another one that does."] : [];
  return { message: "incompatible types", advice: [...tailAdvice, ...dynAdvice], keys: [missing, extra] };
}

function adviceFor(expected: Resolved, found: Resolved): string[] {
  if (found === DYN) {
    return ["`Dyn` is the type of `null`, and of untyped code. Annotate the definition, or cast it: `(value | Type)`."];
  }
  if (expected === DYN) return ["No type becomes `Dyn` by itself. Cast the value: `(value | Dyn)`."];
  if (expected.kind === "Opaque" || found.kind === "Opaque") {
    return ["A contract is a type of its own, which no other fits. Cast to it or from it: `(value | Type)`."];
  }
  if (expected.kind === "Record" && found.kind === "Dictionary") {
    return ["A dictionary may lack any field. Read one with `std.record.get`."];
  }
  const rigid = [expected, found].find((type) => type.kind === "Rigid");
  return rigid ? [`\`${rigid.name}\` stands for whatever type the caller chooses.`] : [];
}

function diagnose({ problem, expected, found, name = "" }: Mismatch): Diagnosis {
  switch (problem) {
    case "different":
      return { message: "incompatible types", advice: adviceFor(expected, found) };
    case "rows differ":
      return diagnoseRows(expected as Row, found as Row);
    case "repeated row": {
      const { kind } = expected as Row;
      return {
        message: `type error: the ${NOUNS[kind]} \`${showKey(kind, name)}\` would be there twice`,
        advice: ["A polymorphic type puts it in front of a tail, so that tail cannot hold it too."],
      };
    }
    case "escapes":
      return {
        message: `type error: the type variable \`${name}\` is used outside its \`forall\``,
        advice: ["The other type belongs to something defined further out, so it cannot depend on this variable."],
      };
    case "infinite":
      return { message: "type error: this type would contain itself", advice: [] };
  }
}

/** "the result of the field `a`", for steps from the inside out. */
function describe(steps: readonly Step[]): string {
  const words = steps.slice(0, MAX_STEPS).map((step) => {
    if (typeof step === "string") return step === "element" ? "the elements" : `the ${step}`;
    return `${step.row === "Record" ? "the field" : "the argument of"} \`${showKey(step.row, step.key)}\``;
  });
  return [...words, ...(steps.length > MAX_STEPS ? ["…"] : [])].join(" of ");
}

const isLarge = (text: string): boolean => text.length > LONGEST_TYPE_SHOWN_WHOLE || text.includes("…");

export function explain(mismatch: Mismatch, expected: Type, found: Type, site: Site): StaticTypeError {
  const { message, advice, keys } = diagnose(mismatch);
  const printer = new TypePrinter();
  const whole = [printer.show(expected), printer.show(found)];
  const parts = [mismatch.expected, mismatch.found].map((type, side) => {
    const text = printer.show(type);
    return keys && isLarge(text) ? printer.show(type, keys[side]) : text;
  });
  const both = ([wanted, given]: string[]): string[] => [`Expected \`${wanted}\`.`, `Found \`${given}\`.`];
  const where = `In ${describe(mismatch.steps)}: expected \`${parts[0]}\`, found \`${parts[1]}\`.`;
  const notes = mismatch.steps.length === 0 ? both(parts) : whole.some(isLarge) ? [where] : [...both(whole), where];
  return new StaticTypeError(message, { marks: [{ site, text: "this expression" }], notes: [...notes, ...advice] });
}
