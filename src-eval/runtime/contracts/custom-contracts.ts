// Where contracts written in Nickel meet the runtime's: `'Ok value` and `'Error { … }` in both directions.
import { call2 } from "../calls.js";
import { checkContract, customContract } from "./contracts.js";
import { EvalError } from "../errors.js";
import { forceRecord } from "../values/inspect.js";
import type { Label } from "./labels.js";
import { preview } from "../values/preview.js";
import { insertField, NickelRecord } from "../records/records.js";
import { defer, force, type Lazy } from "../values/thunk.js";
import { type Contract, EnumVariant, Rejection, type Value } from "../values/values.js";

export function invalidResult(label: Label, wanted: string, result: Value): EvalError {
  return new EvalError("a custom contract gave an invalid result", {
    detail: `expected ${wanted}, got ${preview(result)}`,
    marks: [{ site: label.site, text: "applied here" }],
  });
}

const ERROR_FIELDS = ["message", "notes", "blame_location"];

export function rejectionFrom(error: EnumVariant, label: Label): Rejection {
  const data = force(error.arg);
  if (data instanceof NickelRecord && data.allNames().every((name) => ERROR_FIELDS.includes(name))) {
    return new Rejection(data);
  }
  throw invalidResult(label, `'Error with a record of ${ERROR_FIELDS.join(", ")}`, error);
}

/** `implementation` takes a label and a value. */
export function fromFunction(implementation: Lazy): Contract {
  const check = (label: Label, value: Lazy): Lazy | Rejection => {
    const result = call2(force(implementation), label, value, label.site);
    if (result instanceof EnumVariant && result.name === "Ok") return result.arg;
    if (result instanceof EnumVariant && result.name === "Error") return rejectionFrom(result, label);
    throw invalidResult(label, "'Ok value or 'Error { … }", result);
  };
  return customContract(check, "custom", [implementation]);
}

/** Checks a contract and gives the outcome as a Nickel value. An error says which value it is about. */
export function checkToVariant(contract: Value, label: Label, value: Lazy): EnumVariant {
  const outcome = checkContract(contract, label.nested(), value);
  if (!(outcome instanceof Rejection)) return new EnumVariant("Ok", outcome);
  const withLocation = (): Value => {
    const data = forceRecord(outcome.data);
    return data.has("blame_location") ? data : insertField(data, "blame_location", label.withValue(value));
  };
  return new EnumVariant("Error", defer(withLocation));
}
