// Every step that the search can take from a choice.
import { BUILT_IN_STYLES, readyMadeRules } from "../../core/format/assets.js";
import { add, both, type Choice, type Move, removals, remove, set } from "./choice.js";
import { likelyIndents, likelyWidths } from "./evidence.js";
import { REFUSED, type Source, type Trials } from "./trials.js";

/** Widest first: of the widths that suit a few files, the widest harms the others least. */
const COARSE_WIDTHS = [160, 140, 130, 112, 106, 94, 88, 76, 72, 68, 64, 60, 54, 48, 40];
const WIDTH_STEPS = [3, 2, 1, 1];

export class Moves {
  readonly indents: Move[];
  private readonly widths: number[];
  private readonly readyMade = [...readyMadeRules().keys()];
  readonly styles = [...BUILT_IN_STYLES.keys()].map((style) => set({ style }));

  /** `lines` are a sample of the code. `given` are the user's flags, which no move changes. */
  constructor(
    private readonly trials: Trials,
    lines: readonly string[],
    private readonly given: Partial<Choice>,
  ) {
    this.indents = likelyIndents(lines).map((indent) => set({ indent }));
    this.widths = likelyWidths(lines);
  }

  /** The width that fits the probe best. It is sought at once: beside a width that is a little off, wrong rules help. */
  async bestWidth(choice: Choice, probe: readonly Source[]): Promise<Move> {
    let best = { lineWidth: choice.lineWidth ?? this.widths[0], lines: Infinity };
    const tryAll = async (widths: readonly number[]): Promise<void> => {
      for (const lineWidth of widths.filter((width) => width > 0)) {
        const lines = await this.trials.total({ ...choice, lineWidth }, probe, best.lines - 1);
        if (lines < best.lines) best = { lineWidth, lines };
      }
    };
    // The first of equals wins, so the likely widths go before the others.
    await tryAll([best.lineWidth, ...this.widths, ...COARSE_WIDTHS]);
    for (const step of WIDTH_STEPS) await tryAll([best.lineWidth + step, best.lineWidth - step]);
    return set({ lineWidth: best.lineWidth });
  }

  async from(choice: Choice, probe: readonly Source[]): Promise<Move[]> {
    const inForce = (await this.trials.rulesOf(choice)).filter((rule) => !this.readyMade.includes(rule));
    const moves = [
      ...removals(choice),
      ...this.indents,
      await this.bestWidth(choice, probe),
      ...this.widths.map((lineWidth) => set({ lineWidth })),
      set({ reflow: true }),
    ];
    for (const rule of this.readyMade) moves.push(...(await this.enabling(rule, choice, probe)));
    return [...moves, ...inForce.map((rule) => add("disable", rule))];
  }

  /** Whether a choice holds all that the user gave. */
  allows(choice: Choice): boolean {
    return Object.entries(this.given).every(([key, value]) => {
      const chosen = choice[key as keyof Choice];
      return Array.isArray(value) ? value.every((rule) => (chosen as string[]).includes(rule)) : chosen === value;
    });
  }

  /** A rule that makes files fail may contradict one that is on, and can then only take its place. */
  private async enabling(rule: string, choice: Choice, probe: readonly Source[]): Promise<Move[]> {
    const move = add("enable", rule);
    const lines = await this.trials.total(move(choice), probe, (await this.trials.total(choice, probe)) - 1);
    if (lines < REFUSED) return [move];
    return choice.enable.map((other) => both(remove("enable", other), move));
  }
}
