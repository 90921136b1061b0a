// Sets V8's flags by the size of a command's input.

/** Less input than this is formatted before V8's optimisers could finish, and Node would wait for them to exit. */
export const SHORT_RUN_BYTES = 60_000;
/** Up to here, each stage is nearly over when its optimised code arrives, so plainer code that comes sooner wins. */
const MEDIUM_RUN_BYTES = 3_000_000;

const DELAY_WEBASSEMBLY = "--wasm-tiering-budget=2000000000";
const DELAY_JAVASCRIPT = "--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=100000";
// A compilation that is under way has its own copy of these. Changing --max-inlined-bytecode-size under one aborts V8.
const OPTIMISE_QUICKLY = "--max-inlined-bytecode-size-cumulative=0 --no-turbo-loop-peeling";

/** By Node's major version, since V8 renames its flags and complains about those that it does not know. */
const FLAGS: Readonly<Record<string, { short: string; medium?: string } | undefined>> = {
  20: { short: `${DELAY_WEBASSEMBLY} --interrupt-budget=4000000`, medium: OPTIMISE_QUICKLY },
  22: { short: `${DELAY_WEBASSEMBLY} ${DELAY_JAVASCRIPT}`, medium: OPTIMISE_QUICKLY },
  24: { short: `${DELAY_WEBASSEMBLY} ${DELAY_JAVASCRIPT}` },
};

/** Call before the grammar is loaded. Code that turns out to run for long is still optimised. */
export function tuneForInput(bytes: number): void {
  const flags = FLAGS[process.versions.node.split(".")[0]]?.[bytes < SHORT_RUN_BYTES ? "short" : "medium"];
  if (flags && bytes < MEDIUM_RUN_BYTES) process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}
