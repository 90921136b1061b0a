// Finds the indent, the ready-made rules and the width that earn their place in a sample of the code. A setting is
// added if it spares enough edits, and kept if in the end it leaves enough more of the authors' lines alone.
import { readyMadeRules } from "../../core/format/query-files.js";
import { MAX_INDENT, type Settings } from "../../core/format/settings.js";
import { lineCount, type Source } from "./sources.js";
import { MEASURES, type Trials } from "./trials.js";

const MAX_RULES = 5;
const CUSTOMARY_WIDTHS = [80, 90, 100, 120];

/** How many lines a setting must spare to earn its place: one in 400, and at least five unless the code is tiny. */
export function priceIn(sources: readonly Source[]): number {
  const lines = lineCount(sources);
  return Math.ceil(Math.max(1, Math.min(5, lines / 20), lines / 400));
}

const withRule = (settings: Settings, rule: string): Settings => ({ ...settings, enable: [...settings.enable, rule] });

export class Search {
  readonly #price: number;
  readonly #edits: Trials;
  readonly #authorsLines: Trials;

  constructor(
    trials: Trials,
    private readonly sample: readonly Source[],
  ) {
    this.#price = priceIn(sample);
    this.#edits = trials.measuring(MEASURES.edits);
    this.#authorsLines = trials.measuring(MEASURES.authorsLines);
  }

  async indentFor(settings: Settings): Promise<Settings["indent"]> {
    const [best] = await this.#earning(settings, likelyIndents(this.sample), (indent) => ({ ...settings, indent }));
    return best ?? settings.indent;
  }

  /** The ready-made rules that spare enough edits when each is tried alone, the best first. */
  rulesFor(settings: Settings, candidates: Iterable<string> = readyMadeRules().keys()): Promise<string[]> {
    const named = [...settings.enable, ...settings.disable];
    const unused = [...candidates].filter((rule) => !named.includes(rule));
    return this.#earning(settings, unused, (rule) => withRule(settings, rule));
  }

  /** Adds those of `candidates` that still help beside the better ones, and perhaps a width. */
  async refine(start: Settings, candidates: Iterable<string>, mayAddWidth: boolean): Promise<Settings> {
    let settings = start;
    for (const rule of await this.rulesFor(start, candidates)) {
      if (settings.enable.length + settings.disable.length >= MAX_RULES) break;
      if ((await this.rulesFor(settings, [rule])).length > 0) settings = withRule(settings, rule);
    }
    // Breaks are kept without a width, so one helps only where lines are filled or gathered up to it.
    const widths = mayAddWidth ? CUSTOMARY_WIDTHS : [];
    const [lineWidth] = await this.#earning(settings, widths, (lineWidth) => ({ ...settings, lineWidth }));
    if (lineWidth !== undefined) settings = { ...settings, lineWidth };

    for (const rule of settings.enable.slice(start.enable.length)) {
      settings = await this.#unlessEarned(settings, { enable: settings.enable.filter((other) => other !== rule) });
    }
    return lineWidth === undefined ? settings : this.#unlessEarned(settings, { lineWidth: undefined });
  }

  /** Takes a setting back by `undo`, unless that costs enough lines. One that only shortens the output is no habit. */
  async #unlessEarned(settings: Settings, undo: Partial<Settings>): Promise<Settings> {
    const without = { ...settings, ...undo };
    const bound = (await this.#authorsLines.total(settings, this.sample)) + this.#price - 1;
    return (await this.#authorsLines.total(without, this.sample, bound)) <= bound ? without : settings;
  }

  /** The options that spare enough edits compared with `settings`, the best first. */
  async #earning<Option>(
    settings: Settings,
    options: readonly Option[],
    apply: (option: Option) => Settings,
  ): Promise<Option[]> {
    const bound = (await this.#edits.total(settings, this.sample)) - this.#price;
    if (bound < 0) return [];
    // With the files that change most in front, a useless option passes the bound without a look at the rest.
    const countOf = await this.#edits.each(settings, this.sample);
    const density = (source: Source): number => countOf(source) / (source.text.length + 1);
    const sources = this.sample.toSorted((a, b) => density(b) - density(a));
    const totals = new Map<Option, number>();
    for (const option of options) totals.set(option, await this.#edits.total(apply(option), sources, bound));
    return options.filter((option) => totals.get(option)! <= bound).sort((a, b) => totals.get(a)! - totals.get(b)!);
  }
}

/** The two commonest steps by which a line is indented further than the one before. */
function likelyIndents(sources: readonly Source[]): Settings["indent"][] {
  const counts = new Map<Settings["indent"], number>();
  for (const { text } of sources) {
    const margins = text.match(/^[ \t]*(?=\S)/gm) ?? [];
    for (const [index, margin] of margins.entries()) {
      const step = margin.length - (margins[index - 1] ?? "").length;
      const indent = margin.startsWith("\t") ? "tab" : step;
      if (step > 0 && step <= MAX_INDENT) counts.set(indent, (counts.get(indent) ?? 0) + 1);
    }
  }
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, 2);
}
