// Node's own stack holds a few thousand Nickel calls. A job that needs more runs on a thread with a far larger one,
// while its caller waits, so that evaluation stays a synchronous call.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";
import { BudgetError } from "./errors.js";

const STACK_MEGABYTES = 1000;
// Each collection of the young generation scans the whole stack, so a deep one needs them to be rare.
const YOUNG_GENERATION_MEGABYTES = 192;
const PATIENCE_MILLISECONDS = 2000;

const [IDLE, WORKING, DEAD] = [0, 1, 2];

interface Link {
  port: MessagePort;
  /** Carries nothing, but closes when the thread at its other end stops. */
  lifeline: MessagePort | undefined;
  state: Int32Array;
}

interface Request {
  input: unknown;
  tracesShown: number;
}

type Reply = { output: unknown } | { failure: unknown };

/** The ordinary stack overflowed. `runWithDeepStack` answers this by starting the job again. */
export class StackExhausted extends Error {
  override name = "StackExhausted";

  constructor() {
    super("the evaluation needs a deeper stack");
  }
}

/** A job that starts again must not repeat the `std.trace` lines of its first run. */
export const traces = { seen: 0, alreadyShown: 0 };

let isServing = false;
const links = new Map<string, Link>();

export function hasDeepStack(): boolean {
  return isServing;
}

export function isStackOverflow(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.includes("call stack");
  return error instanceof SyntaxError && error.message.endsWith("Stack overflow");
}

/** Runs `job` here, or else on the worker built as dist/ENTRY.js, which must serve the same job. */
export function runWithDeepStack<Input, Output>(entry: string, job: (input: Input) => Output, input: Input): Output {
  if (isServing) return job(input);
  traces.seen = 0;
  try {
    return job(input);
  } catch (error) {
    if (!(error instanceof StackExhausted) && !isStackOverflow(error)) throw error;
  }
  return send(entry, { input, tracesShown: traces.seen }) as Output;
}

/** The body of a worker's entry point. */
export function serveJob<Input, Output>(job: (input: Input) => Output): void {
  const { port, state } = workerData as Link;
  isServing = true;
  port.on("message", ({ input, tracesShown }: Request) => {
    Object.assign(traces, { seen: 0, alreadyShown: tracesShown });
    try {
      port.postMessage({ output: job(input as Input) });
    } catch (failure) {
      port.postMessage({ failure });
    } finally {
      Atomics.store(state, 0, IDLE);
      Atomics.notify(state, 0);
    }
  });
}

function send(entry: string, request: Request): unknown {
  const link = links.get(entry) ?? start(entry);
  const { port, state } = link;
  if (Atomics.compareExchange(state, 0, IDLE, WORKING) === IDLE) port.postMessage(request);
  if (Atomics.wait(state, 0, WORKING, PATIENCE_MILLISECONDS) === "timed-out") watch(link);
  while (Atomics.load(state, 0) === WORKING) Atomics.wait(state, 0, WORKING);
  const reply = receiveMessageOnPort(port)?.message as Reply | undefined;
  if (!reply) {
    links.delete(entry);
    throw new BudgetError("the evaluator's thread stopped, most likely because it ran out of memory");
  }
  if ("failure" in reply) throw reply.failure;
  return reply.output;
}

/** A thread that is waiting gets no events, so a third one has to tell it if the worker dies. */
function watch(link: Link): void {
  const { lifeline, state } = link;
  if (!lifeline) return;
  link.lifeline = undefined;
  const code = `
    const { lifeline, state } = require("node:worker_threads").workerData;
    lifeline.on("message", () => {}).on("close", () => (Atomics.store(state, 0, ${DEAD}), Atomics.notify(state, 0)));`;
  new Worker(code, { eval: true, workerData: { lifeline, state }, transferList: [lifeline], execArgv: [] }).unref();
}

function start(entry: string): Link {
  // Bundles lie side by side in dist/; the TypeScript source, which tests run, finds them from its own folder.
  const folder = import.meta.url.endsWith(".ts") ? "../../dist" : ".";
  const path = fileURLToPath(new URL(`${folder}/${entry}.js`, import.meta.url));
  if (!existsSync(path)) throw new Error(`${path} is missing: run \`npm run build\``);

  const messages = new MessageChannel();
  const life = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  let worker: Worker;
  try {
    worker = new Worker(path, {
      workerData: { port: messages.port2, lifeline: life.port2, state } satisfies Link,
      transferList: [messages.port2, life.port2],
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
    });
  } catch (error) {
    const reason = `the system refused a thread with a ${STACK_MEGABYTES} MB stack (${(error as Error).message})`;
    throw new BudgetError(`recursion is too deep: ${reason}`);
  }
  // By the time that this event arrives, `send` has reported the failure.
  worker.on("error", () => links.get(entry)?.state === state && links.delete(entry)).unref();
  const link = { port: messages.port1, lifeline: life.port1, state };
  links.set(entry, link);
  return link;
}
