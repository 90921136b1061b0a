// The worker: it loads the core, and then answers the page's requests one by one.
import type { Jobs, Reply, Request } from "../jobs.js";
import { explain } from "./explain.js";
import { exportValue } from "./export.js";
import { format } from "./format.js";
import { inspect } from "./inspect.js";
import { pick } from "./pick.js";
import { loadCore } from "./project.js";
import { testRules } from "./test-rules.js";

const JOBS: Jobs = { format, inspect, testRules, explain, pick, export: exportValue };

async function answer(work: () => Promise<unknown>): Promise<void> {
  try {
    postMessage({ result: await work() } satisfies Reply);
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => answer(() => JOBS[data.name](data.input as never)));
void answer(loadCore);
