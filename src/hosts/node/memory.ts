const MEGABYTE = 2 ** 20;
/** What we assume V8's young generation can grow to. It is Node 24's size on a large machine; Node 20's is a quarter. */
const LARGEST_YOUNG_GENERATION = 192 * MEGABYTE;

let limit: number | undefined;

export function memory(): { used: number; limit: number } {
  const { used_heap_size: used, heap_size_limit: heap } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return { used, limit: (limit ??= oldGenerationIn(heap)) };
}

/** The room for lasting data: the heap's limit less the young generation, whose size is taken from flags or guessed. */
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
