import { NickelError, Program } from "../../../src-eval/api/exports.js";
import type { JobInput, JobResult } from "../jobs.js";

const BUDGET = { milliseconds: 2000, megabytes: 256 };

export async function exportValue({ input, format }: JobInput<"export">): Promise<JobResult<"export">> {
  try {
    return { text: Program.fromText(input, { budget: BUDGET }).export(format), failed: false };
  } catch (error) {
    if (!(error instanceof NickelError)) throw error;
    return { text: error.report, failed: true };
  }
}
