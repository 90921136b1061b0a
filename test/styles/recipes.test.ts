import assert from "node:assert/strict";
import { test } from "node:test";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

const [configuration] = codeBlocks("recipes.md", "yaml");
const queries = codeBlocks("recipes.md", "scheme");
const examples = codeBlocks("recipes.md", "nickel");

queries.forEach((query, index) => {
  test(`the recipe ${/query_name! "(.*?)"/.exec(query)?.[1]}`, () => {
    const folder = scratch({ ".ncl-fmtrc": configuration, "team.scm": query, "a.ncl": examples[2 * index] });
    assert.equal(folder.nclFmt(["a.ncl"]).status, 0);
    assert.equal(folder.read("a.ncl"), examples[2 * index + 1]);
    assert.equal(folder.nclFmt(["--check", "a.ncl"]).status, 0);
  });
});

test("the recipes work together, in the compact style and with a line width too", () => {
  const files = Object.fromEntries(examples.map((example, index) => [`${index}.ncl`, example]));
  const folder = scratch({ ".ncl-fmtrc": configuration, "team.scm": queries.join("\n"), ...files });
  for (const flags of [[], ["--style", "compact", "--line-width", "20"]]) {
    assert.equal(folder.nclFmt([...flags, "."]).status, 0);
    assert.equal(folder.nclFmt([...flags, "--check", "."]).status, 0);
  }
  assert.equal(folder.read("2.ncl"), "{\n  ports = [80, 443],\n}\n");
});
