// `Nickel-pkg.lock`, read and written as Nickel does.
import { host } from "../../src-common/host.js";
import { readText } from "../load/files.js";
import { compareStrings } from "../runtime/index.js";
import { NotOnDiskError, PackageError } from "./errors.js";
import type { GitSpec, Origin } from "./origins.js";
import type { Package } from "./package.js";
import { asFields, asGitSpec, asHash, asIndexId, asMap, asText, asVersion, parseJson, ShapeError } from "./shapes.js";

export const LOCK_NAME = "Nickel-pkg.lock";

/** By the name that is imported. `name` is that of an entry of the lock's `packages`. */
type LockedLinks = Map<string, { name: string; spec?: GitSpec | undefined }>;

export interface Lock {
  dependencies: LockedLinks;
  packages: Map<string, { precise: Origin; dependencies: LockedLinks }>;
}

function asLinks(data: unknown): LockedLinks {
  return asMap(data, (link) => {
    const { name, spec } = asFields(link);
    return { name: asText(name), spec: spec ? asGitSpec(spec) : undefined };
  });
}

function asOrigin(data: unknown): Origin {
  if (data === "Path") return data;
  const { Git, Index } = asFields(data);
  const { url, id, path, version } = asFields(Git ?? Index);
  if (Git === undefined) return { Index: { id: asIndexId(id), version: asVersion(version) } };
  return { Git: { url: asText(url), id: asHash(id), path: asText(path) } };
}

/** Undefined if there is none. Nickel replaces a lock that it cannot read, and so loses every version in it. */
export function readLock(path: string): Lock | undefined {
  const kind = host().files.stat(path)?.kind;
  if (kind === undefined) return undefined;
  if (kind !== "file") throw new PackageError(`cannot read ${path}: it is a ${kind}`);
  try {
    const { dependencies, packages } = asFields(parseJson(readText(path, "Json")));
    return {
      dependencies: asLinks(dependencies),
      packages: asMap(packages, (entry) => ({
        precise: asOrigin(asFields(entry).precise),
        dependencies: asLinks(asFields(entry).dependencies),
      })),
    };
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    throw new PackageError(
      `cannot read ${path}: ${error.message}. Mend it, or replace it with \`ncl-eval package lock\``,
    );
  }
}

/**
 * A package is named as it is first met, and a later one under the same name gets a number. Nickel's order is depth
 * first, except that below the project all of a package's dependencies are named before any of them is entered.
 */
export function lockFor(root: Package): Lock {
  const entryNames = new Map<Package, string>();
  const namesakes = new Map<string, Package[]>();
  const links = new Map<Package, LockedLinks>();

  function entryName(target: Package, name: string): string {
    if (!entryNames.has(target)) {
      const earlier = namesakes.get(name) ?? [];
      entryNames.set(target, earlier.length > 0 ? `${name} ${earlier.length}` : name);
      namesakes.set(name, [...earlier, target]);
    }
    return entryNames.get(target)!;
  }

  function enter(owner: Package): void {
    if (links.has(owner)) return;
    const own: LockedLinks = new Map();
    links.set(owner, own);
    const targets = [...owner.dependencies.keys()].sort(compareStrings).map((name) => {
      const { target, spec } = owner.dependencies.get(name)!;
      if (target instanceof NotOnDiskError) throw target;
      own.set(name, { name: entryName(target, name), spec });
      if (owner === root) enter(target);
      return target;
    });
    targets.forEach(enter);
  }

  enter(root);
  const dependencies = links.get(root)!;
  const sorted = [...namesakes.keys()].sort(compareStrings).flatMap((name) => namesakes.get(name)!);
  return {
    dependencies,
    packages: new Map(
      sorted.map((entry) => [entryNames.get(entry)!, { precise: entry.origin, dependencies: links.get(entry)! }]),
    ),
  };
}

function originData(origin: Origin): unknown {
  if (origin === "Path" || "Git" in origin) return origin;
  const { id, version } = origin.Index;
  return { Index: { id: { type: "github", ...id, path: id.path || undefined }, version } };
}

export function lockText({ dependencies, packages }: Lock): string {
  const entries = [...packages].map(([name, entry]) => [
    name,
    { precise: originData(entry.precise), dependencies: Object.fromEntries(entry.dependencies) },
  ]);
  return JSON.stringify(
    { dependencies: Object.fromEntries(dependencies), packages: Object.fromEntries(entries) },
    null,
    2,
  );
}

/**
 * The names that lead to the first dependency that `wanted` has and `lock` lacks or has otherwise. As in Nickel, what
 * `lock` holds beyond those does not make it stale.
 */
export function firstUnlocked(wanted: Lock, lock: Lock | undefined): string[] | undefined {
  const isSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);
  const compared = new Set<string>();
  const pending = [{ names: [] as string[], links: wanted.dependencies, locked: lock?.dependencies }];
  for (const { names, links, locked } of pending) {
    for (const [name, link] of links) {
      const lockedLink = locked?.get(name);
      const entry = wanted.packages.get(link.name)!;
      const lockedEntry = lockedLink && lock?.packages.get(lockedLink.name);
      if (!lockedEntry || !isSame(link.spec, lockedLink.spec) || !isSame(entry.precise, lockedEntry.precise)) {
        return [...names, name];
      }
      const pair = JSON.stringify([link.name, lockedLink.name]);
      if (compared.has(pair)) continue;
      compared.add(pair);
      pending.push({ names: [...names, name], links: entry.dependencies, locked: lockedEntry.dependencies });
    }
  }
  return undefined;
}

/** The tree that the lock holds for a git dependency. `url` is the spec's, as seen from the project's folder. */
export function lockedTree(lock: Lock | undefined, url: string, spec: GitSpec): string | undefined {
  for (const { dependencies } of lock ? [lock, ...lock.packages.values()] : []) {
    for (const link of dependencies.values()) {
      const origin = lock?.packages.get(link.name)?.precise;
      const isSameSpec = JSON.stringify(link.spec) === JSON.stringify(spec);
      if (isSameSpec && typeof origin === "object" && "Git" in origin && origin.Git.url === url) return origin.Git.id;
    }
  }
  return undefined;
}
