const MEGABYTE = 2 ** 20;
const DEFAULT_YOUNG_GENERATION_MEGABYTES = 48;

export function memory(): { used: number; limit: number } {
  const { used_heap_size: used, heap_size_limit: limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  const { maxYoungGenerationSizeMb } = process.getBuiltinModule("node:worker_threads").resourceLimits;
  // The heap's limit counts the young generation, where nothing can stay.
  return { used, limit: limit - (maxYoungGenerationSizeMb ?? DEFAULT_YOUNG_GENERATION_MEGABYTES) * MEGABYTE };
}
