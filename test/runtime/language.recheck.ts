import { assertOutcome } from "../recheck/error-kinds.js";
import { nickel, recheck } from "../recheck/nickel.js";
import { CASE_FILES, casesIn } from "./cases.js";

recheck("the language", CASE_FILES.flatMap(casesIn), ({ program, expected }) => {
  assertOutcome(nickel(["export"], { input: program }), expected);
});
