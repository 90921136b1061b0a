import assert from "node:assert/strict";
import { nickel, nickelOutput, recheck } from "../recheck/nickel.js";
import { nclEval, type RunResult } from "../support/commands.js";

/** With each text that is worded differently replaced by its type. */
const shapeOf = ({ stderr }: RunResult) =>
  JSON.parse(stderr, (key, value) => (key === "notes" || key === "message" ? typeof value : value));

recheck("the shape of an error as JSON", ['["é", "ü" : Number]'], (input) => {
  const args = ["--error-format", "json", "export"];
  assert.deepEqual(shapeOf(nclEval(args, { input })), shapeOf(nickel(args, { input })));
});

recheck("names that `nickel format` needs in quotes", ["include"], (name) => {
  assert.notEqual(nickel(["format"], { input: `{ ${name} = 1 }` }).status, 0);
  const { stdout } = nclEval(["eval"], { input: `{ ${name} = 1 }` });
  assert.equal(nickelOutput("format", stdout), stdout);
});

recheck("`doc --stdout` overrules an output file", ['{ port | doc "The port." = 80 }'], (input) => {
  const args = ["doc", "--stdout", "--format", "json", "-o", "no/such/folder.json"];
  assert.deepEqual(JSON.parse(nclEval(args, { input }).stdout), JSON.parse(nickel(args, { input }).stdout));
});

recheck("the version of Nickel that `--version` names", [/Nickel ([\d.]+)/], (pattern) => {
  assert.ok(nickel(["--version"]).stdout.includes(` ${pattern.exec(nclEval(["--version"]).stdout)![1]} `));
});
