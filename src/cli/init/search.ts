// Looks for the choice that changes the fewest lines: a descent in each style, then detours from the better result.
// All of that is judged on a sample of the files, and the outcome on all of them.
import { type Choice, identityOf, settingCount } from "./choice.js";
import { Descent, type Limits } from "./descent.js";
import { Moves } from "./moves.js";
import { scattered, upTo } from "./sampling.js";
import type { Source, Trials } from "./trials.js";

/** In bytes. */
const SAMPLE_SIZE = 300_000;
const WORK = 24_000_000;
/** Where even the smallest file is large: enough to try every move on it a few times, within reason. */
const WORK_FOR_LARGE_FILES = { timesSmallest: 400, most: 200_000_000 };
/** Of the work, for the first descent in one style. */
const SHARE_OF_A_STYLE = 0.3;
/** How often files outside the sample, which would still change, are added to it. */
const REFILLS = 3;
const DETOURS = 3;

export class Search {
  /** The `work` of the trials at which the search stops. */
  readonly end: number;
  private readonly budget: number;
  private readonly moves: Moves;
  private readonly descent: Descent;
  private readonly sample: Source[];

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
    this.budget = Math.max(WORK, Math.min(timesSmallest * smallest, most));
    this.end = trials.work + this.budget;
    this.sample = upTo(SAMPLE_SIZE, scattered(sources));
    const lines = this.sample.flatMap((source) => source.read().split(/\r?\n/));
    this.moves = new Moves(trials, lines, given);
    this.descent = new Descent(trials, this.moves, this.sample);
  }

  /** The result is never worse, over all the files, than the choice that it started from. */
  async run(): Promise<Choice> {
    let proven = this.best;
    await this.tryEachStyle();
    for (let refill = 0; refill <= REFILLS; refill++) {
      do await this.offer(await this.descent.from(this.best, this.limits({ patience: 3 })));
      while (await this.takeDetour());
      await this.offer(await this.descent.from(this.best, this.limits({ patience: Infinity })));
      if (await this.trials.isBetter(this.best, proven, this.sources)) proven = this.best;
      const outside = this.sources.filter((source) => !this.sample.includes(source));
      const added = upTo(SAMPLE_SIZE / 8, await this.trials.changing(proven, outside));
      if (added.length === 0 || this.trials.work >= this.end) break;
      this.sample.unshift(...added);
    }
    return proven;
  }

  /** A style may fit worse at first and better once a few of its rules are off, so each gets its own descent. */
  private async tryEachStyle(): Promise<void> {
    const probe = await this.descent.nextProbe(this.best);
    const openings: { choice: Choice; lines: number }[] = [];
    for (const inStyle of this.moves.styles.map((move) => move(this.best))) {
      if (!this.moves.allows(inStyle)) continue;
      // While the indent is wrong, so many lines change that they hide what a rule would gain.
      const indented = await this.descent.round(inStyle, this.moves.indents, probe, this.limits({}));
      // The width comes next, or rules that mimic its effect would be taken in its place.
      const left = await this.descent.nextProbe(indented);
      const choice = await this.descent.round(
        indented,
        [await this.moves.bestWidth(indented, left)],
        left,
        this.limits({}),
      );
      openings.push({ choice, lines: await this.trials.total(choice, this.sample) });
    }
    for (const { choice } of openings.sort((a, b) => a.lines - b.lines)) {
      const isExact = (await this.trials.total(this.best, this.sample)) === 0;
      if (isExact && settingCount(this.best) <= settingCount(choice)) continue;
      const work = this.trials.work + SHARE_OF_A_STYLE * this.budget;
      const allows = (next: Choice): boolean => next.style === choice.style;
      await this.offer(await this.descent.from(choice, this.limits({ work, allows })));
    }
  }

  /**
   * Two settings may help only together, as a rule that fills lines does with the width that it filled them to. So a
   * move that mends some lines and spoils more is taken all the same, to see whether a descent from there ends better.
   */
  private async takeDetour(): Promise<boolean> {
    const start = this.best;
    const probe = await this.descent.nextProbe(start);
    if (probe.length === 0) return false;
    const detours: { choice: Choice; promise: number }[] = [];
    for (const choice of (await this.moves.from(start, probe)).map((move) => move(start))) {
      if (this.trials.work >= this.end) return false;
      const mended = this.moves.allows(choice) ? await this.trials.mended(start, choice, probe) : 0;
      if (mended > 0) detours.push({ choice, promise: mended / (mended + (await this.trials.total(choice, probe))) });
    }
    for (const { choice } of detours.sort((a, b) => b.promise - a.promise).slice(0, DETOURS)) {
      const allows = (next: Choice): boolean => identityOf(next) !== identityOf(start);
      if (await this.offer(await this.descent.from(choice, this.limits({ allows })))) return true;
    }
    return false;
  }

  private limits({ work = this.end, patience = 1, allows = () => true }: Partial<Limits>): Limits {
    return { work, patience, allows: (choice) => this.moves.allows(choice) && allows(choice) };
  }

  private async offer(choice: Choice): Promise<boolean> {
    if (!(await this.trials.isBetter(choice, this.best, this.sample))) return false;
    this.best = choice;
    this.onBetter(choice);
    return true;
  }
}
