// The order of keys. It is that of Unicode code points, so no locale has a say.

/** The parts of a key, each followed by END_OF_PART, in a form that `<` compares correctly. */
export type SortKey = string;

/** Lower than any other character, so that `a.z` comes before `a-b`. */
const END_OF_PART = "\0";
const QUOTED = /^(["']).*\1$/s;
const SURROGATE_OR_ABOVE = /[\ud800-\uffff]/g;

/** A key of one part. Quotes around it do not count. `replace` is the rule's `#replace!`. */
export function keyPart(text: string, replace?: (text: string) => string): SortKey {
  const bare = QUOTED.test(text) ? text.slice(1, -1) : text;
  return (replace ? replace(bare) : bare).replace(SURROGATE_OR_ABOVE, inCodePointOrder) + END_OF_PART;
}

/** `<` compares UTF-16 units, in which the surrogates of the highest code points come before U+E000. */
function inCodePointOrder(unit: string): string {
  const code = unit.charCodeAt(0);
  return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
}

/**
 * The indexes of the keys in their sorted order, or undefined if that is the order that they have. Equal keys keep
 * their order. So does a key such as `a` together with all that start with it, such as `a.b`, since they may define the
 * same thing.
 */
export function sortedOrder(keys: readonly SortKey[]): number[] | undefined {
  if (keys.every((key, index) => index === 0 || keys[index - 1] < key)) return undefined;
  const order = keys.map((_, index) => index);
  order.sort((left, right) => (keys[left] < keys[right] ? -1 : keys[left] === keys[right] ? 0 : 1));
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && keys[order[end]].startsWith(keys[order[first]])) end += 1;
    if (end === first + 1) continue;
    const family = order.slice(first, end).sort((left, right) => left - right);
    family.forEach((index, offset) => (order[first + offset] = index));
  }
  return order.every((index, place) => index === place) ? undefined : order;
}
