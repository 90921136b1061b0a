// Runs the built commands, as a user would. `npm test` builds them first; `npm run build` does so alone.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
// For the tests that also call the source directly.
import "../../src/hosts/node/use.js";

export const PROJECT_ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const NCL_FMT = join(PROJECT_ROOT, "bin", "ncl-fmt.js");
export const NCL_EVAL = join(PROJECT_ROOT, "bin", "ncl-eval.js");

/** Set by `scripts/test.js --executable`: the folder of the single executable, which then runs in place of the package. */
const EXECUTABLES = process.env.NCL_FMT_EXECUTABLES;

/** The words that start a command. */
export function commandWords(name: "ncl-fmt" | "ncl-eval") {
  return EXECUTABLES ? [join(EXECUTABLES, name)] : [process.execPath, join(PROJECT_ROOT, "bin", `${name}.js`)];
}

/** Turns Node with NCL_FMT or NCL_EVAL into `commandWords`, and leaves any other program alone. */
function underTest(command: string, args: string[]): [string, string[]] {
  const name = args[0] === NCL_FMT ? "ncl-fmt" : args[0] === NCL_EVAL ? "ncl-eval" : undefined;
  if (command !== process.execPath || name === undefined) return [command, args];
  const [program, ...words] = commandWords(name);
  return [program, [...words, ...args.slice(1)]];
}

export interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  /** Added to the environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  timeout?: number;
}

export interface RunResult {
  /** The exit code, or the name of the signal that ended the command. */
  status: number | string;
  stdout: string;
  stderr: string;
}

const UNWANTED = ["NODE_EXTRA_CA_CERTS", "NICKEL_IMPORT_PATH", "NO_COLOR", "FORCE_COLOR", "NODE_TEST_CONTEXT"];

export function environment(extra: RunOptions["env"] = {}) {
  return { ...process.env, ...Object.fromEntries(UNWANTED.map((name) => [name, undefined])), ...extra };
}

/** Runs any program to its end. */
export function run(command: string, args: string[], options: RunOptions = {}): RunResult {
  const { cwd, input = "", env, timeout = 120_000 } = options;
  const result = spawnSync(...underTest(command, args), {
    cwd,
    input,
    timeout,
    env: environment(env),
    maxBuffer: 2 ** 29,
  });
  if (result.error && (result.error as NodeJS.ErrnoException).code !== "EPIPE") throw result.error;
  return { status: result.signal ?? result.status!, stdout: String(result.stdout), stderr: String(result.stderr) };
}

export const nclFmt = (args: string[], options?: RunOptions) => run(process.execPath, [NCL_FMT, ...args], options);
export const nclEval = (args: string[], options?: RunOptions) => run(process.execPath, [NCL_EVAL, ...args], options);

/** Starts a program, for a test that acts while it runs. */
export function start(command: string, args: string[], { cwd, env, timeout = 120_000 }: RunOptions = {}) {
  const child = spawn(...underTest(command, args), { cwd, timeout, env: environment(env) });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const finished = new Promise<RunResult>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ status: signal ?? code!, ...output }));
  });
  return { child, finished };
}

export function isInstalled(command: string) {
  return spawnSync(command, ["--version"]).error === undefined;
}
