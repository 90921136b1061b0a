// A path such as "src/**/*.ncl" that reaches the command unexpanded, as it does from Windows shells.
import { existsSync } from "node:fs";
import { sep } from "node:path";
import picomatch from "picomatch";
import { PATTERN_SYNTAX } from "./paths.js";

/** picomatch would give these a meaning, but they are ordinary in file names. */
const REGEX_SYNTAX = /(?<!\\)[()|+"]/g;

/** The tests take paths as a walk of `folder` gives them. */
export interface PathPattern {
  /** The part before the first wildcard: empty, or ending in a separator. */
  folder: string;
  /** Whether the pattern matches the path, or a folder that it lies in. */
  covers(path: string): boolean;
  /** Whether the pattern spells out how the file's name ends, as `*.nickel` does and `src/*` does not. */
  names(path: string): boolean;
  mayMatchIn(folder: string): boolean;
}

export function readPathPattern(text: string): PathPattern {
  const withSlashes = (path: string): string => path.replaceAll(sep, "/");
  const steps = withSlashes(text).split("/");
  let folder = "";
  while (steps.length > 1 && (!PATTERN_SYNTAX.test(steps[0]) || existsSync(folder + steps[0]))) {
    folder += steps.shift() + sep;
  }
  if (folder === `.${sep}`) folder = "";
  const glob = steps.join("/").replace(REGEX_SYNTAX, "\\$&");
  const options = { dot: true, nonegate: true };
  const [matches, holds] = [picomatch(glob, options), picomatch(`${glob.replace(/\/$/, "")}/**/*`, options)];
  const below = (path: string): string => withSlashes(path.slice(folder.length));
  const covers = (path: string): boolean => matches(below(path)) || holds(below(path));
  return {
    folder,
    covers,
    names: (path) => !glob.endsWith("*") && matches(below(path)),
    mayMatchIn: (path) => glob.includes("**") || below(path).split("/").length < steps.length || covers(`${path}/any`),
  };
}
