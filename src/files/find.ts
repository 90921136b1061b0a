import { existsSync, lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import type { ConfigResolver, FileConfig } from "../core/config/index.js";
import { FormatError } from "../core/errors/index.js";
import type { LineRange } from "../core/ranges/lines.js";
import { PATTERN_SYNTAX } from "./paths.js";
import { requireRegularFile } from "./read.js";
import type { StagedFile } from "./staged.js";
import { errorCode, failure } from "./system-errors.js";
import type { Visitor } from "./walk.js";

export interface FoundFile {
  /** As the user would write it: a path from the command line, or one below it. */
  path: string;
  size: number;
  isLink?: boolean;
  /** Absent only beside an error. */
  config?: FileConfig;
  /** The lines to format. Absent for all. */
  lines?: LineRange[];
  /** What it held at the ref of --changed-since. Absent for a new file. */
  earlier?: Buffer;
  /** Its entry in git's index, which --staged formats in place of the working file. */
  staged?: StagedFile;
  /** Why the file cannot be formatted. */
  error?: FormatError;
  /** Named on the command line, but ignored by the configuration. */
  ignored?: boolean;
}

export type FileFilter = Pick<ConfigResolver, "resolve" | "ignoresFolder">;

const NO_MATCH = "no file has this name or matches it as a pattern, leaving aside what git ignores";

/** The files that `paths` name, hold or match, in order, each once however many names it has. */
export async function findFiles(paths: readonly string[], filter: FileFilter): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  function add(path: string, { identity, size, isLink, error, isFolder }: Entry, config?: FileConfig): void {
    const earlier = found.get(identity);
    // A file's own name is better than a link's: git applies a patch only to the former.
    if (isFolder || (earlier && (isLink || !earlier.isLink))) return;
    found.set(identity, { path, size, isLink, error, config });
  }
  const unreadableFolder: Visitor["unreadableFolder"] = (path, error) =>
    add(path, failed(path, failure("read the folder", error)));

  async function addFolder(root: string): Promise<void> {
    (await import("./walk.js")).walk(root, {
      skips: (folder) => filter.ignoresFolder(folder),
      visit(path, isLink) {
        const config = filter.resolve(path, isLink);
        if (config.isSource && !config.ignored) add(path, inspect(path), config);
      },
      unreadableFolder,
    });
  }

  /** Walks the fixed part of a pattern for what matches the rest. A match counts even if it is ignored. */
  async function addMatches(text: string): Promise<void> {
    const pattern = (await import("./path-pattern.js")).readPathPattern(text);
    const root = pattern.folder || ".";
    let hasMatched = false;
    const visitor: Visitor = {
      skips: (folder) => !pattern.mayMatchIn(folder),
      visit(path, isLink) {
        const config = pattern.covers(path) ? filter.resolve(path, isLink) : undefined;
        if (config === undefined || !(config.isSource || pattern.names(path))) return;
        hasMatched = true;
        if (!config.ignored) add(path, inspect(path), config);
      },
      unreadableFolder,
    };
    if (existsSync(root)) (await import("./walk.js")).walk(root, visitor);
    if (!hasMatched) add(text, failed(text, new FormatError(NO_MATCH)));
  }

  function addFile(path: string, entry: Entry): void {
    // Windows and macOS take a name in any letter case, so there the name on disk has to be looked up.
    const config = filter.resolve(path, entry.isLink || process.platform !== "linux");
    if (config.ignored) found.set(`path ${path}`, { path, size: 0, ignored: true, config });
    else add(path, entry, config);
  }

  for (const path of paths) {
    const entry = inspect(path);
    if (entry.isFolder) await addFolder(path);
    else if (entry.isMissing && PATTERN_SYNTAX.test(path)) await addMatches(path);
    else addFile(path, entry);
  }
  return [...found.values()];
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
