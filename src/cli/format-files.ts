import { tuneForInput } from "../command/tune-v8.js";
import type { ConfigResolver } from "../core/config/index.js";
import { findFiles, type FoundFile } from "../files/find.js";
import { replaceFile } from "../files/write.js";
import { type Invocation, UsageError } from "./arguments.js";
import type { Change, Outcome, Task } from "./format-task.js";
import { Formatters } from "./formatters.js";
import { formatterFor } from "./inputs.js";
import { problemOf } from "./problems.js";
import { startReport } from "./report/report.js";
import { isReadOnly } from "./report/reporter.js";
import { runBatch } from "./threads/batch.js";

/** Formats the files and folders on the command line, and returns the exit code. */
export async function formatFiles(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  const files = await filesToFormat(invocation, resolver);
  const formatters = new Formatters();
  const cache = invocation.cache ? new (await import("./run-cache.js")).RunCache(invocation) : undefined;
  tuneForInput(files.reduce((bytes, file) => bytes + file.size, 0));

  // Every formatter that is needed is loaded here, so that a bad query or configuration stops the run before any write.
  const plan: (Task | Outcome)[] = [];
  const isRewritten = !isReadOnly(invocation);
  let checksValues = false;
  for (const file of files) {
    const skipped = reasonToSkip(file);
    if (skipped) {
      plan.push(skipped);
      continue;
    }
    const { path, size, lines, earlier, staged } = file;
    const config = file.config!;
    const { settings } = config;
    // A file that is partly formatted must never be remembered as formatted.
    const fingerprint = lines || earlier ? undefined : cache?.fingerprintOf(config);
    const task = { path, size, settings, input: staged?.content, lines, earlier, isRewritten, fingerprint };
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

  /** Git's index is written once, at the end, so changes to staged files wait here. */
  const toStage: { index: number; file: FoundFile; change: Change }[] = [];
  async function handle(taskIndex: number, result: Outcome): Promise<void> {
    const index = fileIndexes[taskIndex];
    const file = files[index];
    cache?.remember(tasks[taskIndex], result);
    if (result.status !== "changed" || !isRewritten) report.add(index, file.path, result);
    else if (file.staged) toStage.push({ index, file, change: result });
    else report.add(index, file.path, await save(file.path, result));
  }

  await runBatch({ tasks, formatters, jobs: invocation.jobs, handle, isAbandoned: () => report.isAbandoned });
  if (toStage.length > 0) {
    const outcomes = await (await import("./format-staged.js")).saveStaged(toStage, formatters);
    toStage.forEach(({ index, file }, at) => report.add(index, file.path, outcomes[at]));
  }
  report.finish(checksValues);
  cache?.save();
  return report.exitCode;
}

async function filesToFormat(
  { paths, lines, changedSince, staged }: Invocation,
  resolver: ConfigResolver,
): Promise<FoundFile[]> {
  const files = await (staged ? (await import("../files/staged.js")).findStaged : findFiles)(paths, resolver);
  if (changedSince !== undefined) return (await import("../files/changed-since.js")).changedSince(changedSince, files);
  if (lines === undefined) return files;
  if (files.length > 1) throw new UsageError("--lines needs a single file");
  return files.map((file) => ({ ...file, lines }));
}

function reasonToSkip({ path, error, ignored }: FoundFile): Outcome | undefined {
  if (error) return { status: "error", problem: problemOf(error, path) };
  return ignored ? { status: "ignored" } : undefined;
}

async function save(path: string, change: Change): Promise<Outcome> {
  try {
    await replaceFile(path, change.original, change.formatted);
    return change;
  } catch (error) {
    return { status: "error", problem: problemOf(error, path) };
  }
}
