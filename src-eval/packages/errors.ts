import { EvalError } from "../runtime/index.js";

/** A fault in a manifest's dependencies, in a lock or in fetching. */
export class PackageError extends EvalError {}

/** Something would have to be fetched, and may not be. */
export class NotOnDiskError extends PackageError {}

/** Gives back an error of this kind, and throws any other. */
export function catching<Kind extends PackageError, Result>(
  kind: new (message: string) => Kind,
  work: () => Result,
): Result | Kind {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
}
