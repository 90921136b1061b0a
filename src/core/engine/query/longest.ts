// A quantifier takes as much as it can: a match is dropped if another one has all of its captures.
import type { Match } from "./filters.js";

/** A pattern has far fewer names for captures than this. */
const CAPTURE_IDS = 2 ** 20;

/** The matches, each once, that no other contains. None may be empty. */
export function longestOf(matches: Match[]): Match[] {
  if (matches.length < 2) return matches;
  const keysByMatch = matches.map(({ capture, node }) => node.map((id, index) => id * CAPTURE_IDS + capture[index]));
  const holders = new Map<number, number[]>();
  keysByMatch.forEach((keys, match) => {
    for (const key of keys) (holders.get(key) ?? holders.set(key, []).get(key))?.push(match);
  });
  const holdersOf = (key: number): number[] => holders.get(key) as number[];
  return matches.filter((_, match) => {
    const keys = keysByMatch[match];
    // Only the matches that share its rarest capture are compared, which keeps a long list linear.
    const rarest = keys.reduce((best, key) => (holdersOf(key).length < holdersOf(best).length ? key : best));
    return !holdersOf(rarest).some((other) => {
      const isPreferred = keysByMatch[other].length > keys.length || other < match;
      return isPreferred && contains(keysByMatch[other], keys);
    });
  });
}

/** Both lists are in the pattern's order. */
function contains(whole: readonly number[], part: readonly number[]): boolean {
  let found = 0;
  for (const key of whole) if (key === part[found]) found += 1;
  return found === part.length;
}
