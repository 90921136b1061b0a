// The standard style's fixtures are what `nickel format` settles on. One pass of it is not always enough.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { nickelOutput, recheck } from "../recheck/nickel.js";
import { nclFmt, PROJECT_ROOT } from "../support/commands.js";

const FOLDER = join(PROJECT_ROOT, "test-fixtures/styles/standard");
const MOST_PASSES = 5;

function settled(text: string) {
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = nickelOutput("format", text);
    if (next === text) return text;
    text = next;
  }
  assert.fail("nickel format does not settle");
}

const read = (name: string) => readFileSync(join(FOLDER, name), "utf8");
const inputs = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".in.ncl"));

recheck("the standard style's fixtures", inputs, (name) => {
  assert.equal(settled(read(name)), read(name.replace(".in.", ".out.")));
});

recheck("trailing blanks in comments", ["# a \n1 # b \t\n"], (text) => {
  assert.equal(nclFmt(["-"], { input: text }).stdout, settled(text));
});
