import { call, call2, deferCall, force, forceArray, type Lazy, type Value } from "../runtime/index.js";
import { defineModule } from "./define.js";

// The unused parameters set the arity.
/* eslint-disable @typescript-eslint/no-unused-vars */
const first = (x: Lazy, _y: Lazy): Value => force(x);

export const functionModule = defineModule("std.function", {
  compose: (outer, inner, x) => call(force(outer), deferCall(inner, x)),
  const: first,
  first,
  flip: (operation, x, y) => call2(force(operation), y, x),
  id: (x) => force(x),
  pipe: (x, steps) =>
    force(
      forceArray(steps)
        .toArray()
        .reduce((value, step) => call(force(step), value), x),
    ),
  second: (_x, y) => force(y),
});
