// Formats files in memory under many choices, and counts the lines that would change.
import { FormatError } from "../../core/errors/index.js";
import { OPT_OUT_QUERY, shippedPath } from "../../core/format/assets.js";
import { type Formatter, loadFormatter } from "../../core/format/formatter.js";
import type { Settings } from "../../core/format/settings.js";
import { changedLines } from "../../core/ranges/changes.js";
import { type Choice, identityOf, settingCount } from "./choice.js";

export interface Source {
  size: number;
  read(): string;
  /** The file that this was cut from. */
  whole?: Source;
}

/** The cost of a file that a choice refuses: more than any number of changed lines. */
export const REFUSED = 2 ** 32;

/** What formatting does to one file. */
interface Outcome {
  /** Where some lines are replaced by others, the larger number counts. */
  cost: number;
  /** The lines of the file that are touched, counted from 0. */
  lines: Int32Array;
}

const UNCHANGED: Outcome = { cost: 0, lines: new Int32Array() };

/** Loading a style takes about as long as formatting this many bytes, and starting on a file as this many. */
const WORK_TO_LOAD = 8000;
const WORK_TO_START = 100;

export class Trials {
  /** In bytes formatted. Unlike time it is the same on every machine, and so is the search that it ends. */
  work = 0;
  private readonly outcomes = new Map<string, Map<Source, Outcome>>();
  private loaded: { identity: string; formatter: Formatter | undefined } | undefined;

  /** `base` gives the settings that are not searched. */
  constructor(
    private readonly base: Settings,
    private readonly onWork: () => void,
  ) {}

  /** The lines that would change in all of `sources`. Stops counting once they are more than `bound`. */
  async total(choice: Choice, sources: readonly Source[], bound = Infinity): Promise<number> {
    let total = 0;
    for (const source of sources) {
      total += await this.cost(choice, source);
      if (total > bound) break;
    }
    return total;
  }

  async cost(choice: Choice, source: Source): Promise<number> {
    return (await this.outcome(choice, source)).cost;
  }

  async changedLines(choice: Choice, source: Source): Promise<Int32Array> {
    return (await this.outcome(choice, source)).lines;
  }

  /** Fewer lines, or as many with fewer settings. */
  async isBetter(choice: Choice, other: Choice, sources: readonly Source[]): Promise<boolean> {
    const bound = (await this.total(other, sources)) - (settingCount(choice) < settingCount(other) ? 0 : 1);
    return (await this.total(choice, sources, bound)) <= bound;
  }

  /** The files that would change, those with the most changes for their size first. */
  async changing(choice: Choice, sources: readonly Source[]): Promise<Source[]> {
    const density = new Map<Source, number>();
    for (const source of sources) density.set(source, (await this.cost(choice, source)) / (source.size + 1));
    return sources.filter((source) => density.get(source)! > 0).sort((a, b) => density.get(b)! - density.get(a)!);
  }

  /** How many of the lines that `before` changes are left alone by `after`, whatever that does to other lines. */
  async mended(before: Choice, after: Choice, sources: readonly Source[]): Promise<number> {
    let mended = 0;
    for (const source of sources) {
      const { cost, lines } = await this.outcome(after, source);
      if (cost === REFUSED) return 0;
      const touched = new Set(lines);
      mended += (await this.outcome(before, source)).lines.filter((line) => !touched.has(line)).length;
    }
    return mended;
  }

  /** The names of the rules in force, but for those of the opt-out comments, which no style should do without. */
  async rulesOf(choice: Choice): Promise<string[]> {
    const rules = (await this.formatterFor(choice))?.rules ?? [];
    const optOut = shippedPath(OPT_OUT_QUERY);
    return [
      ...new Set(rules.flatMap(({ name, file, state }) => (name && state === "on" && file !== optOut ? name : []))),
    ];
  }

  private async outcome(choice: Choice, source: Source): Promise<Outcome> {
    const identity = identityOf(choice);
    const outcomes = this.outcomes.get(identity) ?? new Map<Source, Outcome>();
    this.outcomes.set(identity, outcomes);
    if (!outcomes.has(source)) {
      const formatter = await this.formatterFor(choice);
      outcomes.set(source, (formatter && outcomeOf(formatter, source)) ?? { ...UNCHANGED, cost: REFUSED });
      this.work += source.size + WORK_TO_START;
      this.onWork();
    }
    return outcomes.get(source)!;
  }

  private async formatterFor(choice: Choice): Promise<Formatter | undefined> {
    const identity = identityOf(choice);
    if (this.loaded?.identity !== identity) {
      this.loaded?.formatter?.dispose();
      this.work += WORK_TO_LOAD;
      const { style, indent, lineWidth, reflow, enable, disable } = choice;
      const settings = { ...this.base, style, indent, lineWidth, reflow, enable, disable };
      const formatter = await loadFormatter(settings).catch((error: unknown) => {
        if (error instanceof FormatError) return undefined;
        throw error;
      });
      this.loaded = { identity, formatter };
    }
    return this.loaded.formatter;
  }
}

/** Undefined if the file is refused. */
function outcomeOf(formatter: Formatter, source: Source): Outcome | undefined {
  try {
    const before = source.read();
    const after = formatter.format(before).text;
    if (after === before) return UNCHANGED;
    let cost = 0;
    const lines: number[] = [];
    for (const { oldStart, oldEnd, newStart, newEnd } of changedLines(before, after)) {
      cost += Math.max(oldEnd - oldStart, newEnd - newStart);
      for (let line = oldStart; line < Math.max(oldEnd, oldStart + 1); line++) lines.push(line);
    }
    return { cost, lines: Int32Array.from(lines) };
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
