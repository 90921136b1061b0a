// Loading a formatter costs far more than formatting a file, so long-lived callers share a few loaded ones.
import type { FileConfig } from "../core/config/index.js";
import { asConfigFault, FormatError } from "../core/errors/index.js";
import { allSettingsOf } from "../core/format/file-settings.js";
import type { Formatter } from "../core/format/formatter.js";
import { filesNamedBy, type Settings } from "../core/format/settings.js";
import { isSameBytes, readFile } from "../core/text/read.js";
import { loadFormatterFor } from "./formatter.js";

const CAPACITY = 8;

/** By settings, least recently used first. */
const loaded = new Map<string, { formatter: Formatter; contents: Uint8Array[] }>();
let queue: Promise<unknown> = Promise.resolve();

/** The bytes of the user's queries and grammar. A clock may be too coarse to show that one has changed. */
function contentsOf(settings: Settings): Uint8Array[] {
  return allSettingsOf(settings)
    .flatMap(filesNamedBy)
    .map((file) => asConfigFault(() => readFile(file)));
}

function discard(key: string): void {
  const entry = loaded.get(key);
  loaded.delete(key);
  entry?.formatter.dispose();
}

async function lend<Result>(config: FileConfig, use: (formatter: Formatter) => Result): Promise<Result> {
  const key = JSON.stringify(config.settings);
  const contents = contentsOf(config.settings);
  if (!loaded.get(key)?.contents.every((bytes, index) => isSameBytes(bytes, contents[index]))) discard(key);
  const entry = loaded.get(key) ?? { formatter: await loadFormatterFor(config), contents };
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
