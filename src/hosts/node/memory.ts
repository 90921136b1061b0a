const MEGABYTE = 2 ** 20;
/** Node 24's on a large machine, and four times Node 20's. On a small machine it is a small share of the heap. */
const LARGEST_YOUNG_GENERATION = 192 * MEGABYTE;

let limit: number | undefined;

export function memory(): { used: number; limit: number } {
  const { used_heap_size: used, heap_size_limit: heap } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return { used, limit: (limit ??= oldGenerationIn(heap)) };
}

/** The heap's limit counts the young generation, where nothing can stay, and V8 does not say how large that may get. */
function oldGenerationIn(heap: number): number {
  const oldFlag = megabytesFlag("max.old.space.size");
  if (oldFlag) return Math.min(oldFlag * MEGABYTE, heap);
  const semiSpace = megabytesFlag("max.semi.space.size");
  const young = semiSpace
    ? 3 * semiSpace
    : process.getBuiltinModule("node:worker_threads").resourceLimits.maxYoungGenerationSizeMb;
  return heap - (young ? young * MEGABYTE : Math.min(LARGEST_YOUNG_GENERATION, heap / 4));
}

/** The last value given to a flag of V8, in whose names `-` and `_` are the same. */
function megabytesFlag(name: string): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const value = [...flags.matchAll(new RegExp(`--${name}=(\\d+)`, "g"))].at(-1)?.[1];
  return value === undefined ? undefined : Number(value);
}
