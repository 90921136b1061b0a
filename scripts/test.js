// Runs the given test files, and every *.test.ts under the given folders (default: test/, without those APART).
// Node 20's test runner expands no patterns itself. With `--refuse-skips`, a skipped test fails the run.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";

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

/** For `--executable`: the tests that run a command, which is then the one in release/. */
const OF_THE_COMMANDS = [
  "test/cli",
  "test/files",
  "test/init",
  "test/lsp",
  "test/ncl-eval",
  "test/packages",
  "test/styles/team-queries.test.ts",
  "test/types/command.test.ts",
  "test/verify/command.test.ts",
  "test/executable",
];

/** What `npm test` leaves out, since it needs more than the build. */
const APART = [join("test", "integration"), join("test", "executable")];

/** A PATH with every program of the present one except Node's. */
function pathWithoutNode() {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(existsSync);
  // Windows lets few users make a link, and there Node has a folder to itself.
  if (process.platform === "win32")
    return folders.filter((folder) => !existsSync(join(folder, "node.exe"))).join(delimiter);
  const links = mkdtempSync(join(tmpdir(), "ncl-fmt-path-"));
  process.on("exit", () => rmSync(links, { recursive: true }));
  const taken = new Set(["node", "nodejs", "npm", "npx"]);
  for (const folder of folders) {
    for (const name of readdirSync(folder).filter((name) => !taken.has(name))) {
      symlinkSync(resolve(folder, name), join(links, name));
      taken.add(name);
    }
  }
  return links;
}

/** @type {(path: string) => string[]} */
function testsAt(path) {
  if (path.endsWith(".test.ts")) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".test.ts"));
  const files = names.map((name) => join(path, name));
  return path === "test" ? files.filter((file) => !APART.some((folder) => file.startsWith(folder))) : files;
}

const SWITCH = /** @type {const} */ ({ type: "boolean" });
const { values: options, positionals } = parseArgs({
  options: { quick: SWITCH, executable: SWITCH, "refuse-skips": SWITCH },
  allowPositionals: true,
});
const paths = options.quick ? [...QUICK, ...positionals] : positionals;
const files = (paths.length > 0 ? paths : options.executable ? OF_THE_COMMANDS : ["test"]).flatMap(testsAt).sort();
const reporters = options["refuse-skips"] ? ["spec", import.meta.resolve("./refuse-skips.js")] : ["spec"];
const flags = [
  "--import=tsx",
  "--test",
  // By default Node leaves one core idle, which on two cores is half of them.
  `--test-concurrency=${availableParallelism()}`,
  ...reporters.flatMap((reporter) => [`--test-reporter=${reporter}`, "--test-reporter-destination=stdout"]),
];
if (options.executable)
  Object.assign(process.env, { NCL_FMT_EXECUTABLES: resolve("release"), PATH: pathWithoutNode() });
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;
