// Resolves one manifest, and keeps its lock up to date where that is allowed.
import { host } from "../../src-common/host.js";
import { dirname, join, resolve } from "../../src-common/paths.js";
import { causeOf } from "../../src-common/system-errors.js";
import { Cache, packageStore } from "./cache.js";
import { catching, PackageError } from "./errors.js";
import { buildGraph } from "./graph.js";
import { firstUnlocked, type Lock, LOCK_NAME, lockFor, lockText, readLock } from "./lock.js";
import type { Dependency, LoadFile } from "./manifest.js";
import type { PackageOptions } from "./options.js";
import type { Package } from "./package.js";

function writeLock(path: string, lock: Lock): void {
  const store = packageStore();
  try {
    store.replaceFile(path, lockText(lock));
  } catch (error) {
    throw new PackageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** With `afresh`, what the lock holds is not kept. */
export function resolveProject(
  manifestPath: string,
  options: PackageOptions,
  loadFile: LoadFile,
  afresh = false,
): Package {
  const { update } = options;
  const lockPath = join(dirname(manifestPath), LOCK_NAME);
  const wouldChange = (why: string): PackageError =>
    new PackageError(`${lockPath} would have to change, and --locked forbids that: ${why}`);
  const lock = afresh ? undefined : readLock(lockPath);
  const root = buildGraph(manifestPath, {
    cache: new Cache(options, resolve(dirname(manifestPath))),
    lock,
    loadFile,
    onUnlocked({ name }: Dependency) {
      if (update?.locked && !afresh) throw wouldChange(`it does not hold \`${name}\` as the manifest has it`);
    },
  });
  // A browser has no store, and so no place for a lock.
  if (update === undefined || host().load("packageStore") === undefined) return root;

  const wanted = lockFor(root);
  const existing = afresh ? catching(PackageError, () => readLock(lockPath)) : lock;
  const readable = existing instanceof PackageError ? undefined : existing;
  const names = firstUnlocked(wanted, readable);
  if (readable && (afresh ? lockText(readable) === lockText(wanted) : names === undefined)) return root;
  if (update.locked) {
    if (!readable) throw wouldChange(existing ? "it cannot be read" : "it does not exist");
    throw wouldChange(names ? `its entry for \`${names.join(".")}\` is out of date` : "it has entries to spare");
  }
  writeLock(lockPath, wanted);
  return root;
}
