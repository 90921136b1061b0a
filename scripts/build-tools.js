// Installs the packages that the build needs, if they are missing. That happens only for `npm install --global git+…`,
// which pre-commit 4.7 runs: there npm starts `prepare` without them.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

if (process.env.npm_config_global === "true" && !existsSync("node_modules/esbuild")) {
  const args = ["ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", `--prefix=${process.cwd()}`];
  const { status } = spawnSync(process.execPath, [`${process.env.npm_execpath}`, ...args], { stdio: ["ignore", 2, 2] });
  process.exitCode = status ?? 1;
}
