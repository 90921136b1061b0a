// Finds git repositories as git does, without running it. See gitrepository-layout(5).
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readBytes } from "./read.js";

export interface Repository {
  /** The top folder of the working tree. */
  top: string;
  /** The folder that holds `config` and `info/exclude`, which all worktrees of a repository share. */
  commonFolder: string;
}

/** Git goes on without a file of its own that it cannot read. */
export function readGitFile(path: string, encoding: BufferEncoding = "utf8"): string {
  try {
    return readBytes(path).toString(encoding);
  } catch {
    return "";
  }
}

/** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
function gitFolderOf(top: string): string | undefined {
  const dotGit = join(top, ".git");
  if (!existsSync(dotGit)) return undefined;
  if (statSync(dotGit).isDirectory()) return dotGit;
  const named = /^gitdir: (.+)/.exec(readGitFile(dotGit))?.[1];
  return named === undefined ? undefined : resolve(top, named);
}

/** The repository whose top is `folder`, if there is one. */
export function repositoryAt(folder: string): Repository | undefined {
  const gitFolder = gitFolderOf(folder);
  if (gitFolder === undefined || !existsSync(join(gitFolder, "HEAD"))) return undefined;
  return { top: folder, commonFolder: resolve(gitFolder, readGitFile(join(gitFolder, "commondir")).trimEnd()) };
}

/** The innermost repository that holds `folder`, an absolute path without links. */
export function repositoryAround(folder: string): Repository | undefined {
  return repositoryAt(folder) ?? (dirname(folder) === folder ? undefined : repositoryAround(dirname(folder)));
}

/** core.ignoreCase, which git sets when it makes a repository on a file system that ignores case. */
export function ignoresCase({ commonFolder }: Repository): boolean {
  const settings = [...readGitFile(join(commonFolder, "config")).matchAll(/^\s*ignorecase\b[ \t=]*(\w*)/gim)];
  return /^(|true|yes|on|1)$/i.test(settings.at(-1)?.[1] ?? "false");
}
