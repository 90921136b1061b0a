// Ways to run the built command in unusual surroundings.
import { chmodSync, cpSync } from "node:fs";
import { join } from "node:path";
import { commandWords, isInstalled, PROJECT_ROOT, run, type RunOptions } from "../support/commands.js";
import { scratch, type Scratch } from "../support/scratch.js";

export const needsPosix = { skip: process.platform === "win32" && "needs a POSIX system" };
export const needsGit = { skip: !isInstalled("git") && "needs git" };
export const needsTerminal = { skip: !(process.platform === "linux" && isInstalled("script")) && "needs script(1)" };
export const isRoot = process.getuid?.() === 0;

const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;
/** The command, for use in a shell script. */
export const SHELL_COMMAND = commandWords("ncl-fmt").map(quoted).join(" ");

/** Runs in a pseudo-terminal. Both output streams arrive as `stdout`. */
export function atTerminal(dir: Scratch, args: string, options: RunOptions = {}) {
  const env = { TERM: "xterm", ...options.env };
  return dir.run("script", ["-qec", `${SHELL_COMMAND} ${args}`, "/dev/null"], { env });
}

/** Makes `action` happen in the command's process just before it calls a function of node:fs. */
export function fault(call: string, when: string, action: string, occurrence = 1): RunOptions {
  const preload = join(PROJECT_ROOT, "test-fixtures", "cli", "inject-fault.cjs");
  const FAULT = JSON.stringify({ call, when, action, occurrence });
  return { env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, FAULT } };
}

/** A copy of what the package holds, which any user can read. */
export function installedCopy() {
  const copy = scratch();
  for (const name of ["package.json", "bin", "dist", "queries", "grammar/tree-sitter-nickel.wasm"]) {
    cpSync(join(PROJECT_ROOT, name), copy.path(name), { recursive: true });
  }
  chmodSync(copy.root, 0o755);
  return copy;
}

export function canMount() {
  if (process.platform !== "linux" || !isInstalled("unshare")) return false;
  return run("unshare", ["-rm", "mount", "-t", "tmpfs", "none", scratch().root]).status === 0;
}

/** Runs a shell script whose mounts no other process sees, and which end with it. */
export function withPrivateMounts(dir: Scratch, script: string) {
  return dir.run("unshare", ["-rm", "sh", "-c", script]);
}
