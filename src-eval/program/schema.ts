// Looking into a configuration whose inputs are not all there yet.
import {
  attempt,
  type EvalError,
  force,
  makeRecord,
  merge,
  MissingDefinitionError,
  NickelRecord,
  type Value,
} from "../runtime/index.js";

export function isMissingDefinition(error: EvalError): boolean {
  return error instanceof MissingDefinitionError;
}

/** For a field without a value: the record that its contracts make of `{}`, if they describe one with fields. */
export function declaredRecord(parent: NickelRecord, name: string): NickelRecord | undefined {
  const value = attempt(() => force((merge(parent, makeRecord([[name, makeRecord([])]])) as NickelRecord).get(name)));
  return value instanceof NickelRecord && value.allNames().length > 0 ? value : undefined;
}

/** A field's value, or the record that it is declared to be, or why neither can be had. */
export function peekInto(parent: NickelRecord, name: string): Value | EvalError {
  const declared = parent.field(name)?.hasValue === false ? declaredRecord(parent, name) : undefined;
  return declared ?? attempt(() => force(parent.get(name)));
}

// Recursive contracts and functions can make records without end, each of them new but all with the same fields.
const MAX_REPEATS = 3;
const MAX_DEPTH = 64;

/** Whether a walk down through `ancestors` should go on into the value. */
export function isNewRecord(value: unknown, ancestors: readonly NickelRecord[]): value is NickelRecord {
  if (!(value instanceof NickelRecord) || ancestors.length >= MAX_DEPTH || ancestors.includes(value)) return false;
  const isRepeat = ({ shape }: NickelRecord): boolean => shape === value.shape;
  return ancestors.filter(isRepeat).length < MAX_REPEATS;
}
