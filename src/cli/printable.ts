import { isAbsolute, relative, sep } from "node:path";
import { host } from "../../src-common/host.js";
import { isInside } from "../files/paths.js";

export { printable, printableJson, printableLines } from "../../src-common/printable.js";

/** Relative to the working folder if the path is inside it. */
export function shortPath(path: string): string {
  return (isAbsolute(path) && isInside(".", path) && relative(".", path)) || path;
}

/** A path as git and GitHub know it: relative, with forward slashes, and past any symbolic link. */
export function portableRealPath(path: string, base = "."): string {
  const { realPath } = host().files;
  return relative(realPath(base), realPath(path)).replaceAll(sep, "/");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
