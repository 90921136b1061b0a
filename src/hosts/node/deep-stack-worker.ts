// The thread that deep-stack.ts starts. It runs each job in the job's own script.
import { workerData } from "node:worker_threads";
import type { serve } from "../../../src-eval/runtime/deep-stack.js";
import { IDLE, type Link } from "./deep-stack.js";
import { LAUNCHER } from "./launcher.js";

export function work(): void {
  const { port, state } = workerData as Link;
  port.on("message", ({ job, request }) => {
    try {
      const script = LAUNCHER.load(`late-${job}`) as { serve: typeof serve };
      port.postMessage({ output: script.serve(job, request) });
    } catch (failure) {
      port.postMessage({ failure });
    } finally {
      Atomics.store(state, 0, IDLE);
      Atomics.notify(state, 0);
    }
  });
}
