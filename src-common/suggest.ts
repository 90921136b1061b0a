/** The number of insertions, deletions, substitutions and swaps of neighbours that turn `from` into `to`. */
function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const substitution = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? twoBack[column - 2] + 1 : Infinity;
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, substitution, swap));
    }
    twoBack = previous;
    previous = current;
  }
  return previous[to.length];
}

/** Case and separators are the commonest slips (line-width for lineWidth), so they cost nothing. */
function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, "");
}

/** The candidate that `word` was most likely meant to be, or undefined if none is close. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(word);
  let nearest: string | undefined;
  let nearestDistance = Infinity;
  for (const candidate of candidates) {
    const valid = simplify(candidate);
    const longer = Math.max(typed.length, valid.length);
    const shorter = Math.min(typed.length, valid.length);
    if (longer > 4 * shorter) continue;
    const distance = editDistance(typed, valid);
    const isPart = shorter >= 3 && (valid.includes(typed) || typed.includes(valid));
    if (distance < nearestDistance && (isPart || distance <= longer / 2)) {
      nearest = candidate;
      nearestDistance = distance;
    }
  }
  return nearest;
}

/** Whether `word` looks like a slip of the keyboard for `other`: at most two letters differ, and one in five. */
export function isSlipFor(word: string, other: string): boolean {
  const [typed, valid] = [simplify(word), simplify(other)];
  const allowed = Math.min(2, Math.floor(Math.max(typed.length, valid.length) / 5));
  return Math.abs(typed.length - valid.length) <= allowed && editDistance(typed, valid) <= allowed;
}

/** A sentence to append to an error message, with its leading space; empty if no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const nearest = nearestSpelling(word, candidates);
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
