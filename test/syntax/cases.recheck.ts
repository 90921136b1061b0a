import assert from "node:assert/strict";
import { nickelGrouping, nickelOutput, nickelParses, recheck } from "../recheck/nickel.js";
import { GROUPINGS, INVALID, STRINGS, VALID } from "./cases.js";

recheck("texts that the parser accepts", VALID, (text) => assert.ok(nickelParses(text)));

recheck("texts that the parser rejects", INVALID, ([text]) => assert.ok(!nickelParses(text)));

recheck("how the parser groups operators", GROUPINGS, ([bare, grouped]) => {
  assert.equal(nickelGrouping(bare), nickelGrouping(grouped));
});

recheck("the values of strings", STRINGS, ([text, chunks]) => {
  // Nickel indents the second line of an interpolated value. A symbolic string is not joined.
  const value = JSON.parse(nickelOutput("export", `let x = "1\\n2" in ${text}`));
  const parts = [chunks].flat().map((chunk) => (typeof chunk === "string" ? chunk : `1\n${" ".repeat(chunk)}2`));
  assert.deepEqual(value.fragments ?? value, value.fragments ? parts : parts.join(""));
});
