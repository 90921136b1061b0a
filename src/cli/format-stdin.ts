import { stderr, stdout } from "../command/streams.js";
import { tuneForInput } from "../command/tune-v8.js";
import type { ConfigResolver, FileConfig } from "../core/config/index.js";
import { type Invocation, UsageError } from "./arguments.js";
import { formatTask, type Outcome } from "./format-task.js";
import { Formatters } from "./formatters.js";
import { formatterFor, readStdin, STDIN_NAME, stdinConfig } from "./inputs.js";
import { problemOf } from "./problems.js";
import { startReport } from "./report/report.js";
import { isReadOnly } from "./report/reporter.js";
import { inputChunks } from "./standard-input.js";

/** Formats standard input, and returns the exit code. */
export async function formatStdin(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  if (invocation.outputFormat === "github" && !isReadOnly(invocation)) {
    throw new UsageError("--output-format github needs --check when it reads standard input");
  }
  const printsText = invocation.outputFormat === "text" && !isReadOnly(invocation);
  const print = (text: Uint8Array): void => (printsText ? stdout.write(text) : undefined);
  const config = stdinConfig(invocation, resolver);
  const outcome = config.ignored ? echo(print) : await format(invocation, config, print);
  const report = await startReport(invocation, 1, true);
  report.add(0, invocation.stdinFilepath ?? STDIN_NAME, outcome);
  report.finish(false);
  return report.exitCode;
}

type Print = (text: Uint8Array) => void;

function echo(print: Print): Outcome {
  for (const chunk of inputChunks()) {
    print(chunk);
    if (stdout.closed) break;
  }
  return { status: "ignored" };
}

async function format(invocation: Invocation, config: FileConfig, print: Print): Promise<Outcome> {
  const { stdinFilepath, lines, check, paths, quiet } = invocation;
  let input: Buffer;
  try {
    input = readStdin();
  } catch (error) {
    return { status: "error", problem: problemOf(error) };
  }
  // In CI, a forgotten path would otherwise make a check that always passes without a word.
  if (check && !quiet && input.length === 0 && paths.length === 0 && stdinFilepath === undefined) {
    stderr.write("ncl-fmt: nothing was checked, since no path was given and standard input is empty\n");
  }
  tuneForInput(input.length);
  const formatters = new Formatters();
  await formatterFor(config, formatters);
  const task = { path: stdinFilepath, size: input.length, settings: config.settings, input, lines };
  const outcome = await formatTask(task, formatters);
  if (outcome.status !== "error") print(outcome.status === "changed" ? outcome.formatted : input);
  return outcome;
}
