// Runs git, for what cannot be read from its files.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { host } from "../../src-common/host.js";
import { FormatError } from "../core/errors/index.js";
import { namedRepository, repositoryAround } from "./repository.js";
import { causeOf, errorCode } from "./system-errors.js";

/** Not passed on to git. The first three are set for each repository by itself, and the rest would alter git's output. */
const UNWANTED_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|DIFF_OPTS|\w+_PATHSPECS)$/;

interface GitOptions {
  input?: string | Uint8Array;
  /** By default the index that GIT_INDEX_FILE names, or else the repository's own. */
  indexFile?: string;
}

interface GitResult {
  /** Absent if git failed. */
  output?: Buffer;
  /** What git said on standard error. */
  complaint: string;
}

/** GIT_INDEX_FILE, if it is meant for this repository: the one around the working folder, and not a submodule of it. */
export function namedIndexFile(top: string): string | undefined {
  const { realPath } = host().files;
  const home = process.env.GIT_INDEX_FILE ? (namedRepository() ?? repositoryAround(realPath("."))) : undefined;
  if (home?.top !== top) return undefined;
  const file = resolve(top, process.env.GIT_INDEX_FILE!);
  const folder = realPath(dirname(file));
  const belongsToAnother = existsSync(join(folder, "HEAD")) && folder !== realPath(home.gitFolder);
  return belongsToAnother ? undefined : file;
}

/** `top` is the top folder of a working tree. Throws only if git cannot be started. */
export function tryGit(top: string, args: readonly string[], { input = "", indexFile }: GitOptions = {}): GitResult {
  const named = namedRepository();
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED_VARIABLES.test(name))),
    ...(named?.top === top && { GIT_DIR: named.gitFolder, GIT_WORK_TREE: top }),
    GIT_INDEX_FILE: indexFile ?? namedIndexFile(top),
  };
  const options = { cwd: top, env, input, maxBuffer: Infinity, windowsHide: true };
  const { error, status, stdout, stderr } = spawnSync("git", args, options);
  // A git that fails before it has read its input breaks the pipe, and has a better message of its own.
  if (error && errorCode(error) !== "EPIPE") {
    throw new FormatError(
      `cannot run git: ${errorCode(error) === "ENOENT" ? "it is not on the PATH" : causeOf(error)}`,
    );
  }
  return { output: status === 0 ? stdout : undefined, complaint: stderr.toString().trim() };
}

export function gitBytes(top: string, args: readonly string[], options?: GitOptions): Buffer {
  const { output, complaint } = tryGit(top, args, options);
  if (output === undefined) throw new FormatError(`git failed in ${top}: ${complaint}`);
  return output;
}

export function git(top: string, args: readonly string[], options?: GitOptions): string {
  return gitBytes(top, args, options).toString();
}
