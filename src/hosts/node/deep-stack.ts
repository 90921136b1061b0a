// One thread with a very large stack. Its caller waits for it, so that evaluation stays a synchronous call.
import type { MessagePort } from "node:worker_threads";
import type { DeepStackReply } from "../../../src-common/host.js";
import { startWorker } from "./launcher.js";

const STACK_MEGABYTES = 1000;
// Each collection of the young generation scans the whole stack, so a deep one needs them to be rare.
const YOUNG_GENERATION_MEGABYTES = 192;
const PATIENCE_MILLISECONDS = 2000;

export const [IDLE, WORKING, DEAD] = [0, 1, 2];

export interface Link {
  port: MessagePort;
  /** A port that `watch` listens to. It carries no messages, and closes when the worker stops. */
  lifeline: MessagePort | undefined;
  state: Int32Array;
}

const threads = (): typeof import("node:worker_threads") => process.getBuiltinModule("node:worker_threads");

let running: Link | undefined;

export function runOnDeepStack(job: string, request: unknown): DeepStackReply {
  try {
    running ??= start();
  } catch (error) {
    return { refused: `the system refused a thread with a ${STACK_MEGABYTES} MB stack (${(error as Error).message})` };
  }
  const { port, state } = running;
  if (Atomics.compareExchange(state, 0, IDLE, WORKING) === IDLE) port.postMessage({ job, request });
  if (Atomics.wait(state, 0, WORKING, PATIENCE_MILLISECONDS) === "timed-out") watch(running);
  while (Atomics.load(state, 0) === WORKING) Atomics.wait(state, 0, WORKING);
  const reply = threads().receiveMessageOnPort(port)?.message as DeepStackReply | undefined;
  if (!reply) running = undefined;
  return reply ?? { died: true };
}

/** Starts a third thread, which wakes the caller if the worker dies. The caller is blocked, and gets no events. */
function watch(link: Link): void {
  const { lifeline, state } = link;
  if (!lifeline) return;
  link.lifeline = undefined;
  const code = `
    const { lifeline, state } = require("node:worker_threads").workerData;
    lifeline.on("message", () => {}).on("close", () => (Atomics.store(state, 0, ${DEAD}), Atomics.notify(state, 0)));`;
  const { Worker } = threads();
  new Worker(code, { eval: true, workerData: { lifeline, state }, transferList: [lifeline], execArgv: [] }).unref();
}

function start(): Link {
  const { MessageChannel } = threads();
  const messages = new MessageChannel();
  const life = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = startWorker("deep-stack-worker", {
    workerData: { port: messages.port2, lifeline: life.port2, state } satisfies Link,
    transferList: [messages.port2, life.port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
  });
  // Forget a worker that has failed. `runOnDeepStack` has already reported that by the time this event arrives.
  worker.on("error", () => running?.state === state && (running = undefined)).unref();
  return { port: messages.port1, lifeline: life.port1, state };
}
