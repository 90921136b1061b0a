import { isAbsolute, relative, sep } from "node:path";

/** Whether `path` is `folder` or lies below it, going by their names alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** What makes a path that does not exist a pattern. */
export const PATTERN_SYNTAX = /[*?[{]/;
