import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { nickelGrouping, nickelParses, recheck } from "../recheck/nickel.js";
import { GROUPINGS } from "./groupings.js";

const linesOf = (name: string) =>
  readFileSync(new URL(`../../test-fixtures/grammar/${name}`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n");

recheck("texts that the grammar accepts", linesOf("valid.txt"), (text) => assert.ok(nickelParses(text)));

recheck("texts that the grammar rejects", linesOf("invalid.txt"), (text) => assert.ok(!nickelParses(text)));

recheck("how the grammar groups operators", GROUPINGS, ([bare, grouped]) => {
  // An annotation is a node of the tree, but cannot stand in parentheses.
  const parenthesized = grouped.replace(/\((\| \w+)\)/, "$1");
  assert.equal(nickelGrouping(bare), nickelGrouping(parenthesized));
});
