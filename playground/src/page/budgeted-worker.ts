import type { JobInput, JobResult, Jobs, Reply, Request } from "../jobs.js";

/** How long a job may go on once its answer is no longer wanted. A new worker costs about as much. */
const OUTDATED_MILLISECONDS = 500;

interface Task extends Request {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/**
 * Runs jobs one at a time in a worker, and replaces the worker if one takes too long. Only the newest job of each name
 * matters: the promise of an older one never settles, so a late answer cannot overwrite a newer one.
 */
export class BudgetedWorker {
  private worker: Worker | undefined;
  private isReady = false;
  private running: Task | undefined;
  /** The newest task of each name, until it is answered. */
  private readonly wanted = new Map<keyof Jobs, Task>();
  private timers: number[] = [];

  constructor(private readonly seconds: number) {}

  run<Name extends keyof Jobs>(name: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
    return new Promise((resolve, reject) => {
      this.cancel(name);
      this.wanted.set(name, { name, input, resolve: resolve as Task["resolve"], reject });
      this.next();
    });
  }

  cancel(name: keyof Jobs): void {
    if (this.wanted.delete(name) && this.running?.name === name) this.after(OUTDATED_MILLISECONDS, () => this.stop());
  }

  private after(milliseconds: number, action: () => void): void {
    this.timers.push(window.setTimeout(action, milliseconds));
  }

  private next(): void {
    const [task] = this.wanted.values();
    if (task === undefined || this.running) return;
    this.worker ??= this.start();
    if (!this.isReady) return;
    this.running = task;
    this.worker.postMessage({ name: task.name, input: task.input } satisfies Request);
    this.after(this.seconds * 1000, () => this.stop(`it was stopped after ${this.seconds} seconds`));
  }

  private start(): Worker {
    const worker = new Worker("worker.js");
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) return this.stop(data.failure);
      this.isReady = true;
      this.finish((task) => task.resolve(data.result));
    };
    worker.onerror = () => this.stop("the formatter could not be loaded; is the server still running?");
    return worker;
  }

  private stop(cause?: string): void {
    const failure = new Error(cause);
    if (!this.isReady) {
      // Another worker would fail to load in the same way, so none starts before the next job.
      for (const task of this.wanted.values()) task.reject(failure);
      this.wanted.clear();
    }
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.finish((task) => task.reject(failure));
  }

  private finish(settle: (task: Task) => void): void {
    const task = this.running;
    this.running = undefined;
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    if (task && this.wanted.get(task.name) === task) {
      this.wanted.delete(task.name);
      settle(task);
    }
    this.next();
  }
}
