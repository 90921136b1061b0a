// Results that are the same in every run, which scripts/precompute.ts saved during the build.
import { LAUNCHER } from "./launcher.js";

/** The file holds a list of [input, result], in JSON. The input's length picks it, since a hash would take too long. */
export function precomputedFile(topic: string, input: string): string {
  return `dist/precomputed/${topic}-${input.length}.json`;
}

/** Undefined if nothing was saved for exactly this input, or the file is damaged. */
export function readPrecomputed(topic: string, input: string): unknown {
  try {
    const saved = JSON.parse(LAUNCHER.read(precomputedFile(topic, input)).toString()) as [string, unknown][];
    return saved.find(([savedInput]) => savedInput === input)?.[1];
  } catch {
    return undefined;
  }
}
