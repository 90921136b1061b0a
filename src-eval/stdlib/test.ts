import { callerError, forceArray, forceBool, siteOf } from "../runtime/index.js";
import { defineModule, type Functions, validator } from "./define.js";

const functions: Functions = {
  assert_all(assertions) {
    const failed = forceArray(assertions)
      .toArray()
      .findIndex((assertion) => !forceBool(assertion));
    if (failed < 0) return true;
    const error = callerError(`the assertion at index ${failed} is false`);
    error.mark(siteOf(forceArray(assertions).at(failed)), "this is false");
    throw error;
  },
};

export const testModule = defineModule("std.test", functions, {
  Assert: validator("std.test.Assert", (value) => !forceBool(value) && "the assertion is false"),
});
