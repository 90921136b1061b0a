// Delayed computations, each run at most once.
import { EvalError, located, type Site } from "../errors.js";
import { Closure, type Value } from "./values.js";

export type Lazy = Value | Thunk;

type Computation = (input: never, thunk: Thunk) => Value;

function inProgress(): never {
  throw new EvalError("infinite recursion");
}

export class Thunk {
  /** Null once `payload` is the result. Until then `payload` is its input. */
  declare run: Computation | null;
  declare payload: unknown;
  declare site: Site | undefined;

  constructor(run: Computation | null, payload: unknown, site: Site | undefined) {
    this.run = run;
    this.payload = payload;
    this.site = site;
  }

  evaluate(run: Computation): Value {
    this.run = inProgress;
    let value: Value;
    try {
      value = run(this.payload as never, this);
    } catch (error) {
      // Whoever goes on after an error may ask again, and must get that error, not "infinite recursion".
      this.run = run;
      throw located(error, this.site);
    }
    this.run = null;
    this.payload = value;
    return value;
  }
}

export function force(lazy: Lazy): Value {
  if (!(lazy instanceof Thunk)) return lazy;
  const { run } = lazy;
  return run === null ? (lazy.payload as Value) : lazy.evaluate(run);
}

/** Forces the value that `alias` merely names, so that a report on `alias` points at where the value was written. */
export function forceFor(alias: Thunk | undefined, lazy: Lazy): Value {
  const value = force(lazy);
  if (alias !== undefined) alias.site = siteOf(lazy) ?? alias.site;
  return value;
}

/** The value if it is already known. */
export function peek(lazy: Lazy): Value | undefined {
  if (!(lazy instanceof Thunk)) return lazy;
  return lazy.run === null ? (lazy.payload as Value) : undefined;
}

export function defer(compute: () => Value, site?: Site): Thunk {
  return new Thunk(compute, undefined, site);
}

/** A value that remembers where it was written, for error reports. */
export function placed(value: Value, site: Site | undefined): Thunk {
  return new Thunk(null, value, site);
}

export function siteOf(lazy: Lazy | undefined): Site | undefined {
  if (lazy instanceof Thunk) return lazy.site;
  return lazy instanceof Closure ? lazy.lambda.site : undefined;
}
