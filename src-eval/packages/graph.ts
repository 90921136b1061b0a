// Follows a manifest's dependencies, at any depth.
import { host } from "../../src-common/host.js";
import { dirname, isAbsolute, join, resolve } from "../../src-common/paths.js";
import type { Cache } from "./cache.js";
import { catching, NotOnDiskError, PackageError } from "./errors.js";
import { resolveFromIndex } from "./from-index.js";
import { type Lock, lockedTree } from "./lock.js";
import { declaredAt, type Dependency, type LoadFile, MANIFEST_NAME, readManifest } from "./manifest.js";
import { type GitOrigin, type GitSpec, isLocalPath, stepsWithin } from "./origins.js";
import { isWithin, type Link, type Package } from "./package.js";
import type { Demand } from "./solver.js";

export interface GraphOptions {
  cache: Cache;
  /** What it holds is kept, where it still fits. */
  lock: Lock | undefined;
  loadFile: LoadFile;
  /** Called before a git dependency that the lock does not hold is fetched. */
  onUnlocked(dependency: Dependency): void;
}

/** Where a package is: in a fetched repository, or at a path that starts from the project's folder unless absolute. */
type Place = { git: GitOrigin; repository: string } | { path: string };

/** Two places are one package if Nickel finds them spelled alike, even where other spellings lead to the same folder. */
function keyOf(place: Place): string {
  if ("path" in place) return JSON.stringify(join(place.path, "."));
  const { url, id, path } = place.git;
  return JSON.stringify([url, id, path.split("/").filter((step, index) => step !== "" && (step !== "." || !index))]);
}

function invalid(dependency: Dependency, fault: string): PackageError {
  return new PackageError(`the dependency \`${dependency.name}\` ${fault}`, declaredAt(dependency));
}

/** The project's own package, from which all others can be reached. */
export function buildGraph(manifestPath: string, { cache, lock, loadFile, onUnlocked }: GraphOptions): Package {
  const project = resolve(dirname(manifestPath));
  const packages = new Map<string, Package>();
  /** So that a branch that is named twice is fetched once, and cannot move in between. */
  const fetchedTrees = new Map<string, string>();
  const demands: (Demand & { setTarget(target: Link["target"]): void })[] = [];

  function pathPlace(parent: Place, path: string, dependency: Dependency): Place {
    if ("path" in parent) return { path: isAbsolute(path) ? join(path, ".") : join(parent.path, path, ".") };
    const steps = stepsWithin(path, parent.git.path);
    if (steps === undefined) throw invalid(dependency, `leads out of the repository ${parent.git.url}`);
    return { ...parent, git: { ...parent.git, path: steps.join("/") } };
  }

  function gitPlace(parent: Place, spec: GitSpec, dependency: Dependency): Place {
    let { url } = spec;
    if (isLocalPath(url) && !isAbsolute(url)) {
      if (!("path" in parent)) throw invalid(dependency, "has a relative URL, which a fetched package cannot have");
      if (parent.path !== ".") url = `${parent.path}/${url}`;
    }
    const source = JSON.stringify([url, spec.ref]);
    const tree = lockedTree(lock, url, spec);
    if (tree === undefined) onUnlocked(dependency);
    const location = isLocalPath(url) ? resolve(project, url) : url;
    const { id, folder } = cache.gitPackage(
      location,
      spec.ref,
      tree ?? fetchedTrees.get(source),
      declaredAt(dependency),
    );
    if (tree === undefined) fetchedTrees.set(source, id);
    return { git: { url, id, path: spec.path }, repository: folder };
  }

  function packageAt(place: Place, dependency: Dependency): Package {
    const origin = "path" in place ? "Path" : { Git: place.git };
    const known = packages.get(keyOf(place));
    // Nickel's lock has the spelling that was met last.
    if (known) return Object.assign(known, { origin });
    const repository = "path" in place ? undefined : place.repository;
    const folder = "path" in place ? resolve(project, place.path) : resolve(place.repository, place.git.path);
    const { files } = host();
    if (repository !== undefined && !isWithin(files.realPath(folder), files.realPath(repository))) {
      throw invalid(dependency, "leads out of its repository, through a symbolic link");
    }
    const manifest = join(folder, MANIFEST_NAME);
    if (files.stat(manifest)?.kind !== "file") throw invalid(dependency, `is no package: there is no file ${manifest}`);
    const added: Package = { folder, repository, origin, dependencies: new Map() };
    packages.set(keyOf(place), added);
    return withDependencies(added, place, manifest);
  }

  function withDependencies(owner: Package, place: Place, path: string): Package {
    const manifest = readManifest(path, loadFile);
    for (const dependency of manifest.dependencies) {
      const { name } = dependency;
      if (dependency.kind === "Path") {
        owner.dependencies.set(name, { target: packageAt(pathPlace(place, dependency.path, dependency), dependency) });
      } else if (dependency.kind === "Git") {
        const { spec } = dependency;
        const target = catching(NotOnDiskError, () => packageAt(gitPlace(place, spec, dependency), dependency));
        owner.dependencies.set(name, { target, spec });
      } else {
        const setTarget = (target: Link["target"]): void => void owner.dependencies.set(name, { target });
        demands.push({ ...dependency, by: `\`${manifest.name}\``, setTarget });
      }
    }
    return owner;
  }

  const root = withDependencies(
    { folder: project, origin: "Path", dependencies: new Map() },
    { path: "." },
    manifestPath,
  );
  if (demands.length > 0) {
    const packageFor = resolveFromIndex(demands, lock, cache);
    for (const demand of demands) demand.setTarget(packageFor(demand));
  }
  return root;
}
