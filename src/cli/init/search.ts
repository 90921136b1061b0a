// Looks for the choice that changes the fewest lines, one move at a time.
//
// A move can only help in files that would still change. So each round tries every move on a few of those, the probe,
// and only the moves that help there go on to the whole sample.
import { type Choice, identityOf, type Move, removals, settingCount } from "./choice.js";
import { Moves } from "./moves.js";
import type { Source, Trials } from "./trials.js";

/** In bytes. */
const SAMPLE_SIZE = 400_000;
const PROBE_SIZE = 24_000;
const WORK = 16_000_000;
/** Where even the smallest file is large: enough to try every move on it twice, within reason. */
const WORK_FOR_LARGE_FILES = { timesSmallest: 200, most: 200_000_000 };
/** How often files outside the sample, which would still change, are added to it. */
const REFILLS = 3;
/** How many of the best moves that gain nothing alone are tried together with a second. */
const DETOURS = 4;

export class Search {
  readonly budget: number;
  private readonly moves: Moves;
  private sample: Source[];
  private readonly timesProbed = new Map<Source, number>();

  /** Starts from `best`, whose settings in `given` stay. `onBetter` hears of each step. */
  constructor(
    private readonly trials: Trials,
    private readonly sources: readonly Source[],
    private best: Choice,
    given: Partial<Choice>,
    private readonly onBetter: (choice: Choice) => void,
  ) {
    const smallest = sources.reduce((least, { size }) => Math.min(least, size), Infinity);
    const { timesSmallest, most } = WORK_FOR_LARGE_FILES;
    this.budget = trials.work + Math.max(WORK, Math.min(timesSmallest * smallest, most));
    this.sample = upTo(SAMPLE_SIZE, scattered(sources));
    const lines = this.sample.flatMap((source) => source.read().split(/\r?\n/));
    this.moves = new Moves(trials, lines, given);
  }

  /** The result is never worse, over all the files, than the choice that it started from. */
  async run(): Promise<Choice> {
    let proven = this.best;
    await this.takeBest(this.moves.openings(), await this.nextProbe());
    for (let refill = 0; refill <= REFILLS; refill++) {
      await this.descend();
      if (await this.isBetter(this.best, proven, this.sources)) proven = this.best;
      const outside = this.sources.filter((source) => !this.sample.includes(source));
      const added = upTo(SAMPLE_SIZE / 8, await this.changing(outside));
      if (added.length === 0 || !this.canGoOn) break;
      this.sample = [...added, ...this.sample];
    }
    return proven;
  }

  private get canGoOn(): boolean {
    return this.trials.work < this.budget;
  }

  private async descend(): Promise<void> {
    const fruitless = new Set<Source>();
    while (this.canGoOn) {
      const probe = await this.nextProbe(fruitless);
      if (probe.length === 0 && !(await this.takeDetour())) break;
      if (probe.length > 0 && !(await this.takeBest(await this.moves.from(this.best), probe))) {
        for (const source of probe) fruitless.add(source);
      } else fruitless.clear();
    }
    await this.simplify();
  }

  /** Files that would change: those tried least often, and of those the ones that say most for their size. */
  private async nextProbe(except: ReadonlySet<Source> = new Set()): Promise<Source[]> {
    const times = (source: Source): number => this.timesProbed.get(source) ?? 0;
    const changing = (await this.changing(this.sample)).filter((source) => !except.has(source));
    const probe = upTo(
      PROBE_SIZE,
      changing.sort((a, b) => times(a) - times(b)),
    );
    for (const source of probe) this.timesProbed.set(source, times(source) + 1);
    return probe;
  }

  /** The files that the best choice changes, those with the most changes for their size first. */
  private async changing(sources: readonly Source[]): Promise<Source[]> {
    const density = new Map<Source, number>();
    for (const source of sources) density.set(source, (await this.trials.cost(this.best, source)) / (source.size + 1));
    return sources.filter((source) => density.get(source)! > 0).sort((a, b) => density.get(b)! - density.get(a)!);
  }

  /** The moves that lead from `from` to at most `bound` changed lines in the probe, best first. */
  private async ranked(
    moves: Move[],
    from: Choice,
    probe: Source[],
    bound: number,
  ): Promise<{ move: Move; lines: number }[]> {
    const ranked: { move: Move; lines: number }[] = [];
    for (const move of moves) {
      const choice = move(from);
      if (!this.canGoOn || !this.moves.allows(choice) || identityOf(choice) === identityOf(from)) continue;
      const lines = await this.trials.total(choice, probe, bound);
      if (lines <= bound) ranked.push({ move, lines });
    }
    return ranked.sort((a, b) => a.lines - b.lines);
  }

  /** Takes each of the moves that helps, in the probe and then in the sample. Returns whether any did. */
  private async takeBest(moves: Move[], probe: Source[], from = this.best): Promise<boolean> {
    const start = this.best;
    const toBeat = (): Promise<number> => this.trials.total(this.best, probe);
    for (const { move } of await this.ranked(moves, from, probe, (await toBeat()) - 1)) {
      const choice = move(this.best === start ? from : this.best);
      const lines = await toBeat();
      if (this.canGoOn && (await this.trials.total(choice, probe, lines)) < lines) await this.take(choice);
    }
    return this.best !== start;
  }

  private async take(choice: Choice): Promise<boolean> {
    if (!this.moves.allows(choice) || !(await this.isBetter(choice, this.best, this.sample))) return false;
    this.best = choice;
    this.onBetter(choice);
    return true;
  }

  /** Fewer lines, or as many with fewer settings. */
  private async isBetter(choice: Choice, other: Choice, sources: readonly Source[]): Promise<boolean> {
    const bound = (await this.trials.total(other, sources)) - (settingCount(choice) < settingCount(other) ? 0 : 1);
    return (await this.trials.total(choice, sources, bound)) <= bound;
  }

  /** Two settings may help only together, as a rule that fills lines does with the width that it filled them to. */
  private async takeDetour(): Promise<boolean> {
    const probe = upTo(PROBE_SIZE / 4, await this.changing(this.sample));
    if (probe.length === 0) return false;
    const start = this.best;
    const lines = await this.trials.total(start, probe);
    const ranked = await this.ranked(await this.moves.from(start), start, probe, Infinity);
    const telling = ranked.filter((entry) => entry.lines !== lines).slice(0, DETOURS);
    for (const move of [...telling.map((entry) => entry.move), ...this.moves.styles]) {
      const from = move(start);
      if (identityOf(from) === identityOf(start)) continue;
      if (await this.takeBest(await this.moves.from(from), probe, from)) return true;
    }
    return false;
  }

  /** A later step may have made an earlier one needless. */
  private async simplify(): Promise<void> {
    for (const move of removals(this.best)) await this.take(move(this.best));
  }
}

/** The first files that fit in `bytes` together. If none does, the smallest. */
function upTo(bytes: number, sources: readonly Source[]): Source[] {
  let room = bytes;
  const fitting = sources.filter(({ size }) => size <= room && ((room -= size), true));
  return fitting.length > 0 ? fitting : sources.toSorted((a, b) => a.size - b.size).slice(0, 1);
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** An order of which any start is spread evenly over the list, and so over the folders. */
function scattered(sources: readonly Source[]): Source[] {
  const places = sources.map((source, index) => ({ source, place: (index * GOLDEN_RATIO) % 1 }));
  return places.sort((a, b) => a.place - b.place).map(({ source }) => source);
}
