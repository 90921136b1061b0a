// Gives staged files a new content in git's index.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { filteredNames, writeBlob } from "./blobs.js";
import { git, namedIndexFile, tryGit } from "./git.js";
import type { StagedFile } from "./staged.js";

/** The letters by which `git ls-files -v` shows the flags that a new entry would lose. */
const FLAGS = { "--skip-worktree": /[Ss]/, "--assume-unchanged": /[a-z]/ };

/**
 * Git replaces the index at once, so all of the files are staged or none is. Returns those that were left alone
 * because they have been staged anew since they were read. Throws a FormatError if git fails.
 */
export function restage(top: string, contents: ReadonlyMap<StagedFile, Uint8Array>): StagedFile[] {
  const filtered = filteredNames(
    top,
    [...contents.keys()].map(({ name }) => name),
  );
  const newIds = new Map<StagedFile, string>();
  for (const [file, content] of contents) newIds.set(file, writeBlob(top, file.name, content, filtered.has(file.name)));
  const outdated = replaceEntries(top, newIds);
  const waitingIndex = indexAfterPartialCommit(top);
  if (waitingIndex !== undefined) replaceEntries(top, newIds, waitingIndex);
  return outdated;
}

/**
 * `git commit FILE` shows its hooks a temporary index, while the one that it will leave behind waits in index.lock.
 * Unless that one is changed too, the unformatted text is staged again once the commit is made.
 */
function indexAfterPartialCommit(top: string): string | undefined {
  const current = namedIndexFile(top);
  if (current === undefined || !/^next-index-\d+\.lock$/.test(basename(current))) return undefined;
  const waiting = join(dirname(current), "index.lock");
  return existsSync(waiting) ? waiting : undefined;
}

function replaceEntries(top: string, newIds: ReadonlyMap<StagedFile, string>, indexFile?: string): StagedFile[] {
  const listing = git(top, ["ls-files", "--stage", "-v", "-z"], { indexFile });
  const entries = new Map<string, { flag: string; mode: string; id: string }>();
  for (const [, flag, mode, id, name] of listing.matchAll(/(\S) (\d+) (\w+) 0\t([^\0]+)\0/g)) {
    entries.set(name, { flag, mode, id });
  }
  const isCurrent = ({ name, id }: StagedFile): boolean => entries.get(name)?.id === id;
  const current = [...newIds.keys()].filter(isCurrent);
  const update = (args: string[], records: string[]): void => {
    const input = records.map((record) => `${record}\0`).join("");
    if (records.length > 0) git(top, ["update-index", "-z", ...args], { input, indexFile });
  };
  update(
    ["--index-info"],
    current.map((file) => `${entries.get(file.name)!.mode} ${newIds.get(file)}\t${file.name}`),
  );
  for (const [option, letters] of Object.entries(FLAGS)) {
    update(
      [option, "--stdin"],
      current.map(({ name }) => name).filter((name) => letters.test(entries.get(name)!.flag)),
    );
  }
  // A new entry has no time stamp, and until it gets one, scripts that ask `git diff-files` take the file for modified.
  tryGit(top, ["update-index", "-q", "--ignore-submodules", "--unmerged", "--refresh"], { indexFile });
  return [...newIds.keys()].filter((file) => !isCurrent(file));
}
