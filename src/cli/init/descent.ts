// Improves a choice one move at a time.
//
// A move can only help in files that would still change. So each round tries every move on a few of those, the probe,
// and only the moves that help there go on to the whole sample.
import { abridge } from "./abridge.js";
import { type Choice, type Move, removals } from "./choice.js";
import type { Moves } from "./moves.js";
import { scattered, upTo } from "./sampling.js";
import { REFUSED, type Source, type Trials } from "./trials.js";

/** In bytes. */
const PROBE_SIZE = 16_000;

/** How many of its changed lines a large file is cut down to. */
const LINES_KEPT = 6;

export interface Limits {
  /** The `work` of the trials at which to stop. */
  work: number;
  /** How many probes in a row may bring nothing. */
  patience: number;
  allows(choice: Choice): boolean;
}

export class Descent {
  private readonly timesProbed = new Map<Source, number>();

  constructor(
    private readonly trials: Trials,
    private readonly moves: Moves,
    private readonly sample: readonly Source[],
  ) {}

  async from(start: Choice, limits: Limits): Promise<Choice> {
    let best = start;
    let fruitless: Source[][] = [];
    while (this.trials.work < limits.work && fruitless.length < limits.patience) {
      const probe = await this.nextProbe(
        best,
        fruitless.flat().map((source) => source.whole ?? source),
      );
      if (probe.length === 0) break;
      const next = await this.round(best, await this.moves.from(best, probe), probe, limits);
      fruitless = next === best ? [...fruitless, probe] : [];
      best = next;
    }
    // A later step may have made an earlier one needless.
    for (const move of removals(best)) if (await this.isWorthTaking(move(best), best, limits)) best = move(best);
    return best;
  }

  /** Takes each of the moves that helps in the probe and then in the sample, the most helpful first. */
  async round(start: Choice, moves: readonly Move[], probe: readonly Source[], limits: Limits): Promise<Choice> {
    const gainOf = async (move: Move, choice: Choice): Promise<number> => {
      const lines = await this.trials.total(choice, probe);
      if (this.trials.work >= limits.work || !limits.allows(move(choice))) return 0;
      return lines - (await this.trials.total(move(choice), probe, lines - 1));
    };
    const gains = new Map<Move, number>();
    for (const move of moves) gains.set(move, await gainOf(move, start));
    let best = start;
    for (const move of moves.filter((move) => gains.get(move)! > 0).sort((a, b) => gains.get(b)! - gains.get(a)!)) {
      if ((await gainOf(move, best)) > 0 && (await this.isWorthTaking(move(best), best, limits))) best = move(best);
    }
    return best;
  }

  /** Files that would change: those tried least often, and of those the ones that say most for their size. */
  async nextProbe(choice: Choice, except: readonly Source[] = []): Promise<Source[]> {
    const times = (source: Source): number => this.timesProbed.get(source) ?? 0;
    const changing = (await this.trials.changing(choice, this.sample)).filter((source) => !except.includes(source));
    const offered: Source[] = [];
    let size = 0;
    for (const source of changing.sort((a, b) => times(a) - times(b))) {
      if (size >= 2 * PROBE_SIZE) break;
      offered.push(source.size > PROBE_SIZE / 2 ? await this.abridged(source, choice, times(source)) : source);
      size += Math.min(offered.at(-1)!.size, PROBE_SIZE / 2);
    }
    const probe = upTo(PROBE_SIZE, offered);
    for (const source of probe.map((part) => part.whole ?? part)) this.timesProbed.set(source, times(source) + 1);
    return probe;
  }

  /** Each `turn` keeps other lines. Gives the whole file if the cut loses the changes. */
  private async abridged(whole: Source, choice: Choice, turn: number): Promise<Source> {
    const changed = await this.trials.changedLines(choice, whole);
    const lines = scattered([...changed])
      .slice((turn * LINES_KEPT) % changed.length)
      .slice(0, LINES_KEPT);
    const text = abridge(whole.read(), lines);
    const part = { size: text.length, read: () => text, whole };
    const cost = await this.trials.cost(choice, part);
    return cost > 0 && cost < REFUSED ? part : whole;
  }

  /** Gives up on a choice as soon as it is far behind, since it seldom catches up. */
  private async isWorthTaking(choice: Choice, best: Choice, limits: Limits): Promise<boolean> {
    if (!limits.allows(choice)) return false;
    const tolerance = Math.ceil((await this.trials.total(best, this.sample)) / 5);
    let behind = 0;
    for (const source of this.sample) {
      behind += (await this.trials.cost(choice, source)) - (await this.trials.cost(best, source));
      if (behind > tolerance) return false;
    }
    return this.trials.isBetter(choice, best, this.sample);
  }
}
