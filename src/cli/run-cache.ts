import { stderr } from "../command/streams.js";
import { blameConfig, type FileConfig } from "../core/config/index.js";
import { Cache, digestOf, fingerprintOf } from "../files/cache.js";
import { MAX_FILE_BYTES, readInto } from "../files/read.js";
import { causeOf } from "../files/system-errors.js";
import { sourceFilesOf } from "../core/format/load-style.js";
import type { Settings } from "../core/format/settings.js";
import type { Invocation } from "./arguments.js";
import { type Outcome, type Task, warningsOf } from "./format-task.js";

/** --cache, for one run. */
export class RunCache {
  readonly #cache: Cache;
  /** One byte over the limit, so that a file cut short matches no digest. */
  readonly #buffer = Buffer.allocUnsafeSlow(MAX_FILE_BYTES + 1);
  readonly #quiet: boolean;
  readonly #fingerprints = new Map<Settings, { value: string; compute: () => string }>();

  constructor({ cacheDir, quiet }: Invocation) {
    this.#cache = new Cache(cacheDir);
    this.#quiet = quiet;
  }

  /** Throws if a rule's name is wrong, as loading the formatter would. */
  fingerprintOf(config: FileConfig): string {
    const { settings } = config;
    const compute = (): string => fingerprintOf(settings, sourceFilesOf(settings));
    try {
      const fingerprint = this.#fingerprints.get(settings) ?? { value: compute(), compute };
      this.#fingerprints.set(settings, fingerprint);
      return fingerprint.value;
    } catch (error) {
      throw blameConfig(error, config);
    }
  }

  lookUp({ path, input, fingerprint }: Task): Outcome | undefined {
    if (fingerprint === undefined || this.#cache.isEmpty) return undefined;
    let digest: string;
    try {
      digest = digestOf(fingerprint, input ?? readInto(this.#buffer, path!));
    } catch {
      // Formatting will meet the same error, and report it.
      return undefined;
    }
    if (!this.#cache.has(digest)) return undefined;
    this.#cache.add(digest);
    return { status: "unchanged", cached: true };
  }

  remember({ settings, fingerprint }: Task, outcome: Outcome): void {
    // A file with warnings is read again in each run, so that they are not forgotten.
    if (fingerprint === undefined || warningsOf(outcome).length > 0) return;
    if (outcome.status === "unchanged" && outcome.digest) this.#cache.add(outcome.digest);
    // Output is a fixed point, but the next run may refuse it: unchecked, or grown past the size limit.
    if (outcome.status === "changed" && settings.verify !== "off" && outcome.formatted.length <= MAX_FILE_BYTES) {
      this.#cache.add(digestOf(fingerprint, outcome.formatted));
    }
  }

  save(): void {
    try {
      // A worker may have loaded a query that was edited during the run.
      if ([...this.#fingerprints.values()].every(({ value, compute }) => compute() === value)) this.#cache.save();
    } catch (error) {
      if (!this.#quiet) stderr.write(`ncl-fmt: the cache was not saved: ${causeOf(error)}\n`);
    }
  }
}
