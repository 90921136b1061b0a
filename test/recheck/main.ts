// `npm run recheck [FILE...]`: asks a real Nickel about each expectation that the tests say is Nickel's.
// To join, put a NAME.recheck.ts beside the test, and call `recheck` from ./nickel.ts in it.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "../support/commands.js";
import { NICKEL } from "./nickel.js";

const VERSION = "1.18.0";

const { stdout, error } = spawnSync(NICKEL, ["--version"], { encoding: "utf8" });
if (error || !stdout.split(/\s/).includes(VERSION)) {
  console.error(
    `The recheck needs Nickel ${VERSION}, but \`${NICKEL}\` ${error ? "could not be run" : `is ${stdout.trim()}`}.\n` +
      "Set NICKEL to the program's path, or install it with:\n" +
      `  cargo install nickel-lang-cli --version ${VERSION} --locked --features package-experimental`,
  );
  process.exit(2);
}

const folder = join(PROJECT_ROOT, "test");
const everyFile = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".recheck.ts"))
  .map((name) => join(folder, name));
const files = process.argv.length > 2 ? process.argv.slice(2) : everyFile.sort();
const { status } = spawnSync(process.execPath, ["--import", "tsx", "--test", "--test-reporter=spec", ...files], {
  stdio: "inherit",
});
process.exitCode = status ?? 1;
