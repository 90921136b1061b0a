import type { Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { FileKind, Files } from "../../../src-common/host.js";

// Importing node:fs into an ES module would load its streams and promises too.
const fs = process.getBuiltinModule("node:fs");

export function kindOf(stats: Stats): FileKind {
  if (stats.isFile()) return "file";
  return stats.isDirectory() ? "folder" : stats.isFIFO() ? "pipe" : stats.isSocket() ? "socket" : "device";
}

function orElse<Result>(fallback: Result, call: () => Result): Result {
  try {
    return call();
  } catch {
    return fallback;
  }
}

function realPath(path: string): string {
  const real = orElse(undefined, () => fs.realpathSync.native(path));
  if (real !== undefined) return real;
  const folder = dirname(path);
  return folder === path ? path : join(realPath(folder), basename(path));
}

export const nodeFiles: Files = {
  stat(path) {
    const stats = orElse(undefined, () => fs.statSync(path, { throwIfNoEntry: false }));
    return stats && { kind: kindOf(stats), size: stats.size };
  },
  read: (path) => fs.readFileSync(path),
  list: (folder) => orElse([], () => fs.readdirSync(folder)),
  realPath,
};
