import assert from "node:assert/strict";
import { test } from "node:test";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { PROJECT_ROOT } from "../support/commands.js";

// The files below do not exist, so TypeScript has no types for them.
const eslint = new ESLint({ cwd: PROJECT_ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

async function faults(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId, fatal }) => fatal || ruleId === "project/layers").map(({ message }) => message);
}

for (const [file, code, why] of [
  ["src/core/engine/a.ts", 'import "../verify/index.js";', /engine knows no language/],
  ["src/core/engine/plan/a.ts", 'import "../../verify/index.js";', /engine knows no language/],
  ["src/core/engine/plan/deep/a.ts", 'export * from "../../../config/index.js";', /engine knows no language/],
  ["src/core/engine/plan/a.ts", 'await import("../../../../src-eval/syntax/index.js");', /engine knows no language/],
  ["src-eval/program/a.ts", 'export type A = import("../../src/core/errors/index.js").Position;', /stands alone/],
  ["src-eval/runtime/values/a.ts", 'import "../../compile/scope.js";', /runtime is handed/],
  ["src-eval/program/a.ts", 'import type {} from "../api/values.js";', /API rests on/],
  ["src-common/a.ts", 'import "../src-eval/syntax/index.js";', /rests on nothing/],
  ["src/core/config/a.ts", 'import "node:fs";', /No Node/],
  ["src/core/format/a.ts", 'import "path";', /No Node/],
  ["src/new-folder/a.ts", 'import "../files/read.js";', /No Node/],
  ["src/core/verify/a.ts", 'Buffer.from("");', /No Node/],
  ["src/core/ranges/a.ts", "export let bytes: Buffer;", /No Node/],
  ["src-eval/stdlib/a.ts", "process.cwd();", /No Node/],
  ["src-eval/stdlib/a.ts", "globalThis.process.cwd();", /No Node/],
  ["src/core/engine/a.ts", "new URL(import.meta.url);", /No Node/],
  ["src/hosts/browser/a.ts", 'import "../node/files.js";', /No Node/],
  ["src/core/config/a.ts", 'import "../../hosts/browser/index.js";', /imports no host/],
  ["src/api/a.ts", 'import "../hosts/browser/index.js";', /handed its host/],
  ["src/hosts/node/a.ts", 'export * as server from "../../lsp/server.js";', /host serves the front ends/],
  ["src/hosts/a.ts", 'import type {} from "../browser/index.js";', /host serves the front ends/],
  ["src/eval-cli/a.ts", 'import "../core/errors/index.js";', /nothing of the formatter/],
] as const) {
  test(`${file} may not hold ${code}`, async () => {
    const found = await faults(file, code);
    assert.equal(found.length, 1);
    assert.match(found[0], why);
  });
}

test("front ends may use Node, and a name of one's own is not Node's", async () => {
  assert.deepEqual(
    await faults("src/cli/a.ts", 'import "node:fs"; import "../core/config/index.js"; process.cwd();'),
    [],
  );
  assert.deepEqual(
    await faults("src/core/engine/a.ts", 'import "../errors/index.js"; const process = 1; -process;'),
    [],
  );
});
