// Every error of a program in one run.
import {
  EnumVariant,
  type EvalError,
  force,
  forceDeep,
  type Lazy,
  NickelArray,
  NickelRecord,
} from "../runtime/index.js";
import { isMissingDefinition } from "./schema.js";

function isHidden(lazy: Lazy, [step, ...rest]: (string | number)[]): boolean {
  let value = step === undefined ? null : force(lazy);
  while (value instanceof EnumVariant) value = force(value.arg);
  if (value instanceof NickelArray) return isHidden(value.at(step as number), rest);
  if (!(value instanceof NickelRecord)) return false;
  const name = step as string;
  return value.field(name)!.metadata.notExported || (rest.length > 0 && isHidden(value.get(name), rest));
}

/** Hidden fields are checked too, but may lack definitions: that is where schemas and unused inputs live. */
export function collectErrors(root: Lazy, report: (error: EvalError) => void): void {
  forceDeep(root, {
    onError(error) {
      if (!isMissingDefinition(error) || !isHidden(root, error.path)) report(error);
    },
  });
}
