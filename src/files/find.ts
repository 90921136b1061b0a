import { existsSync, lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { FormatError } from "../errors/index.js";
import type { LineRange } from "../ranges/lines.js";
import { PATTERN_SYNTAX } from "./paths.js";
import { requireRegularFile } from "./read.js";
import { errorCode, failure } from "./system-errors.js";
import type { Visitor } from "./walk.js";

export interface FoundFile {
  /** As the user would write it: a path from the command line, or one below it. */
  path: string;
  size: number;
  isLink?: boolean;
  /** The lines to format. Absent for all. */
  lines?: LineRange[];
  /** Why the file cannot be formatted. */
  error?: FormatError;
  /** Named on the command line, but ignored by the configuration. */
  ignored?: boolean;
}

export interface FileFilter {
  /** `isSource` says whether a file met in a folder is one to format. */
  resolve(path: string, mayBeLink?: boolean): { isSource: boolean; ignored: boolean };
  ignoresFolder(path: string): boolean;
}

/** The files that `paths` name, hold or match, in order, each once however many names it has. */
export async function findFiles(paths: readonly string[], filter: FileFilter): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  const add = (path: string, entry: Entry): void => {
    const earlier = found.get(entry.identity);
    // A file's own name is better than a link's: git applies a patch only to the former.
    if (earlier && (entry.isLink || !earlier.isLink)) return;
    found.set(entry.identity, { path, size: entry.size, isLink: entry.isLink, error: entry.error });
  };
  const visitor: Visitor = {
    wants(path, isLink) {
      const { isSource, ignored } = filter.resolve(path, isLink);
      return isSource && !ignored;
    },
    skips: (folder) => filter.ignoresFolder(folder),
    visit(path) {
      const entry = inspect(path);
      if (!entry.isFolder) add(path, entry);
    },
    unreadableFolder: (path, error) => add(path, failed(path, failure("read the folder", error))),
  };
  for (const path of paths) {
    const entry = inspect(path);
    if (entry.isFolder) (await import("./walk.js")).walk(path, visitor);
    else if (entry.isMissing && PATTERN_SYNTAX.test(path)) {
      if (!(await walkPattern(path, filter, visitor))) add(path, failed(path, new FormatError(NO_MATCH)));
    } else if (filter.resolve(path, entry.isLink).ignored) found.set(`path ${path}`, { path, size: 0, ignored: true });
    else add(path, entry);
  }
  return [...found.values()];
}

const NO_MATCH = "no file has this name or matches it as a pattern, leaving aside what git ignores";

/** Walks the fixed part of a pattern for what matches the rest. Returns whether anything did, even if it is ignored. */
async function walkPattern(text: string, filter: FileFilter, visitor: Visitor): Promise<boolean> {
  const pattern = (await import("./path-pattern.js")).readPathPattern(text);
  const root = pattern.folder || ".";
  if (!existsSync(root)) return false;
  let hasMatched = false;
  (await import("./walk.js")).walk(root, {
    ...visitor,
    skips: (folder) => !pattern.mayMatchIn(folder),
    wants(path, isLink) {
      if (!pattern.covers(path)) return false;
      const { isSource, ignored } = filter.resolve(path, isLink);
      if (!isSource && !pattern.names(path)) return false;
      hasMatched = true;
      return !ignored;
    },
  });
  return hasMatched;
}

interface Entry {
  /** The same for every name of one file. */
  identity: string;
  size: number;
  isFolder?: boolean;
  isLink?: boolean;
  isMissing?: boolean;
  error?: FormatError;
}

function inspect(path: string): Entry {
  let isLink = false;
  try {
    let stats = lstatSync(path);
    isLink = stats.isSymbolicLink();
    if (isLink) stats = statSync(path);
    if (stats.isDirectory()) return { identity: path, size: 0, isFolder: true };
    requireRegularFile(stats, path);
    return { identity: identityOf(path, stats), size: stats.size, isLink };
  } catch (error) {
    const cause = errorCode(error) === "ENOENT" ? whyMissing(path, isLink) : undefined;
    const reason = cause ? new FormatError(`cannot read the file: ${cause}`) : failure("read the file", error);
    return { ...failed(path, reason), isMissing: !isLink && errorCode(error) === "ENOENT" };
  }
}

function whyMissing(path: string, isLink: boolean): string | undefined {
  if (isLink) return "it is a dangling symbolic link, whose target does not exist";
  // Node reads such a name with replacement characters, and then cannot open it.
  return path.includes("\ufffd") ? "its name is not valid UTF-8" : undefined;
}

function failed(path: string, error: FormatError): Entry {
  return { identity: `path ${path}`, size: 0, error };
}

/** Some network drives number every file 0, and Windows has numbers too large to hold exactly. */
function identityOf(path: string, { dev, ino }: Stats): string {
  return ino > 0 && Number.isSafeInteger(ino) ? `${dev} ${ino}` : `file ${realpathSync.native(path)}`;
}
