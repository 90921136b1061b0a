// The files that differ between a git tree and the index or the working files.
import { FormatError } from "../core/errors/index.js";
import type { Blob } from "./blobs.js";
import { git, tryGit } from "./git.js";

export interface Difference {
  /** The file in the tree, under its old name if it was renamed. Absent unless it was a regular file. */
  old?: Blob;
  /** The file in the index. Absent unless it is a regular file. A working file has no id yet. */
  new?: Blob;
  /** A merge has left several versions of it in the index. */
  isUnmerged: boolean;
}

/** diff-index and not diff, since no setting of the user's changes what it prints. */
const DIFF = ["diff-index", "--raw", "-z", "--no-abbrev", "--find-renames", "--ignore-submodules"];
/** A file that `git add --intent-to-add` has announced is no part of the commit. */
const OF_INDEX = ["--cached", "--ita-invisible-in-index"];

/** By today's names from the folder `top`. A working file may be listed although only its time stamp has changed. */
export function differencesFrom(
  top: string,
  tree: string,
  side: "index" | "working files",
  pathspecs: readonly string[] = [],
): Map<string, Difference> {
  const fields = git(top, [...DIFF, ...(side === "index" ? OF_INDEX : []), tree, "--", ...pathspecs]).split("\0");
  const blobOf = (mode: string, id: string, name: string): Blob | undefined =>
    mode.startsWith("100") ? { id, name } : undefined;
  const differences = new Map<string, Difference>();
  for (let at = 0; at + 1 < fields.length;) {
    const [oldMode, newMode, oldId, newId, status] = fields[at++].slice(":".length).split(" ");
    const oldName = fields[at++];
    const name = status.startsWith("R") ? fields[at++] : oldName;
    const [old, added] = [blobOf(oldMode, oldId, oldName), blobOf(newMode, newId, name)];
    differences.set(name, { old, new: added, isUnmerged: status === "U" });
  }
  return differences;
}

/** The object that `name` stands for, if there is one. Throws if git cannot read the repository at all. */
function lookUp(top: string, name: string): string | undefined {
  const { output, complaint } = tryGit(top, ["rev-parse", "--verify", "--quiet", name]);
  if (output === undefined && complaint !== "") throw new FormatError(`git failed in ${top}: ${complaint}`);
  // "^main" is no object, but git answers for it.
  return /^[\da-f]+$/m.exec(output?.toString() ?? "")?.[0];
}

export function findTree(top: string, ref: string): string | undefined {
  const object = ref.startsWith("-") || ref.includes("..") ? undefined : lookUp(top, ref);
  return object && lookUp(top, `${object}^{tree}`);
}

/** Whether the branch has no commit yet. */
export function isUnborn(top: string): boolean {
  return lookUp(top, "HEAD") === undefined;
}

/** What the next commit will be compared with: HEAD, or before the first commit a tree without files. */
export function lastCommitOrEmptyTree(top: string): string {
  return lookUp(top, "HEAD") ?? git(top, ["hash-object", "-t", "tree", "--stdin"]).trim();
}
