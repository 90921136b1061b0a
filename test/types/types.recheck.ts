import assert from "node:assert/strict";
import { assertOutcome, kindOf } from "../recheck/error-kinds.js";
import { nickel, recheck } from "../recheck/nickel.js";
import { caseFilesIn, casesIn } from "../runtime/cases.js";

recheck("the type checker", caseFilesIn("types/verdicts").flatMap(casesIn), ({ program, expected }) => {
  const { status, stderr } = nickel(["typecheck"], { input: program });
  assert.equal(status, expected === "ok" ? 0 : 1, stderr);
  if (status !== 0) assert.equal(kindOf(stderr), kindOf(expected), stderr);
});

recheck("typed code at run time", casesIn("types/run-time.cases"), ({ program, expected }) => {
  assertOutcome(nickel(["export"], { input: program }), expected);
});

recheck("programs that run only without the checker", casesIn("types/unchecked.cases"), ({ program }) => {
  assert.equal(kindOf(nickel(["typecheck"], { input: program }).stderr), "static type error");
});
