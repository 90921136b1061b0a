import { tuneForInput } from "../command/tune-v8.js";
import type { ConfigResolver } from "../core/config/index.js";
import { findFiles, type FoundFile } from "../files/find.js";
import { replaceFile } from "../files/write.js";
import { type Invocation, UsageError } from "./arguments.js";
import type { Outcome, Task } from "./format-task.js";
import { Formatters } from "./formatters.js";
import { formatterFor } from "./inputs.js";
import { problemOf } from "./problems.js";
import { startReport } from "./report/report.js";
import { isReadOnly } from "./report/reporter.js";
import { runBatch } from "./threads/batch.js";

/** Formats the files and folders on the command line, and returns the exit code. */
export async function formatFiles(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  const files = await filesToFormat(invocation, resolver);
  tuneForInput(files.reduce((bytes, file) => bytes + file.size, 0));

  const formatters = new Formatters();
  const cache = invocation.cache ? new (await import("./run-cache.js")).RunCache(invocation) : undefined;
  // Every formatter that is needed is loaded here, so that a bad query or configuration stops the run before any write.
  const plan: (Task | Outcome)[] = [];
  let checksValues = false;
  for (const file of files) {
    const skipped = reasonToSkip(file);
    if (skipped) {
      plan.push(skipped);
      continue;
    }
    const { path, size, lines } = file;
    const config = file.config!;
    const { settings } = config;
    // A file that is partly formatted must never be remembered as formatted.
    const fingerprint = lines ? undefined : cache?.fingerprintOf(config);
    const task = { path, size, settings, lines, fingerprint, settlesForLess: invocation.changedSince !== undefined };
    const known = cache?.lookUp(task);
    if (!known) await formatterFor(config, formatters);
    plan.push(known ?? task);
    checksValues ||= settings.verify === "value";
  }

  const report = await startReport(invocation, files.length, false);
  const tasks: Task[] = [];
  const fileIndexes: number[] = [];
  for (const [index, step] of plan.entries()) {
    if ("status" in step) {
      report.add(index, files[index].path, step);
    } else {
      tasks.push(step);
      fileIndexes.push(index);
    }
  }

  async function handle(taskIndex: number, result: Outcome): Promise<void> {
    const index = fileIndexes[taskIndex];
    const outcome = isReadOnly(invocation) ? result : await save(files[index].path, result);
    cache?.remember(tasks[taskIndex], outcome);
    report.add(index, files[index].path, outcome);
  }

  await runBatch({ tasks, formatters, jobs: invocation.jobs, handle, isAbandoned: () => report.isAbandoned });
  report.finish(checksValues);
  cache?.save();
  return report.exitCode;
}

async function filesToFormat(
  { paths, lines, changedSince }: Invocation,
  resolver: ConfigResolver,
): Promise<FoundFile[]> {
  const files = await findFiles(paths, resolver);
  if (changedSince !== undefined) return (await import("../files/changed-since.js")).changedSince(changedSince, files);
  if (lines === undefined) return files;
  if (files.length > 1) throw new UsageError("--lines needs a single file");
  return files.map((file) => ({ ...file, lines }));
}

function reasonToSkip({ path, error, ignored }: FoundFile): Outcome | undefined {
  if (error) return { status: "error", problem: problemOf(error, path) };
  return ignored ? { status: "ignored" } : undefined;
}

async function save(path: string, outcome: Outcome): Promise<Outcome> {
  try {
    if (outcome.status === "changed") await replaceFile(path, outcome.original, outcome.formatted);
    return outcome;
  } catch (error) {
    return { status: "error", problem: problemOf(error, path) };
  }
}
