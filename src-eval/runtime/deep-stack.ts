// Node's own stack holds a few thousand Nickel calls. A job that needs more runs on a thread with a far larger one,
// while its caller waits, so that evaluation stays a synchronous call.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from "node:worker_threads";

const STACK_MEGABYTES = 1000;
// Each collection of the young generation scans the whole stack, so a deep one needs them to be rare.
const YOUNG_GENERATION_MEGABYTES = 192;
const START_TIMEOUT_MILLISECONDS = 60_000;

const [STARTING, WORKING, DONE] = [0, 1, 2];

interface Link {
  nickelPort: MessagePort;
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

export function runOnWorker<Input, Output>(entry: string, input: Input): Output {
  return send(entry, { input, tracesShown: 0 }) as Output;
}

/** The body of a worker's entry point. */
export function serveJob<Input, Output>(job: (input: Input) => Output): void {
  const { nickelPort: port, state } = workerData as Link;
  const announce = (value: number): void => {
    Atomics.store(state, 0, value);
    Atomics.notify(state, 0);
  };
  isServing = true;
  port.on("message", ({ input, tracesShown }: Request) => {
    announce(WORKING);
    Object.assign(traces, { seen: 0, alreadyShown: tracesShown });
    try {
      port.postMessage({ output: job(input as Input) });
    } catch (failure) {
      port.postMessage({ failure });
    } finally {
      announce(DONE);
    }
  });
}

function send(entry: string, request: Request): unknown {
  const { nickelPort: port, state } = links.get(entry) ?? start(entry);
  Atomics.store(state, 0, STARTING);
  port.postMessage(request);
  if (Atomics.wait(state, 0, STARTING, START_TIMEOUT_MILLISECONDS) === "timed-out") {
    links.delete(entry);
    throw new Error("the evaluator's thread did not start");
  }
  while (Atomics.load(state, 0) !== DONE) Atomics.wait(state, 0, WORKING);
  const reply = receiveMessageOnPort(port)?.message as Reply | undefined;
  if (!reply) throw new Error("the evaluator's result is nested too deeply to be handed over");
  if ("failure" in reply) throw reply.failure;
  return reply.output;
}

function start(entry: string): Link {
  // Bundles lie side by side in dist/; the TypeScript source, which tests run, finds them from its own folder.
  const folder = import.meta.url.endsWith(".ts") ? "../../dist" : ".";
  const path = fileURLToPath(new URL(`${folder}/${entry}.js`, import.meta.url));
  if (!existsSync(path)) throw new Error(`${path} is missing: run \`npm run build\``);

  const { port1, port2 } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  new Worker(path, {
    workerData: { nickelPort: port2, state } satisfies Link,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
  }).unref();
  const link = { nickelPort: port1, state };
  links.set(entry, link);
  return link;
}
