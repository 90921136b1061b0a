import type { Task } from "../format-task.js";

/** Past this size a file may exhaust a thread's heap, which only a worker survives. */
const LARGE_FILE_BYTES = 2_000_000;
export const MAIN_THREAD = 1;

export function needsWorker(task: Task): boolean {
  return task.size > LARGE_FILE_BYTES;
}

/** Plain data, which every thread gets a copy of. */
export interface Work {
  tasks: readonly Task[];
  /** In shared memory: the thread that has taken each task, or 0. No thread waits for another to hand out work. */
  owners: Int32Array;
}

export function shareWork(tasks: readonly Task[]): Work {
  return { tasks, owners: new Int32Array(new SharedArrayBuffer(tasks.length * Int32Array.BYTES_PER_ELEMENT)) };
}

/** Takes, one at a time, the wanted tasks that no other thread has. */
export function* takeTasks(work: Work, thread: number, wants?: (task: Task) => boolean): Generator<number> {
  for (const [index, task] of work.tasks.entries()) {
    if ((wants?.(task) ?? true) && Atomics.compareExchange(work.owners, index, 0, thread) === 0) yield index;
  }
}
