import { isAbsolute, relative, sep } from "node:path";
import { host } from "../../src-common/host.js";
import { isInside } from "../files/paths.js";

export { printable, printableJson, printableLines } from "../../src-common/printable.js";

/** Relative to the working folder if the path is inside it. */
export function shortPath(path: string): string {
  return (isAbsolute(path) && isInside(".", path) && relative(".", path)) || path;
}

/** A relative path with forward slashes. */
export function portablePath(path: string, base: string): string {
  return relative(base, path).replaceAll(sep, "/");
}

/** The same past any symbolic link, as git and GitHub know the file. */
export function portableRealPath(path: string, base = "."): string {
  const { realPath } = host().files;
  return portablePath(realPath(path), realPath(base));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
