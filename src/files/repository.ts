// Finds git repositories as git does, without running it. See gitrepository-layout(5).
import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { host } from "../../src-common/host.js";
import { readBytes } from "./read.js";

export interface Repository {
  /** The top folder of the working tree. */
  top: string;
  /** The folder that holds `HEAD` and the index. */
  gitFolder: string;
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

function repositoryOf(top: string, gitFolder: string | undefined): Repository | undefined {
  if (gitFolder === undefined || !existsSync(join(gitFolder, "HEAD"))) return undefined;
  return { top, gitFolder, commonFolder: resolve(gitFolder, readGitFile(join(gitFolder, "commondir")).trimEnd()) };
}

function discover(folder: string, at: (folder: string) => Repository | undefined): Repository | undefined {
  return at(folder) ?? (dirname(folder) === folder ? undefined : discover(dirname(folder), at));
}

const withDotGitAt = (folder: string): Repository | undefined => repositoryOf(folder, gitFolderOf(folder));

/**
 * The repository that GIT_DIR and GIT_WORK_TREE name, which needs no `.git`. GIT_DIR alone yields to a `.git`: every
 * hook in a linked worktree inherits it, also one that moves on to another folder.
 */
export function namedRepository(): Repository | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR && !GIT_WORK_TREE) return undefined;
  const { realPath } = host().files;
  const discovered = discover(realPath("."), withDotGitAt);
  const gitFolder = GIT_DIR ? realPath(GIT_DIR) : discovered?.gitFolder;
  if (gitFolder === undefined) return undefined;
  const configured = /^\s*worktree\s*=\s*"?(.+?)"?\s*$/im.exec(readGitFile(join(gitFolder, "config")))?.[1];
  const top = GIT_WORK_TREE || (configured ? resolve(gitFolder, configured) : discovered ? undefined : ".");
  return top === undefined ? undefined : repositoryOf(realPath(top), gitFolder);
}

/** The repository whose top is `folder`, if there is one. */
export function repositoryAt(folder: string, named = namedRepository()): Repository | undefined {
  return named?.top === resolve(folder) ? named : withDotGitAt(folder);
}

/** The innermost repository that holds `folder`, an absolute path without links. */
export function repositoryAround(folder: string): Repository | undefined {
  const named = namedRepository();
  return discover(folder, (each) => repositoryAt(each, named));
}

/** How git names a file of the repository whose top is `top`. */
export function nameIn(top: string, path: string): string {
  return relative(top, path).replaceAll(sep, "/");
}

/** core.ignoreCase, which git sets when it makes a repository on a file system that ignores case. */
export function ignoresCase({ commonFolder }: Repository): boolean {
  const settings = [...readGitFile(join(commonFolder, "config")).matchAll(/^\s*ignorecase\b[ \t=]*(\w*)/gim)];
  return /^(|true|yes|on|1)$/i.test(settings.at(-1)?.[1] ?? "false");
}
