import assert from "node:assert/strict";
import { test } from "node:test";
import { failure, output } from "./support.js";

test("--version starts with our version, and names Nickel's", () => {
  assert.match(output(["--version"]), /^\d+\.\d+\.\d+ \(Nickel 1\.18\.0\)\n$/);
});

for (const [command, advice] of [
  ["format", "`ncl-fmt FILE...`"],
  ["test", "`nickel test`"],
  ["convert", "`ncl-eval eval FILE`"],
  ["repl", "`ncl-eval select EXPR FILE`"],
]) {
  test(`Nickel's command \`${command}\` says what to use instead`, () => {
    for (const args of [
      [command, "service.ncl"],
      ["help", command],
    ]) {
      assert.ok(failure(2, args).includes(advice));
    }
  });
}
