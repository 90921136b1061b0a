import { stderr, stdout } from "../../command/streams.js";
import type { Invocation } from "../arguments.js";
import { EXIT } from "../exit-codes.js";
import type { Outcome } from "../format-task.js";
import { counted } from "../printable.js";
import { Progress } from "./progress.js";
import { isReadOnly, type Printed, type Reporter, type ReportOptions } from "./reporter.js";
import { textReporter } from "./text.js";

const REPORTERS: Record<Invocation["outputFormat"], (options: ReportOptions) => Promise<Reporter>> = {
  text: textReporter,
  json: async (options) => (await import("./json.js")).jsonReporter(options),
  github: async (options) => (await import("./github.js")).githubReporter(options),
};

const STAGED_HINT = "This is about the staged text. To format it, run the same command without --check and --diff.\n";

export async function startReport(invocation: Invocation, total: number, fromStdin: boolean): Promise<Report> {
  const options = { ...invocation, fromStdin };
  return new Report(await REPORTERS[invocation.outputFormat](options), options, total);
}

/** Prints the results in the order of the files, whatever order they come in. */
export class Report {
  readonly #reporter: Reporter;
  readonly #options: ReportOptions;
  readonly #progress: Progress;
  readonly #early = new Map<number, Printed>();
  readonly #counts = { changed: 0, unchanged: 0, ignored: 0, error: 0, cached: 0, confirmedByValue: 0 };
  /** By their index within a file. */
  readonly #late: string[][] = [];
  #next = 0;

  constructor(reporter: Reporter, options: ReportOptions, total: number) {
    this.#reporter = reporter;
    this.#options = options;
    this.#progress = new Progress(total, !options.quiet && !options.fromStdin);
    this.#print({ out: reporter.frame?.start });
  }

  get exitCode(): number {
    if (this.#counts.error > 0) return EXIT.error;
    return this.#options.check && this.#counts.changed > 0 ? EXIT.wouldChange : EXIT.success;
  }

  /** Nobody reads the output, no file is waiting to be written, and going on would not turn a pass into a failure. */
  get isAbandoned(): boolean {
    return stdout.closed && isReadOnly(this.#options) && (!this.#options.check || this.exitCode !== EXIT.success);
  }

  add(index: number, path: string, outcome: Outcome): void {
    this.#counts[outcome.status] += 1;
    if (outcome.status === "unchanged" && outcome.cached) this.#counts.cached += 1;
    if (outcome.status === "changed" && outcome.confirmedByValue) this.#counts.confirmedByValue += 1;
    this.#progress.advance();
    this.#early.set(index, this.#reporter.describe(path, outcome));
    for (let printed = this.#early.get(this.#next); printed; printed = this.#early.get(this.#next)) {
      if (this.#next > 0) this.#print({ out: this.#reporter.frame?.separator });
      this.#print(printed);
      this.#early.delete(this.#next++);
    }
  }

  finish(checkedValues: boolean): void {
    this.#progress.stop();
    for (const round of this.#late) this.#print({ out: round.join("") });
    this.#print({ out: this.#reporter.frame?.end });
    if (this.#options.quiet || this.#options.fromStdin || stdout.closed) return;
    this.#print({ err: `${this.#summary(checkedValues)}\n` });
    // The working copies may be formatted already, and then formatting them again would not help.
    if (this.#options.staged && this.exitCode === EXIT.wouldChange) this.#print({ err: STAGED_HINT });
  }

  #summary(checkedValues: boolean): string {
    const { changed, unchanged, ignored, error, cached, confirmedByValue } = this.#counts;
    const total = changed + unchanged + ignored + error;
    if (total === 0) return "No files to format.";
    const parts = [
      changed > 0 && `${changed} ${isReadOnly(this.#options) ? "would be reformatted" : "reformatted"}`,
      unchanged > 0 && `${unchanged} already formatted${cached > 0 ? ` (${cached} cached)` : ""}`,
      ignored > 0 && `${ignored} ignored`,
      error > 0 && `${error} failed`,
      checkedValues && `${confirmedByValue} confirmed by value`,
    ];
    return `${counted(total, "file")}: ${parts.filter(Boolean).join(", ")}.`;
  }

  #print({ out, err, late }: Printed): void {
    late?.forEach((item, index) => (this.#late[index] ??= []).push(item));
    if (out?.length || err) this.#progress.clear();
    if (out?.length) stdout.write(out);
    if (err) stderr.write(err);
  }
}
