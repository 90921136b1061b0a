// Where `std.trace` writes during an evaluation.
import { traces } from "./deep-stack.js";

export type TraceSink = (message: string) => void;

let sink: TraceSink | undefined;

export function trace(message: string): void {
  if (traces.seen >= traces.alreadyShown) sink?.(message);
  traces.seen++;
}

export function withTraceSink<T>(newSink: TraceSink | undefined, work: () => T): T {
  const outer = sink;
  sink = newSink;
  try {
    return work();
  } finally {
    sink = outer;
  }
}
