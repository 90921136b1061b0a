// The rows that measure sorting against formatting the same record without it.
import type { Rows } from "../comparison.js";
import { checking, rewriting } from "../contenders.js";
import type { Files } from "../inputs.js";
import { NCL_FMT } from "../measure.js";

const FIELD_COUNT = 100_000;
/** Has no factor in common with the count, so its multiples visit every field once, in a scattered order. */
const STRIDE = 7919;
const SORTING = [...NCL_FMT, "--enable", "sort-fields"];

/** It is neither in order nor spaced, so each contender has to rewrite it and run the meaning check. */
function record(): Files {
  const numbers = Array.from({ length: FIELD_COUNT }, (_, index) => (index * STRIDE) % FIELD_COUNT);
  return new Map([["record.ncl", `{\n${numbers.map((n) => `field_${n}="value ${n}",\n`).join("")}}\n`]]);
}

export const ROWS: Rows = {
  *sorting() {
    for (const [work, contender] of [
      ["sorting 100,000 fields", rewriting],
      ["checking 100,000 sorted fields", checking],
    ] as const) {
      const contenders = { "sort-fields": contender(SORTING, record()), "no sorting": contender(NCL_FMT, record()) };
      yield { work, contenders, goal: { timesTheTime: 2 } };
    }
  },
};
