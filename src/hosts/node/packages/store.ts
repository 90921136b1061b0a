// Writes to the package cache and to locks. Everything is made elsewhere and then renamed into place, so that an
// interrupted run, or two at once, leaves nothing half written.
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { PackageStore } from "../../../../src-eval/packages/store.js";
import { nodeFiles } from "../files.js";
import { cacheFolders } from "./cache-folders.js";
import { ScratchRepository } from "./git.js";

const SCRATCH_PREFIX = ".fetching-";
const ONE_DAY = 24 * 60 * 60 * 1000;

const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true });

/** Those of runs that were interrupted. A newer one may be in use. */
function removeOldScratch(cache: string): void {
  for (const name of fs.readdirSync(cache).filter((entry) => entry.startsWith(SCRATCH_PREFIX))) {
    const stats = fs.statSync(join(cache, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > ONE_DAY) remove(join(cache, name));
  }
}

/** The scratch folder is in the cache, since a rename cannot cross file systems. */
function withRepository<Result>(cache: string, url: string, work: (repository: ScratchRepository) => Result): Result {
  fs.mkdirSync(cache, { recursive: true });
  removeOldScratch(cache);
  const folder = fs.mkdtempSync(join(cache, SCRATCH_PREFIX));
  try {
    return work(new ScratchRepository(folder, url));
  } finally {
    remove(folder);
  }
}

/** False if there is a folder already, which another run may have put there a moment ago. */
function moveFolder(from: string, to: string): boolean {
  fs.mkdirSync(dirname(to), { recursive: true });
  try {
    fs.renameSync(from, to);
    return true;
  } catch (error) {
    if (nodeFiles.stat(to)?.kind === "folder") return false;
    throw error;
  }
}

/** Entry by entry, since a folder cannot be swapped for another in one step. Follows no symbolic link. */
function updateFolder(from: string, to: string): void {
  const entries = fs.readdirSync(from, { withFileTypes: true });
  const kept = new Set(entries.map(({ name }) => name));
  for (const name of fs.readdirSync(to)) if (!kept.has(name)) remove(join(to, name));
  for (const entry of entries) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    const old = fs.lstatSync(target, { throwIfNoEntry: false });
    if (old && old.isDirectory() !== entry.isDirectory()) remove(target);
    if (!entry.isDirectory()) fs.renameSync(source, target);
    else if (!moveFolder(source, target)) updateFolder(source, target);
  }
}

export const store: PackageStore = {
  defaultCacheFolders: () => cacheFolders(process.platform, process.env, homedir()),

  fetchTree: ({ url, ref, tree: wanted, cache, into }) =>
    withRepository(cache, url, (repository) => {
      const tree = wanted === undefined ? repository.fetchRef(ref) : repository.fetchObject(wanted, ref);
      if (wanted !== undefined && tree !== wanted) throw new Error(`${wanted} is not the hash of a tree`);
      if (nodeFiles.stat(join(into, tree))?.kind !== "folder") moveFolder(repository.checkOut(tree), join(into, tree));
      return tree;
    }),

  fetchNewest: ({ url, cache, into }) =>
    withRepository(cache, url, (repository) => {
      const files = repository.checkOut(repository.fetchRef("Head"));
      if (!moveFolder(files, into)) updateFolder(files, into);
    }),

  replaceFile(path, text) {
    const temporary = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    try {
      fs.writeFileSync(temporary, text, { flag: "wx", flush: true });
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  },
};
