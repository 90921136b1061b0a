import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { resolveConfig } from "ncl-fmt";
import { PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";

test("the examples in docs/api.md print what their comments say", () => {
  const dir = scratch({ "main.ncl": "{\na=1}", ".ncl-fmtrc": "indent: 3" });
  mkdirSync(dir.path("node_modules"));
  symlinkSync(PROJECT_ROOT, dir.path("node_modules/ncl-fmt"), "junction");
  for (const code of codeBlocks("api.md", "js")) {
    const { stdout, stderr } = dir.run(process.execPath, ["--input-type=module"], { input: code });
    const comments = [...code.matchAll(/^ *\/\/ (.*)/gm)].map((match) => match[1]);
    assert.equal(stderr, "");
    assert.deepEqual(stdout.trim().split(/\n+/), comments.length > 0 ? comments : ["{", "   a = 1", "}"]);
  }
});

test("the examples in docs/configuration.md mean what they say", async () => {
  const [first, overrides, languages] = codeBlocks("configuration.md", "yaml");
  const files = { "team.scm": "", "json.scm": "", "tree-sitter-json.wasm": "", "team.ncl": "{ indent = 8 }" };
  async function summary(name: string, text: string, path: string) {
    const { style, lineWidth, indent, ignored } = await resolveConfig(scratch({ ...files, [name]: text }).path(path));
    return [style.replace(/.*[/\\]/, ""), lineWidth, indent, ignored];
  }
  assert.deepEqual(await summary(".ncl-fmtrc", first, "generated/a.ncl"), ["compact", 100, 2, true]);
  assert.deepEqual(await summary(".ncl-fmtrc", overrides, "legacy/a.test.ncl"), ["standard", undefined, 4, false]);
  assert.deepEqual(await summary(".ncl-fmtrc", languages, "a.json"), ["json.scm", undefined, 4, false]);
  const [nickel] = codeBlocks("configuration.md", "nickel");
  assert.deepEqual(await summary(".ncl-fmtrc.ncl", nickel, "a.ncl"), ["compact", 100, 8, false]);
});
