// What `import name` means. Nothing is looked for, read or fetched before the first such import.
import { host } from "../../src-common/host.js";
import { join, resolve } from "../../src-common/paths.js";
import type { PackageResolver } from "../load/loader.js";
import { EvalError, type Site } from "../runtime/index.js";
import { catching, NotOnDiskError, PackageError } from "./errors.js";
import { findManifest, type LoadFile, MANIFEST_NAME } from "./manifest.js";
import type { PackageOptions } from "./options.js";
import { everyPackage, isWithin, type Package } from "./package.js";
import { resolveProject } from "./project.js";

export type { PackageOptions };

function importError(name: string, { message, detail, marks, notes }: PackageError, site: Site): EvalError {
  return new EvalError(`cannot import the package \`${name}\`: ${message}`, {
    detail,
    marks: [{ site, text: "imported here" }, ...marks],
    notes,
  });
}

/** For the evaluator of manifests. */
export const NO_PACKAGES: PackageResolver = {
  mainFile(name, _folders, site) {
    throw importError(name, new PackageError("a manifest cannot use packages"), site);
  },
};

/** The innermost package that holds the folder. A file in no package belongs to the package that imported it. */
function ownerOf(folder: string, importer: Package, packages: readonly Package[]): Package {
  const { repository } = importer;
  // The cache may lie in the project's folder, which must not claim a fetched repository's shared files.
  const boundary = repository !== undefined && isWithin(folder, repository) ? repository : undefined;
  const holders = packages.filter(
    (one) => isWithin(folder, one.folder) && isWithin(one.folder, boundary ?? one.folder),
  );
  return holders.sort((left, right) => right.folder.length - left.folder.length).at(0) ?? importer;
}

export class Packages implements PackageResolver {
  /** By manifest, with the project's own package first. A failure is kept too, so that no fetch is tried twice. */
  private readonly projects = new Map<string, Package[] | PackageError>();

  constructor(
    private readonly options: PackageOptions,
    private readonly loadFile: LoadFile,
  ) {}

  mainFile(name: string, folders: readonly string[], site: Site): string {
    const found = catching(PackageError, () => this.findMainFile(name, folders));
    if (!(found instanceof PackageError)) return found;
    throw importError(name, found, site);
  }

  private findMainFile(name: string, folders: readonly string[]): string {
    const packages = this.packagesOf(this.manifestFor(folders[0]));
    const owner = folders.reduce((importer, folder) => ownerOf(resolve(folder), importer, packages), packages[0]);
    const target = owner.dependencies.get(name)?.target;
    if (target === undefined) {
      const known = [...owner.dependencies.keys()].sort().join(", ");
      throw new PackageError(`the package in ${owner.folder} has no such dependency`, {
        notes: [known ? `Its dependencies are ${known}.` : "It has no dependencies."],
      });
    }
    if (target instanceof NotOnDiskError) throw target;
    const path = join(target.folder, "main.ncl");
    if (host().files.stat(path)?.kind !== "file") throw new PackageError(`there is no file ${path}`);
    return path;
  }

  /** Resolves every dependency now, whether it is imported or not. With `afresh`, what the lock holds is not kept. */
  resolveAll(afresh: boolean): void {
    resolveProject(this.manifestFor("."), this.options, this.loadFile, afresh);
  }

  private manifestFor(folder: string): string {
    const { manifestPath, searchFrom = folder } = this.options;
    const path = manifestPath ?? findManifest(searchFrom) ?? findManifest(folder);
    if (path === undefined) throw new PackageError(`there is no ${MANIFEST_NAME} in ${resolve(folder)} or above it`);
    return path;
  }

  private packagesOf(manifestPath: string): Package[] {
    const resolveIt = (): Package[] => everyPackage(resolveProject(manifestPath, this.options, this.loadFile));
    const packages = this.projects.get(manifestPath) ?? catching(PackageError, resolveIt);
    this.projects.set(manifestPath, packages);
    if (packages instanceof PackageError) throw packages;
    return packages;
  }
}
