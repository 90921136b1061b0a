// --staged: the files that the next commit adds or changes, with the text that it will record.
import { lstatSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { host } from "../../src-common/host.js";
import { FormatError } from "../core/errors/index.js";
import { type Blob, readBlobs } from "./blobs.js";
import type { FileFilter, FoundFile } from "./find.js";
import { type Difference, differencesFrom, lastCommitOrEmptyTree } from "./git-diff.js";
import { git } from "./git.js";
import { isInside, PATTERN_SYNTAX } from "./paths.js";
import { tooLarge } from "./read.js";
import { remembering } from "./remembering.js";
import { nameIn, repositoryAround } from "./repository.js";

export interface StagedFile extends Blob {
  /** The top folder of its repository. */
  top: string;
  content: Buffer;
}

interface Candidate {
  file: FoundFile;
  top: string;
  blob?: Blob;
}

/** The staged regular files that `paths` name, hold or match, in order, each once. They need no working copy. */
export async function findStaged(paths: readonly string[], filter: FileFilter): Promise<FoundFile[]> {
  const { realPath } = host().files;
  const stagedIn = remembering((top) => differencesFrom(top, lastCommitOrEmptyTree(top), "index"));
  const found = new Map<string, Candidate>();

  function add(top: string, name: string, path: string, isNamed: boolean): void {
    const difference = stagedIn(top).get(name)!;
    if (found.has(join(top, name)) || (difference.new === undefined && !difference.isUnmerged)) return;
    const config = filter.resolve(path, isNamed);
    if (!isNamed && (config.ignored || !config.isSource)) return;
    const error = config.ignored ? undefined : faultOf(name, difference);
    const blob = config.ignored || error ? undefined : difference.new;
    found.set(join(top, name), { file: { path, size: 0, config, error, ignored: config.ignored }, top, blob });
  }

  for (const path of paths) {
    const real = realPath(path);
    const top = repositoryAround(real)?.top;
    if (top === undefined) throw new FormatError(`--staged needs a git repository, and ${path} is in none`);
    const name = nameIn(top, real);
    if (stagedIn(top).has(name)) {
      add(top, name, path, true);
    } else if (exists(path) || isTracked(top, name)) {
      for (const [inner, innerPath] of stagedBelow(top, path)) add(top, inner, innerPath, false);
    } else if (PATTERN_SYNTAX.test(path)) {
      const pattern = (await import("./path-pattern.js")).readPathPattern(path);
      for (const [inner, innerPath] of stagedBelow(top, pattern.folder)) {
        if (pattern.covers(innerPath)) add(top, inner, innerPath, pattern.names(innerPath));
      }
    } else {
      const error = new FormatError("no such file or folder is in the working tree or in git's index");
      found.set(real, { file: { path, size: 0, error }, top });
    }
  }
  return withContents([...found.values()]);

  /** Each staged file below a folder: its name in git, and its path as a walk of the folder would give it. */
  function stagedBelow(top: string, folder: string): [string, string][] {
    const real = realPath(folder || ".");
    const names = [...stagedIn(top).keys()].filter((name) => isInside(real, join(top, name)));
    return names.map((name) => [name, join(folder, relative(real, resolve(top, name)))]);
  }
}

function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

const isTracked = (top: string, name: string): boolean => git(top, ["ls-files", "--", `:(literal)${name}`]) !== "";

function faultOf(name: string, { isUnmerged }: Difference): FormatError | undefined {
  if (isUnmerged) return new FormatError("the file has a merge conflict; resolve it, and stage the result");
  // Such a name is read with replacement characters, and would be staged as another file.
  return name.includes("\ufffd") ? new FormatError("cannot read the file: its name is not valid UTF-8") : undefined;
}

function withContents(candidates: readonly Candidate[]): FoundFile[] {
  const blobsIn = (top: string): Blob[] => candidates.flatMap((each) => (each.top === top && each.blob) || []);
  const contentsIn = remembering((top) => readBlobs(top, blobsIn(top)));
  return candidates.map(({ file, top, blob }) => {
    if (blob === undefined) return file;
    const content = contentsIn(top).get(blob);
    if (content === undefined) return { ...file, error: tooLarge() };
    return { ...file, size: content.length, staged: { ...blob, top, content } };
  });
}
