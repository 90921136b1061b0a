import assert from "node:assert/strict";
import { devNull } from "node:os";
import { scratch, type Scratch } from "./scratch.js";

/** Keeps the settings of whoever runs the tests out of them. */
const NO_USER_SETTINGS = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1", XDG_CONFIG_HOME: scratch().root };
const AUTHOR = ["-c", "user.name=Test", "-c", "user.email=test@example.test"];

/** Runs a git command that must succeed, and returns its output. */
export function git(dir: Scratch, ...args: string[]) {
  const { status, stdout, stderr } = dir.run("git", [...AUTHOR, ...args], { env: NO_USER_SETTINGS });
  assert.equal(status, 0, stderr);
  return stdout;
}

export function commitAll(dir: Scratch) {
  git(dir, "add", "--all");
  git(dir, "commit", "--quiet", "--allow-empty", "--message", "Change");
}

/** A scratch folder that is a git repository, on the branch main. */
export function repository(files: Parameters<typeof scratch>[0] = {}, { commit = true } = {}) {
  const dir = scratch(files);
  git(dir, "init", "--quiet", "--initial-branch", "main");
  if (commit) commitAll(dir);
  return dir;
}
