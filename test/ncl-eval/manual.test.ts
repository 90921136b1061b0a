import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { NCL_EVAL, PROJECT_ROOT, run } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { FIXTURES } from "./support.js";

test("the examples in docs/ncl-eval.md print what they show", { skip: process.platform === "win32" }, () => {
  const examples = codeBlocks("ncl-eval.md", "console").flatMap((block) => block.split(/^\$ /m).slice(1));
  for (const example of examples) {
    const [, command, shown] = /^((?:\\\n|.)*)\n([^]*)$/.exec(example)!;
    const script = `exec 2>&1; ${command.replace("ncl-eval", '"$NODE" "$NCL_EVAL"')}`;
    assert.equal(run("sh", ["-c", script], { cwd: FIXTURES, env: { NODE: process.execPath, NCL_EVAL } }).stdout, shown);
  }
});

test("the examples in docs/eval-api.md print what their comments say", () => {
  const dir = scratch();
  cpSync(FIXTURES, dir.root, { recursive: true });
  mkdirSync(dir.path("node_modules"));
  symlinkSync(PROJECT_ROOT, dir.path("node_modules/ncl-fmt"), "junction");
  for (const code of codeBlocks("eval-api.md", "js")) {
    const { stdout, stderr } = dir.run(process.execPath, ["--input-type=module"], { input: code });
    assert.equal(stderr, "");
    assert.deepEqual(
      stdout.trimEnd().split("\n"),
      [...code.matchAll(/^ *\/\/ (.*)/gm)].map((match) => match[1]),
    );
  }
});
