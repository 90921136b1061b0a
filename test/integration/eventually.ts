import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

const PATIENCE_MILLISECONDS = 60_000;

/** Waits until what `read` gives equals `expected`, or matches it if that is a regular expression. */
export async function eventually(read: () => unknown, expected: unknown) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      const actual = await read();
      if (expected instanceof RegExp) assert.match(String(actual), expected);
      else assert.deepEqual(actual, expected);
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
