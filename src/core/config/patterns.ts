// The glob patterns of `ignore` and `overrides`.
import { host } from "../../../src-common/host.js";
import { relative } from "../../../src-common/paths.js";

/** Tests an absolute path. */
export type PathTest = (path: string) => boolean;

/** Patterns, and the folder that they are relative to. */
export interface PatternList {
  patterns: readonly string[];
  base: string;
}

const LEADING_PARENTS = /^(\.\.\/)+/;
/** picomatch would give these a meaning, but they are ordinary in file names. */
const REGEX_SYNTAX = /(?<!\\)[()|+"]/g;

/** Tests a path that is relative to the pattern's folder and has forward slashes. */
function compile(pattern: string): (name: string) => boolean {
  const glob = pattern.replace(/\/+$/, "").replace(REGEX_SYNTAX, "\\$&");
  const isAnchored = glob.includes("/") && !glob.startsWith("**/");
  const whole = isAnchored ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  const matches = host().load("picomatch")([whole, `${whole}/**`], { dot: true, nonegate: true });
  // With --config, a file can lie outside the configuration's folder, and ** never matches "..".
  return isAnchored ? (path) => matches(path) : (path) => matches(path.replace(LEADING_PARENTS, ""));
}

/**
 * As in .gitignore, a pattern without a slash matches at any depth, a folder stands for all that is in it,
 * `!` takes files back, and the last pattern that matches decides.
 */
export function matcherOf(lists: readonly PatternList[]): PathTest {
  const lastFirst = lists
    .filter(({ patterns }) => patterns.length > 0)
    .reverse()
    .map(({ patterns, base }) => ({
      base,
      tests: patterns.map((pattern) => {
        const includes = !pattern.startsWith("!");
        return { includes, matches: compile(includes ? pattern : pattern.slice(1)) };
      }),
    }));
  return (path) => {
    for (const { base, tests } of lastFirst) {
      const name = relativeName(base, path);
      const decisive = name === "" ? undefined : tests.findLast(({ matches }) => matches(name));
      if (decisive) return decisive.includes;
    }
    return false;
  };
}

function relativeName(base: string, path: string): string {
  const { sep } = host().paths;
  // Nearly every file is below the folder, and relative() is slow enough to show over 40,000 of them.
  const isBelow = path.startsWith(base) && path[base.length] === sep;
  const name = isBelow ? path.slice(base.length + 1) : relative(base, path);
  return sep === "/" ? name : name.replaceAll(sep, "/");
}
