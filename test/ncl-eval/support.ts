import assert from "node:assert/strict";
import { join } from "node:path";
import { nclEval, PROJECT_ROOT, type RunOptions } from "../support/commands.js";

export const FIXTURES = join(PROJECT_ROOT, "test-fixtures", "ncl-eval");

/** Runs the command among the fixtures, and gives what it prints. */
export function output(args: string[], options?: RunOptions) {
  const { status, stdout, stderr } = nclEval(args, { cwd: FIXTURES, ...options });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

/** The same for a run that must fail cleanly. */
export function failure(exitCode: number, args: string[], options?: RunOptions) {
  const { status, stdout, stderr } = nclEval(args, { cwd: FIXTURES, ...options });
  assert.deepEqual({ status, stdout }, { status: exitCode, stdout: "" });
  assert.match(stderr, /^error: /);
  assert.doesNotMatch(stderr, /^\s+at .*:\d+|(?![\n\t])\p{Cc}/mu);
  return stderr;
}
