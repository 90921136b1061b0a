// Formats files in memory under many choices, and counts the lines that would change.
import { ConfigError, FormatError } from "../../errors/index.js";
import { OPT_OUT_QUERY, shippedPath } from "../../format/assets.js";
import { type Formatter, loadFormatter } from "../../format/formatter.js";
import type { Settings } from "../../format/settings.js";
import { changedLines } from "../../ranges/changes.js";
import { type Choice, identityOf } from "./choice.js";

export interface Source {
  size: number;
  read(): string;
}

/** The cost of a file that a choice refuses: more than any number of changed lines. */
export const REFUSED = 2 ** 32;

/** Loading a style takes about as long as formatting this many bytes, and starting on a file as this many. */
const WORK_TO_LOAD = 8000;
const WORK_TO_START = 100;

export class Trials {
  /** In bytes formatted. Unlike time it is the same on every machine, and so is the search that it ends. */
  work = 0;
  private readonly costs = new Map<string, Map<Source, number>>();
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
    const identity = identityOf(choice);
    const costs = this.costs.get(identity) ?? new Map<Source, number>();
    this.costs.set(identity, costs);
    if (!costs.has(source)) {
      const formatter = await this.formatterFor(choice);
      costs.set(source, formatter ? linesChanged(formatter, source) : REFUSED);
      this.work += source.size + WORK_TO_START;
      this.onWork();
    }
    return costs.get(source)!;
  }

  /** False if two of its rules contradict each other. */
  async isValid(choice: Choice): Promise<boolean> {
    return (await this.formatterFor(choice)) !== undefined;
  }

  /** The names of the rules in force, but for those of the opt-out comments, which no style should do without. */
  async rulesOf(choice: Choice): Promise<string[]> {
    const rules = (await this.formatterFor(choice))?.rules ?? [];
    const optOut = shippedPath(OPT_OUT_QUERY);
    return [
      ...new Set(rules.flatMap(({ name, file, state }) => (name && state === "on" && file !== optOut ? name : []))),
    ];
  }

  private async formatterFor(choice: Choice): Promise<Formatter | undefined> {
    const identity = identityOf(choice);
    if (this.loaded?.identity !== identity) {
      this.loaded?.formatter?.dispose();
      this.work += WORK_TO_LOAD;
      const { style, indent, lineWidth, reflow, enable, disable } = choice;
      const settings = { ...this.base, style, indent, lineWidth, reflow, enable, disable };
      const formatter = await loadFormatter(settings).catch((error: unknown) => {
        if (error instanceof ConfigError) return undefined;
        throw error;
      });
      this.loaded = { identity, formatter };
    }
    return this.loaded.formatter;
  }
}

/** Where some lines are replaced by others, the larger number counts. */
function linesChanged(formatter: Formatter, source: Source): number {
  try {
    const before = source.read();
    const after = formatter.format(before).text;
    if (after === before) return 0;
    return changedLines(before, after).reduce(
      (lines, { oldStart, oldEnd, newStart, newEnd }) => lines + Math.max(oldEnd - oldStart, newEnd - newStart),
      0,
    );
  } catch (error) {
    if (error instanceof FormatError) return REFUSED;
    throw error;
  }
}
