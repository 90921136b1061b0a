// The index: a file for each published package, with a line of JSON for each of its versions.
import { host } from "../../src-common/host.js";
import { join } from "../../src-common/paths.js";
import { readText } from "../load/files.js";
import { compareStrings } from "../runtime/index.js";
import { PackageError } from "./errors.js";
import type { IndexId } from "./origins.js";
import { asFields, asHash, asIndexId, asMap, asRequirement, asVersion, parseJson, ShapeError } from "./shapes.js";
import { compareVersions, type Requirement, type Version } from "./versions.js";

export interface Need {
  id: IndexId;
  requirement: Requirement;
}

/** One version of one package. */
export interface Release {
  id: IndexId;
  version: Version;
  tree: string;
  /** Sorted by name. */
  dependencies: Map<string, Need>;
}

/** Gives the releases of a package, lowest first. */
export type Index = (id: IndexId) => Release[];

/** An id stands under `github`, or beside `"type": "github"` as in a lock. */
function githubPart(data: unknown): unknown {
  return asFields(data).github ?? data;
}

function asNeed(data: unknown): Need {
  const { id = data, req } = asFields(data);
  return { id: asIndexId(githubPart(id)), requirement: asRequirement(req) };
}

function readReleases(path: string, id: IndexId): Release[] {
  if (host().files.stat(path)?.kind !== "file") return [];
  const lines = readText(path, "Json").split("\n");
  const releases = lines.flatMap((line, index) => {
    if (line.trim() === "") return [];
    try {
      const entry = asFields(parseJson(line));
      const needs = [...asMap(entry.dependencies ?? {}, asNeed)].sort(([a], [b]) => compareStrings(a, b));
      const tree = asHash(asFields(githubPart(entry.id)).commit);
      return { id, version: asVersion(entry.version), tree, dependencies: new Map(needs) };
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      throw new PackageError(`cannot read line ${index + 1} of ${path}: ${error.message}`);
    }
  });
  return releases.sort((left, right) => compareVersions(left.version, right.version));
}

/** A package in a subfolder has `%@` for each slash, so a `%` of its own is doubled. */
function fileNameOf({ name, path }: IndexId): string {
  return path === "" ? name : `${name}/${path}`.replaceAll("%", "%%").replaceAll("/", "%@");
}

export function openIndex(folder: string): Index {
  const byPath = new Map<string, Release[]>();
  return (id) => {
    const path = join(folder, "github", id.org, fileNameOf(id));
    if (!byPath.has(path)) byPath.set(path, readReleases(path, id));
    return byPath.get(path)!;
  };
}
