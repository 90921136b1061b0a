import { setImmediate as nextTurn } from "node:timers/promises";
import { releaseSignals } from "../../files/temporary.js";
import { formatTask, type Outcome, type Task } from "../format-task.js";
import type { Formatters } from "../formatters.js";
import { MAIN_THREAD, needsWorker, shareWork, takeTasks } from "./task-queue.js";

export interface Batch {
  tasks: readonly Task[];
  formatters: Formatters;
  /** The number of threads, if the user chose it. */
  jobs?: number;
  /** Called on the main thread, once for each task, in no particular order. Never rejects. */
  handle(index: number, outcome: Outcome): Promise<void>;
  isAbandoned(): boolean;
}

/** The input that repays a thread's start. Each one warms up afresh, and that keeps V8's compiler busy on a core. */
const BYTES_PER_THREAD = { withSpareCore: 500_000, alone: 2_000_000 };
/** What a file costs apart from its content, in bytes of content. */
const BYTES_PER_FILE = 500;
/** What a thread holds at its peak, by the size of its file. The threads together may use half the machine's memory. */
const MEMORY = { perThread: 70_000_000, perByte: 150 };
/** Past this size, a file keeps the main thread from its event loop for long enough to notice. */
const SLOW_FILE_BYTES = 100_000;
/** Each outcome being handled may hold an open file. */
const MAX_HANDLED_AT_ONCE = 32;

/** Formats the tasks on this thread, and on as many workers as repay their start. */
export async function runBatch(batch: Batch): Promise<void> {
  const { tasks, formatters } = batch;
  const work = shareWork(tasks);
  const inbox = new Inbox(batch);
  const workers = await workerCount(batch);
  const stopWorkers = workers > 0 ? (await import("./pool.js")).startWorkers(workers, work, inbox) : undefined;
  for (const index of takeTasks(work, MAIN_THREAD, (task) => !needsWorker(task))) {
    const task = tasks[index];
    if (task.size > SLOW_FILE_BYTES || task.settings.verify === "value") {
      await inbox.until(() => inbox.unfinished === 0);
      await releaseSignals();
    }
    inbox.settle(index, await formatTask(task, formatters));
    await nextTurn();
    await inbox.until(() => inbox.unfinished < MAX_HANDLED_AT_ONCE);
    if (batch.isAbandoned()) break;
  }
  await inbox.until(() => inbox.unfinished === 0 && (inbox.isComplete || batch.isAbandoned()));
  stopWorkers?.();
}

async function workerCount({ tasks, jobs }: Batch): Promise<number> {
  const threads = Math.min(tasks.length, jobs ?? (await usefulThreads(tasks)));
  return Math.max(threads - 1, Math.min(threads, tasks.filter(needsWorker).length));
}

async function usefulThreads(tasks: readonly Task[]): Promise<number> {
  const sizes = tasks.map((task) => task.size + BYTES_PER_FILE);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  // Nothing is gained on the largest file, which one thread formats alone.
  const shareable = sizes.reduce((a, b) => a + b, 0) - largest;
  if (shareable < BYTES_PER_THREAD.withSpareCore) return 1;
  const { availableParallelism, totalmem } = await import("node:os");
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const threadsThatFit = Math.floor(memory / 2 / (MEMORY.perThread + MEMORY.perByte * largest));
  const cores = Math.max(1, Math.min(availableParallelism(), threadsThatFit));
  const threadsAt = (bytesEach: number, most: number): number => Math.min(most, 1 + Math.floor(shareable / bytesEach));
  return Math.max(threadsAt(BYTES_PER_THREAD.withSpareCore, cores >> 1), threadsAt(BYTES_PER_THREAD.alone, cores));
}

/** Passes outcomes to the batch's handler, a limited number at a time. */
class Inbox {
  readonly #batch: Batch;
  readonly #settled = new Set<number>();
  readonly #waiting: [number, Outcome][] = [];
  #handling = 0;
  #wake: (() => void) | undefined;

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  get unfinished(): number {
    return this.#handling + this.#waiting.length;
  }

  get isComplete(): boolean {
    return this.#settled.size === this.#batch.tasks.length;
  }

  isSettled(index: number): boolean {
    return this.#settled.has(index);
  }

  settle(index: number, outcome: Outcome): void {
    this.#settled.add(index);
    this.#waiting.push([index, outcome]);
    if (this.#handling < MAX_HANDLED_AT_ONCE) void this.#handleWaiting();
  }

  async until(condition: () => boolean): Promise<void> {
    while (!condition()) await new Promise<void>((resolve) => (this.#wake = resolve));
  }

  async #handleWaiting(): Promise<void> {
    for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) {
      this.#handling += 1;
      await this.#batch.handle(...next);
      this.#handling -= 1;
      this.#wake?.();
    }
  }
}
