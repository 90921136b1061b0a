// Turns what the manifests need from the index into packages.
import { host } from "../../src-common/host.js";
import { join } from "../../src-common/paths.js";
import type { Cache } from "./cache.js";
import { catching, NotOnDiskError, PackageError } from "./errors.js";
import type { Lock } from "./lock.js";
import type { Link, Package } from "./package.js";
import { type Need, openIndex, type Release } from "./package-index.js";
import { type Choices, type Demand, releaseText, type Slot, slotFor, solve } from "./solver.js";

/** The index is fetched again unless the lock settles every version. */
function choose(demands: readonly Demand[], lock: Lock | undefined, cache: Cache): Choices {
  const locked = new Set<string>();
  for (const { precise } of lock?.packages.values() ?? []) {
    if (precise !== "Path" && "Index" in precise) locked.add(releaseText(precise.Index));
  }
  const isLocked = (release: Release): boolean => locked.has(releaseText(release));
  const fromDisk = (): Choices => solve(demands, openIndex(cache.indexFolder), isLocked);
  const first = catching(PackageError, fromDisk);
  if (!(first instanceof PackageError) && (!cache.mayFetch || [...first.values()].every(isLocked))) return first;
  if (cache.mayFetch) {
    cache.refreshIndex();
    return fromDisk();
  }
  if (cache.isOffline && host().files.stat(cache.indexFolder)) throw first;
  throw cache.notOnDisk("the package index", {});
}

/** Gives the package for each of the demands. */
export function resolveFromIndex(
  demands: readonly Demand[],
  lock: Lock | undefined,
  cache: Cache,
): (need: Need) => Link["target"] {
  const choices = catching(NotOnDiskError, () => choose(demands, lock, cache));
  if (choices instanceof NotOnDiskError) return () => choices;
  const packages = new Map<Slot, Package>();

  const packageFor = (need: Need): Link["target"] =>
    packages.get(slotFor(need)) ?? catching(NotOnDiskError, () => add(slotFor(need), choices.get(slotFor(need))!));

  function add(slot: Slot, release: Release): Package {
    const { id, version, tree } = release;
    const repository = cache.indexPackage(id, tree, releaseText(release));
    const origin = { Index: { id, version } };
    const added: Package = { folder: join(repository, id.path), repository, origin, dependencies: new Map() };
    packages.set(slot, added);
    for (const [name, need] of release.dependencies) added.dependencies.set(name, { target: packageFor(need) });
    return added;
  }

  return packageFor;
}
