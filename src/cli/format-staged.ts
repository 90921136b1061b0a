// Saves what --staged has formatted. The working copies go first, each replaced at once, and then the index. So a run
// that is killed has lost nothing and staged nothing of the working copies, and the next run finishes the job.
import { lstatSync } from "node:fs";
import { FormatError } from "../core/errors/index.js";
import { carryOver } from "../core/ranges/carry-over.js";
import { decode, type DecodedText } from "../core/text/decode.js";
import type { FoundFile } from "../files/find.js";
import { readBytes } from "../files/read.js";
import { restage } from "../files/restage.js";
import { replaceFile } from "../files/write.js";
import { type Change, encode, type Outcome } from "./format-task.js";
import type { Formatters } from "./formatters.js";
import { problemOf } from "./problems.js";

interface StagedChange {
  file: FoundFile;
  change: Change;
}

/** Returns the outcome of each change. */
export async function saveStaged(changes: readonly StagedChange[], formatters: Formatters): Promise<Outcome[]> {
  const failures = new Map<FoundFile, unknown>();
  for (const { file, change } of changes) {
    await updateWorkingCopy(file, change, formatters).catch((error) => failures.set(file, error));
  }
  for (const top of new Set(changes.map(({ file }) => file.staged!.top))) {
    const ready = changes.filter(({ file }) => file.staged!.top === top && !failures.has(file));
    try {
      const outdated = restage(top, new Map(ready.map(({ file, change }) => [file.staged!, change.formatted])));
      const error = new FormatError("the file was staged anew while it was being formatted, so that text was kept");
      for (const { file } of ready) if (outdated.includes(file.staged!)) failures.set(file, error);
    } catch (error) {
      for (const { file } of ready) failures.set(file, error);
    }
  }
  return changes.map(({ file, change }) =>
    failures.has(file) ? { status: "error", problem: problemOf(failures.get(file), file.path) } : change,
  );
}

async function updateWorkingCopy({ path, config }: FoundFile, change: Change, formatters: Formatters): Promise<void> {
  const working = readWorkingCopy(path);
  if (working === undefined) return;
  if (working.bytes.equals(change.original)) return replaceFile(path, working.bytes, change.formatted);

  const { settings } = config!;
  const formatter = await formatters.for(settings);
  const [before, after] = [decode(change.original), decode(change.formatted)];
  const options = { path, isChecked: settings.verify !== "off" };
  const text = carryOver(formatter, { before: before.text, after: after.text }, working.text, options);
  // An encoding that only the working copy has is unstaged work too.
  const content = encode(text, working.encoding === before.encoding ? after.encoding : working.encoding);
  if (!working.bytes.equals(content)) await replaceFile(path, working.bytes, content);
}

/** Undefined if the file has been deleted, or replaced by a link or by something that is no text. */
function readWorkingCopy(path: string): (DecodedText & { bytes: Buffer }) | undefined {
  try {
    if (!lstatSync(path).isFile()) return undefined;
    const bytes = readBytes(path);
    return { bytes, ...decode(bytes) };
  } catch {
    return undefined;
  }
}
