import { isAbsolute, relative, sep } from "node:path";

export { printable, printableJson, printableLines } from "../../src-common/printable.js";

/** Relative to the working folder if the path is inside it. */
export function shortPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const fromHere = relative(process.cwd(), path);
  return fromHere === "" || fromHere.startsWith(`..${sep}`) || isAbsolute(fromHere) ? path : fromHere;
}

/** A relative path with forward slashes, as git and GitHub write them. */
export function portablePath(path: string, base: string = process.cwd()): string {
  return relative(base, path).replaceAll(sep, "/");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
