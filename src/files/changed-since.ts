// --changed-since: which files differ from a git ref, and what they held there.
import { dirname, extname, resolve } from "node:path";
import { host } from "../../src-common/host.js";
import { FormatError } from "../core/errors/index.js";
import { readBlobs } from "./blobs.js";
import type { FoundFile } from "./find.js";
import { differencesFrom, findTree, isUnborn } from "./git-diff.js";
import { git } from "./git.js";
import { isInside } from "./paths.js";
import { readBytes } from "./read.js";
import { remembering } from "./remembering.js";
import { nameIn, repositoryAround } from "./repository.js";

/** Keeps, in their order, the files that differ from `ref`, and those that are unreadable or ignored. */
export function changedSince(ref: string, files: readonly FoundFile[]): FoundFile[] {
  const { realPath } = host().files;
  const topOf = remembering((folder) => repositoryAround(folder)?.top);
  const home = topOf(realPath("."));
  const treeOf = remembering((top): string | undefined => {
    const outer = home !== undefined && top !== home && isInside(home, top) ? topOf(dirname(top)) : undefined;
    return outer === undefined ? requireTree(top, ref) : innerTree(top, ref, outer, treeOf(outer));
  });

  const kept = new Map<FoundFile, FoundFile>();
  const byRepository = new Map<string, Map<string, FoundFile>>();
  for (const file of files) {
    if (file.error || file.ignored) {
      kept.set(file, file);
      continue;
    }
    const real = file.staged ? resolve(file.staged.top, file.staged.name) : realPath(file.path);
    // What a link leads to outside the repository has no history in it.
    if (home !== undefined && isInside(home, resolve(file.path)) && !isInside(home, real)) continue;
    const top = file.staged?.top ?? topOf(dirname(real));
    if (top === undefined) throw new FormatError(`--changed-since needs a git repository, and ${file.path} is in none`);
    byRepository.set(top, (byRepository.get(top) ?? new Map()).set(nameIn(top, real), file));
  }
  // A wrong ref must not pass just because there was no file to look at.
  if (home !== undefined && byRepository.size === 0) treeOf(home);
  for (const [top, byName] of byRepository) {
    const tree = treeOf(top);
    const changed = tree === undefined ? byName : changedIn(top, tree, byName);
    for (const [name, file] of changed) kept.set(byName.get(name)!, file);
  }
  return files.flatMap((file) => kept.get(file) ?? []);
}

/** Those of the files that differ from the tree, each with its earlier content unless it is new. */
function changedIn(top: string, tree: string, byName: ReadonlyMap<string, FoundFile>): Map<string, FoundFile> {
  const names = [...byName.keys()];
  // By extension, so that git also sees the old name of a file that was renamed.
  const patterns = names.map((name) => (/^\.\w+$/.test(extname(name)) ? `*${extname(name)}` : `:(literal)${name}`));
  const pathspecs = [...new Set(patterns)];
  const isStaged = byName.get(names[0])!.staged !== undefined;
  const tracked = new Set(git(top, ["ls-files", "-z", "--", ...pathspecs]).split("\0"));
  const differences = differencesFrom(top, tree, isStaged ? "index" : "working files", pathspecs);

  const candidates = names.filter((name) => differences.has(name) || !tracked.has(name));
  const oldBlobs = candidates.map((name) => (tracked.has(name) ? differences.get(name)!.old : undefined));
  const contents = readBlobs(
    top,
    oldBlobs.filter((blob) => blob !== undefined),
  );
  const changed = new Map<string, FoundFile>();
  for (const [index, name] of candidates.entries()) {
    const [file, blob] = [byName.get(name)!, oldBlobs[index]];
    const earlier = blob && contents.get(blob);
    if (earlier === undefined || !holds(file, earlier)) changed.set(name, { ...file, earlier });
  }
  return changed;
}

/** Whether the file still has this content, but for line endings. Git also lists one that was only touched or renamed. */
function holds({ path, staged }: FoundFile, earlier: Buffer): boolean {
  const withLineFeeds = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\r\n", "\n");
  try {
    return withLineFeeds(staged?.content ?? readBytes(path)) === withLineFeeds(earlier);
  } catch {
    // Formatting will meet the same error, and report it.
    return false;
  }
}

/** Undefined for HEAD before the first commit, when every file is new. */
function requireTree(top: string, ref: string): string | undefined {
  const tree = findTree(top, ref);
  if (tree !== undefined || (ref === "HEAD" && isUnborn(top))) return tree;
  const hint = ref.includes("..")
    ? 'For the changes of a branch, give "$(git merge-base main HEAD)".'
    : "In a shallow clone, as CI often makes, fetch it first.";
  throw new FormatError(`--changed-since takes one commit, and git knows no "${ref}" in ${top}. ${hint}`);
}

/** A submodule is compared with the commit that the outer tree records for it. Undefined if all of it is new. */
function innerTree(top: string, ref: string, outer: string, outerTree: string | undefined): string | undefined {
  const entry = outerTree && git(outer, ["ls-tree", outerTree, "--", `:(literal)${nameIn(outer, top)}`]);
  const commit = /^160000 commit (\w+)/.exec(entry ?? "")?.[1];
  return commit === undefined ? findTree(top, ref) : requireTree(top, commit);
}
