// The graph of packages that a manifest leads to.
import { host } from "../../src-common/host.js";
import { isAbsolute, relative } from "../../src-common/paths.js";
import { NotOnDiskError } from "./errors.js";
import type { GitSpec, Origin } from "./origins.js";

export interface Package {
  /** Absolute. It holds `main.ncl`. */
  folder: string;
  /** The folder of the whole repository in the cache, if the package was fetched. */
  repository?: string | undefined;
  origin: Origin;
  /** By the name that this package imports them under. */
  dependencies: Map<string, Link>;
}

export interface Link {
  /** In formatting, a package that is missing is an error only for those who import it. */
  target: Package | NotOnDiskError;
  spec?: GitSpec;
}

/** All that can be reached from `root`, which comes first. */
export function everyPackage(root: Package): Package[] {
  const found = new Set([root]);
  for (const { dependencies } of found) {
    for (const { target } of dependencies.values()) if (!(target instanceof NotOnDiskError)) found.add(target);
  }
  return [...found];
}

/** Both are absolute. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(host().paths.sep)[0] !== "..";
}
