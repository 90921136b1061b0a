// Runs the given test files, and every *.test.ts under the given folders (default: test/, without
// test/integration/). Node 20's test runner expands no patterns itself.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

/** For `--quick`: every stage and one run of each front end, without generated inputs, limits or faults. */
const QUICK = [
  "test/engine",
  "test/formats",
  "test/grammar",
  "test/ranges",
  "test/stdlib",
  "test/syntax",
  "test/api/api.test.ts",
  "test/cli/formatting.test.ts",
  "test/config/resolver.test.ts",
  "test/ncl-eval/api.test.ts",
  "test/runtime/language.test.ts",
  "test/styles/fixtures.test.ts",
  "test/styles/ready-made.test.ts",
  "test/types/cases.test.ts",
  "test/verify/program.test.ts",
];

/** @type {(path: string) => string[]} */
function testsAt(path) {
  if (path.endsWith(".test.ts")) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".test.ts"));
  const files = names.map((name) => join(path, name));
  return path === "test" ? files.filter((file) => !file.startsWith(join("test", "integration"))) : files;
}

const paths = process.argv.slice(2).flatMap((arg) => (arg === "--quick" ? QUICK : arg));
const files = (paths.length > 0 ? paths : ["test"]).flatMap(testsAt).sort();
// Node leaves one core idle, which on two cores is half of them.
const flags = ["--import", "tsx", "--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;
