import assert from "node:assert/strict";
import { assertOutcome } from "../recheck/error-kinds.js";
import { nickel, recheck } from "../recheck/nickel.js";
import { CASE_FILES, casesIn, onOneLine, programFor } from "./cases.js";

recheck("the standard library", CASE_FILES.flatMap(casesIn), ({ expression, expected }) => {
  const result = nickel(["export"], { input: programFor(expression) });
  assertOutcome(result, expected);
  // Parsing the JSON would round large numbers.
  if (result.status === 0) assert.equal(onOneLine(result.stdout), expected);
});
