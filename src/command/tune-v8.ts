// Sets V8's flags by the size of a command's input.
import { LAUNCHER } from "../hosts/node/launcher.js";
import { stderr } from "./streams.js";

/** Below this, the optimisers are held back: the run would end before they did, and Node would wait for them. */
export const SHORT_RUN_BYTES = 60_000;
/** Below this, the optimisers inline less, so that their code arrives before the stage that needs it is over. */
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

type FlagSetter = Pick<typeof import("node:v8"), "setFlagsFromString">;

/** node:v8 loads all of Node's streams, which adds a tenth to a short run. Node 20 and 22 still offer what it wraps. */
function bareV8(): FlagSetter | undefined {
  const legacy = process as unknown as { noDeprecation?: boolean; binding(name: string): Partial<FlagSetter> };
  const { noDeprecation } = legacy;
  try {
    if (!noDeprecation) legacy.noDeprecation = true;
    const { setFlagsFromString } = legacy.binding("v8");
    return setFlagsFromString && { setFlagsFromString };
  } catch {
    return undefined;
  } finally {
    if (!noDeprecation) legacy.noDeprecation = false;
  }
}

/**
 * Call before the grammar is loaded, and after the modules that the run needs are: once a flag has changed, V8 refuses
 * saved bytecode, Node's own too. Code that turns out to run for long is still optimised.
 */
export function tuneForInput(bytes: number): void {
  const isShort = bytes < SHORT_RUN_BYTES;
  const flags = FLAGS[process.versions.node.split(".")[0]]?.[isShort ? "short" : "medium"];
  // The build's trial run saves bytecode, which must suit a process that has set no flags yet.
  if (!flags || bytes >= MEDIUM_RUN_BYTES || LAUNCHER.isSavingBytecode) return;
  // At a terminal, asking this loads Node's streams.
  void stderr.isTerminal;
  ((isShort && bareV8()) || process.getBuiltinModule("node:v8")).setFlagsFromString(flags);
}
