// --changed-since: which files differ from a git ref, and where.
import { realpathSync } from "node:fs";
import { dirname, extname, relative, resolve, sep } from "node:path";
import { FormatError } from "../core/errors/index.js";
import type { LineRange } from "../core/ranges/lines.js";
import type { FoundFile } from "./find.js";
import { linesAddedSince } from "./git-diff.js";
import { git, tryGit } from "./git.js";
import { isInside } from "./paths.js";
import { repositoryAround } from "./repository.js";

const nameIn = (top: string, path: string): string => relative(top, path).replaceAll(sep, "/");

/** Keeps, in their order, the files with a line that differs from `ref`, and those that are unreadable or ignored. */
export function changedSince(ref: string, files: readonly FoundFile[]): FoundFile[] {
  const topOf = remembering((folder) => repositoryAround(folder)?.top);
  const home = topOf(realpathSync.native("."));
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
    const real = realpathSync.native(file.path);
    // What a link leads to outside the repository has no history in it.
    if (home !== undefined && isInside(home, resolve(file.path)) && !isInside(home, real)) continue;
    const top = topOf(dirname(real));
    if (top === undefined) throw new FormatError(`--changed-since needs a git repository, and ${file.path} is in none`);
    byRepository.set(top, (byRepository.get(top) ?? new Map()).set(nameIn(top, real), file));
  }
  // A wrong ref must not pass just because there was no file to look at.
  if (home !== undefined && byRepository.size === 0) treeOf(home);
  for (const [top, byName] of byRepository) {
    const linesOf = differencesIn(top, treeOf(top), [...byName.keys()]);
    for (const [name, file] of byName) {
      const lines = linesOf(name);
      if (lines === undefined || lines.length > 0) kept.set(file, { ...file, lines });
    }
  }
  return files.flatMap((file) => kept.get(file) ?? []);
}

/** A function from a file's name to its changed lines, or to undefined if all of it is new. */
function differencesIn(
  top: string,
  tree: string | undefined,
  names: readonly string[],
): (name: string) => LineRange[] | undefined {
  if (tree === undefined) return () => undefined;
  // By extension, so that git also sees the old name of a file that was renamed.
  const pathspecs = names.map((name) => (/^\.\w+$/.test(extname(name)) ? `*${extname(name)}` : `:(literal)${name}`));
  const unique = [...new Set(pathspecs)];
  const tracked = new Set(git(top, ["ls-files", "-z", "--", ...unique]).split("\0"));
  const added = linesAddedSince(top, tree, unique);
  return (name) => (tracked.has(name) ? (added.get(name) ?? []) : undefined);
}

/** The object that `name` stands for, if there is one. Throws if git cannot read the repository at all. */
function lookUp(top: string, name: string): string | undefined {
  const { output, complaint } = tryGit(top, ["rev-parse", "--verify", "--quiet", name]);
  if (output === undefined && complaint !== "") throw new FormatError(`git failed in ${top}: ${complaint}`);
  // "^main" is no object, but git answers for it.
  return /^[\da-f]+$/m.exec(output ?? "")?.[0];
}

function findTree(top: string, ref: string): string | undefined {
  const object = ref.startsWith("-") || ref.includes("..") ? undefined : lookUp(top, ref);
  return object && lookUp(top, `${object}^{tree}`);
}

function requireTree(top: string, ref: string): string {
  const tree = findTree(top, ref);
  if (tree !== undefined) return tree;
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

function remembering<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
