// Checks the data that a manifest, a lock and the index have in common. None of it can be trusted, and parts of it
// become file names and git's arguments.
import { type GitRef, type GitSpec, type IndexId, stepsWithin } from "./origins.js";
import type { Requirement, Version } from "./versions.js";

/** Says what was expected. The caller adds where. */
export class ShapeError extends Error {}

export type Fields = Partial<Record<string, unknown>>;

const PRE_RELEASE = /^((0|[1-9]\d*|\d*[a-z-][\da-z-]*)(\.(?!$)|$))*$/i;
const LONGEST_PRE_RELEASE = 200;
const GITHUB_NAME = /^(?!\.\.?$)[\w.-]+$/;

export function expected(what: string, found: unknown): never {
  throw new ShapeError(`expected ${what}, found ${JSON.stringify(found)?.slice(0, 80) ?? "nothing"}`);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new ShapeError(/^<{7}/m.test(text) ? "it holds a merge conflict" : "it is not valid JSON");
  }
}

export function asFields(data: unknown): Fields {
  return typeof data === "object" && data !== null && !Array.isArray(data) ? data : expected("an object", data);
}

export function asMap<Item>(data: unknown, asItem: (item: unknown) => Item): Map<string, Item> {
  return new Map(Object.entries(asFields(data)).map(([name, item]) => [name, asItem(item)]));
}

export function asText(data: unknown, what = "a string", pattern = /^/): string {
  return typeof data === "string" && pattern.test(data) ? data : expected(what, data);
}

export function asHash(data: unknown): string {
  return asText(data, "a hash of 40 hexadecimal digits", /^[\da-f]{40}$/);
}

function asCount(data: unknown): number {
  return Number.isSafeInteger(data) && Number(data) >= 0 ? Number(data) : expected("a version's number", data);
}

export function asVersion(data: unknown): Version {
  const { major, minor, patch, pre = "" } = asFields(data);
  if (asText(pre).length > LONGEST_PRE_RELEASE) expected("a shorter name for a prerelease", pre);
  return {
    major: asCount(major),
    minor: asCount(minor ?? 0),
    patch: asCount(patch ?? 0),
    pre: asText(pre, "the name of a prerelease", PRE_RELEASE),
  };
}

export function asRequirement(data: unknown): Requirement {
  const { Exact, Compatible } = asFields(data);
  return { isExact: Exact !== undefined, version: asVersion(Exact ?? Compatible) };
}

export function asIndexId(data: unknown): IndexId {
  const { org, name, path } = asFields(data);
  const steps = stepsWithin(asText(path ?? "")) ?? expected("a folder inside the repository", path);
  return {
    org: asText(org, "the name of an organization", GITHUB_NAME),
    name: asText(name, "the name of a repository", GITHUB_NAME),
    path: steps.join("/"),
  };
}

function asRef(data: unknown): GitRef {
  if (data === "Head") return data;
  const { Branch, Tag, Commit } = asFields(data);
  if (Branch !== undefined) return { Branch: asText(Branch) };
  return Tag !== undefined ? { Tag: asText(Tag) } : { Commit: asHash(Commit) };
}

export function asGitSpec(data: unknown): GitSpec {
  const { url, ref = "Head", path = "" } = asFields(data);
  if (stepsWithin(asText(path)) === undefined) expected("a folder inside the repository", path);
  // Nickel writes the scheme in lower case.
  const lowered = asText(url).replace(/^[a-z+]+:\/\//i, (scheme) => scheme.toLowerCase());
  return { url: lowered, ref: asRef(ref), path: asText(path) };
}
