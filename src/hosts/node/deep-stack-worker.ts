// The far end of deep-stack.ts.
import { workerData } from "node:worker_threads";
import { serve } from "../../../src-eval/runtime/deep-stack.js";
import { IDLE, type Link } from "./deep-stack.js";
import "./use.js";

const { port, state } = workerData as Link;

port.on("message", ({ job, request }) => {
  try {
    port.postMessage({ output: serve(job, request) });
  } catch (failure) {
    port.postMessage({ failure });
  } finally {
    Atomics.store(state, 0, IDLE);
    Atomics.notify(state, 0);
  }
});
