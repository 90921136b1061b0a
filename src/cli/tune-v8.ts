import { setFlagsFromString } from "node:v8";

/** Less input than this is formatted before V8's optimisers could finish, and Node would wait for them to exit. */
const SHORT_RUN_BYTES = 60_000;

const DELAY_WEBASSEMBLY = "--wasm-tiering-budget=2000000000";
const DELAY_JAVASCRIPT = "--invocation-count-for-maglev=20000 --invocation-count-for-turbofan=100000";

/** By Node's major version, since V8 renames its flags and complains about those that it does not know. */
const DELAYS: Readonly<Record<string, string>> = {
  20: `${DELAY_WEBASSEMBLY} --interrupt-budget=4000000`,
  22: `${DELAY_WEBASSEMBLY} ${DELAY_JAVASCRIPT}`,
  24: `${DELAY_WEBASSEMBLY} ${DELAY_JAVASCRIPT}`,
};

/** Call before the grammar is loaded. Code that turns out to run for long is still optimised, only later. */
export function tuneForInput(bytes: number): void {
  const flags = DELAYS[process.versions.node.split(".")[0]];
  if (flags && bytes < SHORT_RUN_BYTES) setFlagsFromString(flags);
}
