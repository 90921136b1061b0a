import { pick as pickChoice } from "../../../src/core/suggest/choices.js";
import type { JobInput, JobResult } from "../jobs.js";
import { withSetup } from "./project.js";

export async function pick({ setup, output, offset, choice }: JobInput<"pick">): Promise<JobResult<"pick">> {
  const { input, query } = setup;
  const settings = await withSetup(setup, (_, resolved) => resolved);
  const picked = await pickChoice({ settings, input, output, offset }, choice);
  if (picked === undefined) return undefined;
  const kept = query.trimEnd();
  const separator = kept === "" ? "" : "\n\n";
  return {
    rule: /#query_name! "(.*?)"/.exec(picked.query)?.[1] ?? "",
    // The new rule may change the examples of earlier ones, which would then fail.
    edits: [
      ...picked.outdated.map(({ start, end, text }) => ({ start, end, text })),
      { start: kept.length, end: query.length, text: separator + picked.query },
    ],
    offset: picked.offset,
  };
}
