// Where packages come from: as a manifest asks for them, and as a lock pins them down.
import type { Version } from "./versions.js";

export type GitRef = "Head" | { Branch: string } | { Tag: string } | { Commit: string };

/** A git dependency as it was written. `path` is the package's folder in the repository, and empty for its top. */
export interface GitSpec {
  url: string;
  ref: GitRef;
  path: string;
}

/** A package's name in the index. */
export interface IndexId {
  org: string;
  name: string;
  path: string;
}

/** `id` is the hash of the repository's tree, not of a commit. */
export interface GitOrigin {
  url: string;
  id: string;
  path: string;
}

/** What a lock calls `precise`. It does not say which folder a path dependency is. */
export type Origin = "Path" | { Git: GitOrigin } | { Index: { id: IndexId; version: Version } };

export function indexIdText({ org, name, path }: IndexId): string {
  return `github:${org}/${name}${path && `/${path}`}`;
}

export function gitText(url: string, ref: GitRef): string {
  if (ref === "Head") return url;
  const [[kind, name]] = Object.entries(ref);
  return `${url} (${kind.toLowerCase()} ${name})`;
}

/** The steps of a path in a repository, after those of `from`. Undefined if it leads out of the repository. */
export function stepsWithin(path: string, from = ""): string[] | undefined {
  if (/^([/\\]|[a-z]:)/i.test(path)) return undefined;
  const steps: string[] = [];
  for (const step of `${from}/${path}`.split(/[/\\]/)) {
    if (step === ".." && steps.pop() === undefined) return undefined;
    if (!["", ".", ".."].includes(step)) steps.push(step);
  }
  return steps;
}

/** Whether git takes the URL for a folder on this machine. It takes `host:path` for one that is reached by ssh. */
export function isLocalPath(url: string): boolean {
  return !/^[^/\\]{2,}:/.test(url);
}
