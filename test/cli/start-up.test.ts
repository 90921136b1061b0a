import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PROJECT_ROOT } from "../support/commands.js";
import { installedCopy } from "./harness.js";
import { MESSY, TIDY } from "./samples.js";

test("plain formatting needs no other bundle, and works without bytecode", () => {
  const tool = installedCopy();
  const unneeded = readdirSync(tool.path("dist")).filter((name) => /^late-|\.(js|bytecode)$/.test(name));
  for (const name of unneeded) rmSync(tool.path("dist", name));
  const result = tool.run(process.execPath, ["bin/ncl-fmt.js"], { input: MESSY });
  assert.deepEqual(result, { status: 0, stdout: TIDY, stderr: "" });
});

test("the build ships the licences of what it bundles", () => {
  const notices = readFileSync(join(PROJECT_ROOT, "dist", "THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["web-tree-sitter", "yargs", "cosmiconfig", "diff", "re2js"]) {
    assert.match(notices, new RegExp(`^${name} \\d.*\\n\\n\\s*\\S`, "m"));
  }
});
