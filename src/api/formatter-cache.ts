// Loading a formatter costs far more than formatting a file, so long-lived callers share a few loaded ones.
import { statSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { FileConfig } from "../config/index.js";
import { FormatError } from "../errors/index.js";
import type { Formatter } from "../format/formatter.js";
import type { Settings } from "../format/settings.js";
import { loadFormatterFor } from "./formatter.js";

const CAPACITY = 8;

/** By settings, least recently used first. */
const loaded = new Map<string, { formatter: Formatter; stamp: string }>();
let queue: Promise<unknown> = Promise.resolve();

/** Changes whenever one of the user's queries or their grammar does. */
function stampOf({ style, queries, grammar = "" }: Settings): string {
  const stamps = [style, ...queries, grammar].filter(isAbsolute).map((file) => {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.size} ${stats?.mtimeNs} ${stats?.ctimeNs}`;
  });
  return stamps.join();
}

function discard(key: string): void {
  const entry = loaded.get(key);
  loaded.delete(key);
  entry?.formatter.dispose();
}

async function lend<Result>(config: FileConfig, use: (formatter: Formatter) => Result): Promise<Result> {
  const key = JSON.stringify(config.settings);
  const stamp = stampOf(config.settings);
  if (loaded.get(key)?.stamp !== stamp) discard(key);
  const entry = loaded.get(key) ?? { formatter: await loadFormatterFor(config), stamp };
  loaded.delete(key);
  loaded.set(key, entry);
  if (loaded.size > CAPACITY) discard(loaded.keys().next().value!);
  try {
    return use(entry.formatter);
  } catch (error) {
    // After a fault that we did not foresee, its state cannot be trusted.
    if (!(error instanceof FormatError)) loaded.delete(key);
    throw error;
  }
}

/** Calls `use` with an up-to-date formatter. Calls take turns, so none is disposed of or loaded twice meanwhile. */
export function withFormatter<Result>(config: FileConfig, use: (formatter: Formatter) => Result): Promise<Result> {
  const result = queue.then(() => lend(config, use));
  queue = result.catch(() => undefined);
  return result;
}
