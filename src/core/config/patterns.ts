import { host } from "../../../src-common/host.js";

/** Tests a path that is relative to the configuration's folder and has forward slashes. */
export type PathTest = (path: string) => boolean;

const LEADING_PARENTS = /^(\.\.\/)+/;
/** picomatch would give these a meaning, but they are ordinary in file names. */
const REGEX_SYNTAX = /(?<!\\)[()|+"]/g;

function compile(pattern: string): PathTest {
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
export function matcherOf(patterns: readonly string[]): PathTest {
  const tests = patterns.map((pattern) => {
    const includes = !pattern.startsWith("!");
    return { includes, matches: compile(includes ? pattern : pattern.slice(1)) };
  });
  return (path) => tests.findLast(({ matches }) => matches(path))?.includes ?? false;
}
