// Formats files in memory under many settings, and measures how much would change.
import { unlessFormatError } from "../../core/errors/index.js";
import { type Formatter, loadFormatter } from "../../core/format/formatter.js";
import type { Settings } from "../../core/format/settings.js";
import { changedLines, type LineChange } from "../../core/ranges/changes.js";
import { smallEdits } from "../../core/ranges/edits.js";
import type { Source } from "./sources.js";

/** The count for a file that some settings refuse: more than any amount of change. */
export const REFUSED = 2 ** 32;

type Measure = (before: string, after: string) => number;

const byRun =
  (size: (run: LineChange) => number): Measure =>
  (before, after) =>
    changedLines(before, after).reduce((total, run) => total + size(run), 0);

export const MEASURES = {
  /** What the user is told. Where some lines are replaced by others, the larger number counts. */
  lines: byRun((run) => Math.max(run.oldEnd - run.oldStart, run.newEnd - run.newStart)),
  /** The author's lines that do not stay as they are. An insertion counts as one. */
  authorsLines: byRun((run) => Math.max(run.oldEnd - run.oldStart, 1)),
  /** Each gap that changes. It shows what a setting mends on lines that still change for another reason. */
  edits: (before, after) => smallEdits(before, after).length,
} satisfies Record<string, Measure>;

/** Remembers each count, and keeps the last formatter loaded. */
export class Trials {
  readonly #counts = new Map<string, Map<Source, number>>();
  #loaded: { key: string; formatter: Formatter | undefined } | undefined;

  constructor(
    private readonly measure: Measure,
    private readonly onTrial: (settings: Settings) => void,
  ) {}

  measuring(measure: Measure): Trials {
    return new Trials(measure, this.onTrial);
  }

  /** The count for all of `sources`. Stops adding once it is more than `bound`. */
  async total(settings: Settings, sources: readonly Source[], bound = Infinity): Promise<number> {
    const key = keyOf(settings);
    const counts = this.#counts.get(key) ?? new Map<Source, number>();
    this.#counts.set(key, counts);
    let total = 0;
    for (const source of sources) {
      if (total > bound) break;
      if (!counts.has(source)) {
        this.onTrial(settings);
        counts.set(source, this.#countIn(source.text, await this.#formatterFor(settings, key)));
      }
      total += counts.get(source)!;
    }
    return total;
  }

  /** The count of each file. */
  async each(settings: Settings, sources: readonly Source[]): Promise<(source: Source) => number> {
    await this.total(settings, sources);
    const counts = this.#counts.get(keyOf(settings))!;
    return (source) => counts.get(source)!;
  }

  #countIn(text: string, formatter: Formatter | undefined): number {
    try {
      const formatted = formatter?.format(text).text;
      if (formatted === undefined) return REFUSED;
      return formatted === text ? 0 : this.measure(text, formatted);
    } catch (error) {
      return unlessFormatError(error) ?? REFUSED;
    }
  }

  /** Undefined for settings that cannot be loaded. */
  async #formatterFor(settings: Settings, key: string): Promise<Formatter | undefined> {
    if (this.#loaded?.key !== key) {
      this.#loaded?.formatter?.dispose();
      this.#loaded = { key, formatter: await loadFormatter(settings).catch(unlessFormatError) };
    }
    return this.#loaded.formatter;
  }
}

const keyOf = (settings: Settings): string => JSON.stringify(settings, Object.keys(settings).sort());
