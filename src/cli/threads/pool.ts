import type { Worker } from "node:worker_threads";
import { FormatError, LimitError } from "../../core/errors/index.js";
import { causeOf, errorCode } from "../../files/system-errors.js";
import { startWorker } from "../../hosts/node/launcher.js";
import type { Outcome } from "../format-task.js";
import { problemOf } from "../problems.js";
import { MAIN_THREAD, needsWorker, takeTasks, type Work } from "./task-queue.js";

export interface Receiver {
  isSettled(index: number): boolean;
  settle(index: number, outcome: Outcome): void;
}

const HEAP_MEGABYTES = 4096;

/** Starts threads that take tasks until none is left. Returns a function that stops them. */
export function startWorkers(count: number, work: Work, receiver: Receiver): () => void {
  const running = new Set<Worker>();
  let lastThread = MAIN_THREAD;
  let stopped = false;

  function fail(indexes: readonly number[], cause: unknown): void {
    const error =
      errorCode(cause) === "ERR_WORKER_OUT_OF_MEMORY"
        ? new LimitError("formatting this file took more than the memory limit")
        : new FormatError(`the worker formatting this file died: ${causeOf(cause)}`);
    for (const index of indexes) receiver.settle(index, { status: "error", problem: problemOf(error) });
  }

  function ended(thread: number, cause: unknown): void {
    if (stopped) return;
    const lost = [...work.owners.keys()].filter((index) => work.owners[index] === thread && !receiver.isSettled(index));
    fail(lost, cause);
    // Each replacement follows a failed file, so workers that cannot start are not started for ever.
    if (lost.length > 0 && work.owners.includes(0)) start();
    else if (running.size === 0) fail([...takeTasks(work, thread, needsWorker)], cause);
  }

  function start(): void {
    const thread = ++lastThread;
    let worker: Worker;
    try {
      worker = startWorker("ncl-fmt", {
        workerData: { work, thread },
        resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
        // Otherwise Node opens its streams on our standard output, to forward the worker's.
        stdout: true,
        stderr: true,
      });
    } catch (error) {
      return ended(thread, error);
    }
    let cause: unknown = "it stopped unexpectedly";
    running.add(worker);
    worker.on("message", ([index, outcome]: [number, Outcome]) => receiver.settle(index, outcome));
    worker.on("error", (error) => (cause = error));
    worker.on("exit", () => {
      running.delete(worker);
      ended(thread, cause);
    });
  }

  for (let started = 0; started < count; started++) start();
  return () => {
    stopped = true;
    for (const worker of running) void worker.terminate();
  };
}
