// Runs git, for what cannot be read from its files.
import { spawnSync } from "node:child_process";
import { FormatError } from "../core/errors/index.js";
import { causeOf, errorCode } from "./system-errors.js";

/** A hook inherits the first three, which suit only the folder that it was started in. The rest alter git's output. */
const UNWANTED_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|DIFF_OPTS|\w+_PATHSPECS)$/;

interface GitResult {
  /** Absent if git failed. */
  output?: string;
  /** What git said on standard error. */
  complaint: string;
}

/** Throws only if git cannot be started. */
export function tryGit(folder: string, args: readonly string[]): GitResult {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLES.test(name)));
  const options = { cwd: folder, env, input: "", encoding: "utf8", maxBuffer: Infinity, windowsHide: true } as const;
  const { error, status, stdout, stderr } = spawnSync("git", args, options);
  if (error) throw new FormatError(`cannot run git: ${errorCode(error) === "ENOENT" ? NOT_FOUND : causeOf(error)}`);
  return { output: status === 0 ? stdout : undefined, complaint: stderr.trim() };
}

const NOT_FOUND = "it is not on the PATH";

export function git(folder: string, args: readonly string[]): string {
  const { output, complaint } = tryGit(folder, args);
  if (output === undefined) throw new FormatError(`git failed in ${folder}: ${complaint}`);
  return output;
}
