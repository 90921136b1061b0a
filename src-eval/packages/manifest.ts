// Finds and evaluates `Nickel-pkg.ncl`.
import { host } from "../../src-common/host.js";
import { dirname, join, resolve } from "../../src-common/paths.js";
import { dataLeaf, type PlainForm, toPlain } from "../formats/data.js";
import {
  attempt,
  compareStrings,
  deferContract,
  EnumVariant,
  EvalError,
  forceDeep,
  forceRecord,
  forceString,
  Label,
  type Lazy,
  type NickelRecord,
  type Site,
  siteOf,
} from "../runtime/index.js";
import type { ErrorDetails } from "../runtime/errors.js";
import { packageModule } from "../stdlib/package.js";
import { PackageError } from "./errors.js";
import type { GitSpec, IndexId } from "./origins.js";
import { asFields, asGitSpec, asIndexId, asRequirement, asText, ShapeError } from "./shapes.js";
import type { Requirement } from "./versions.js";

export const MANIFEST_NAME = "Nickel-pkg.ncl";

type Wanted =
  | { kind: "Path"; path: string }
  | { kind: "Git"; spec: GitSpec }
  | { kind: "Index"; id: IndexId; requirement: Requirement };

export type Dependency = Wanted & { name: string; site: Site | undefined };

export interface Manifest {
  name: string;
  /** Sorted by name. */
  dependencies: Dependency[];
}

/** Gives a file's value, from an evaluator that has no packages. */
export type LoadFile = (path: string) => Lazy;

/** `'Tag value` becomes `{ Tag: value }`, as in a lock. */
const AS_JSON: PlainForm<unknown> = {
  forExport: false,
  array: (items) => items,
  record: (fields) => Object.fromEntries(fields),
  leaf(value, lazy, path, walk) {
    if (value instanceof EnumVariant) return { [value.name]: walk(value.arg) };
    const scalar = dataLeaf(value, lazy, path);
    return typeof scalar === "object" && scalar !== null ? String(scalar.numerator) : scalar;
  },
};

/** In `start`, or else in the nearest folder above it. */
export function findManifest(start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const path = join(folder, MANIFEST_NAME);
    if (host().files.stat(path)?.kind === "file") return path;
    if (dirname(folder) === folder) return undefined;
  }
}

export function declaredAt({ site }: Pick<Dependency, "site">): ErrorDetails {
  return { marks: [{ site, text: "declared here" }] };
}

function asWanted(data: unknown): Wanted {
  const { Path, Git, Index } = asFields(data);
  if (Path !== undefined) return { kind: "Path", path: asText(Path) };
  if (Git !== undefined) return { kind: "Git", spec: asGitSpec(Git) };
  const { package: id, version } = asFields(Index);
  return { kind: "Index", id: asIndexId(asFields(id).Github), requirement: asRequirement(version) };
}

function readDependency(name: string, value: Lazy): Dependency {
  const site = siteOf(value);
  try {
    return { ...asWanted(toPlain(value, AS_JSON)), name, site };
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    throw new PackageError(`the dependency \`${name}\` is invalid: ${error.message}`, declaredAt({ site }));
  }
}

function evaluateManifest(path: string, loadFile: LoadFile): NickelRecord {
  const value = attempt(() =>
    forceDeep(deferContract(packageModule.get("Manifest"), new Label(undefined), loadFile(path))),
  );
  if (!(value instanceof EvalError)) return forceRecord(value);
  const { message, detail, marks, notes } = value;
  throw new PackageError(`in the manifest ${path}: ${message}`, { detail, marks, notes });
}

export function readManifest(path: string, loadFile: LoadFile): Manifest {
  const manifest = evaluateManifest(path, loadFile);
  const dependencies = forceRecord(manifest.get("dependencies"));
  const names = dependencies.names().toSorted(compareStrings);
  return {
    name: forceString(manifest.get("name")),
    dependencies: names.map((name) => readDependency(name, dependencies.get(name))),
  };
}
