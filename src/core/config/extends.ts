// Follows `extends`. Only files are read: a package's own code, its `main` and its `exports` play no part.
import { host } from "../../../src-common/host.js";
import { dirname, isAbsolute, join, relative, resolve } from "../../../src-common/paths.js";
import { inside, nearestFile, problem, type Spot } from "./checks.js";
import { configFileIn } from "./find.js";
import { type CheckedConfig, readConfig } from "./read.js";

export interface Part extends CheckedConfig {
  /** The folder that its patterns are relative to. */
  patternBase: string;
}

const EXPLICIT_PATH = /^\.\.?([/\\]|$)/;
const IN_PACKAGE = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/s;

/**
 * All that `own` extends, directly or not, and then `own`: the weakest first. A file that is reached twice counts
 * once, in its later place.
 *
 * An extended file shares the pattern base of the file that names it, unless it is the configuration of a folder above
 * `own`: its patterns were written for that folder, and keep their meaning.
 */
export function withExtended(own: Part): Part[] {
  if (own.config.extends === undefined) return [own];
  const base = own.patternBase;
  const above = configurationsAbove(base);
  const strongestFirst: Part[] = [];
  const seen = new Set<string>();

  /** `chain` holds the real paths of the files that led here, with that of this part last. */
  function visit(part: Part, folder: string, chain: string[]): void {
    strongestFirst.push(part);
    const top: Spot = { document: part.document, base: folder, path: ["extends"] };
    for (const [index, name] of [...[part.config.extends ?? []].flat().entries()].reverse()) {
      const spot = inside(top, index);
      const file = locate(name, spot);
      const real = host().files.realPath(file);
      if (chain.includes(real)) {
        const cycle = [...chain.slice(chain.indexOf(real)), real].map((step) => relative(base, step));
        throw problem(spot, `the configurations extend each other in a cycle: ${cycle.join(" → ")}.`);
      }
      if (seen.has(real)) continue;
      seen.add(real);
      visit({ ...readConfig(file), patternBase: above.get(real) ?? part.patternBase }, dirname(file), [...chain, real]);
    }
  }

  visit(own, base, own.document.file === undefined ? [] : [host().files.realPath(own.document.file)]);
  return strongestFirst.reverse();
}

/** The folders above `start` that have a configuration, by the real path of that file. */
function configurationsAbove(start: string): Map<string, string> {
  const folders = new Map<string, string>();
  for (let folder = start; dirname(folder) !== folder;) {
    folder = dirname(folder);
    const file = configFileIn(folder);
    const real = file && host().files.realPath(file);
    if (real && !folders.has(real)) folders.set(real, folder);
  }
  return folders;
}

/** A name that is not clearly a path is a file beside the configuration if there is one, and otherwise a package. */
function locate(name: string, spot: Spot): string {
  const path = resolve(spot.base, name);
  const isPath = EXPLICIT_PATH.test(name) || isAbsolute(name) || host().files.stat(path)?.kind === "file";
  if (isPath) return configurationAt(path, name, spot);
  const [, packageName = name, inPackage = ""] = IN_PACKAGE.exec(name) ?? [];
  const packageFolder = findPackage(packageName, spot.base);
  if (packageFolder !== undefined) return configurationAt(join(packageFolder, inPackage), name, spot);
  const nearest = host().files.stat(path) ? `./${name}` : nearestFile(name, path);
  const hint = nearest === undefined ? " Is the package installed?" : ` Did you mean "${nearest}"?`;
  throw problem(spot, `cannot extend "${name}": there is no such file, and no npm package "${packageName}".${hint}`);
}

/** A folder stands for the configuration in it. */
function configurationAt(path: string, name: string, spot: Spot): string {
  const kind = host().files.stat(path)?.kind;
  const file = kind === "folder" ? configFileIn(path) : kind && path;
  if (file !== undefined) return file;
  if (kind === "folder") {
    throw problem(spot, `cannot extend "${name}": ${path} has no .ncl-fmtrc, and no "ncl-fmt" key in a package.json.`);
  }
  const nearest = nearestFile(name, path);
  const hint = nearest === undefined || nearest === name ? "" : ` Did you mean "${nearest}"?`;
  throw problem(spot, `cannot extend "${name}": there is no such file.${hint}`);
}

/** By real paths, as Node does it: pnpm puts a package's dependencies beside the target of its link. */
function findPackage(name: string, from: string): string | undefined {
  const { files, findPackageElsewhere } = host();
  for (let folder = files.realPath(from); ; folder = dirname(folder)) {
    const candidate = join(folder, "node_modules", name);
    if (files.stat(candidate)?.kind === "folder") return files.realPath(candidate);
    if (dirname(folder) === folder) return findPackageElsewhere?.(name, from);
  }
}
