import { assertOutcome } from "../recheck/error-kinds.js";
import { nickel, recheck } from "../recheck/nickel.js";
import { scratch } from "../support/scratch.js";
import { CASES } from "./cases.js";

recheck("imported data", CASES, ({ files, expected }) => {
  assertOutcome(nickel(["export", "main.ncl"], { cwd: scratch(files).root }), expected);
});
