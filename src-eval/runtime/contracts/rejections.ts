// A contract's immediate refusal, and how it turns into blame.
import { NickelArray } from "../values/arrays.js";
import type { EvalError } from "../errors.js";
import { forceArray, forceRecord, forceString } from "../values/inspect.js";
import { Label } from "./labels.js";
import { recordMaker } from "../records/records.js";
import { force, type Lazy } from "../values/thunk.js";
import { Rejection } from "../values/values.js";

const SILENT = new Rejection(recordMaker([])());
const withMessage = recordMaker(["message"]);
const withNotes = recordMaker(["message", "notes"]);

export function reject(message?: string, notes?: readonly string[]): Rejection {
  if (message === undefined) return SILENT;
  return new Rejection(notes ? withNotes(message, new NickelArray([...notes])) : withMessage(message));
}

export function withAdvice({ data }: Rejection, advice: () => string[]): Rejection {
  return new Rejection(data, advice);
}

function blameFor(rejection: Rejection, label: Label, value: Lazy): EvalError {
  const data = forceRecord(rejection.data);
  const location = data.has("blame_location") ? force(data.get("blame_location")) : undefined;
  label = label.withValue(location instanceof Label && location.value !== undefined ? location.value : value);
  if (data.has("message")) label = label.withMessage(forceString(data.get("message")));
  if (data.has("notes"))
    label = label.withNotes(
      forceArray(data.get("notes"))
        .toArray()
        .map((note) => forceString(note)),
    );
  const error = label.blame();
  error.notes.unshift(...(rejection.advice?.() ?? []));
  return error;
}

/** What a contract accepted. */
export function orBlame(outcome: Lazy | Rejection, label: Label, value: Lazy): Lazy {
  if (outcome instanceof Rejection) throw blameFor(outcome, label, value);
  return outcome;
}
