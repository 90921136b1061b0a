// Every step that the search can take from a choice.
import { BUILT_IN_STYLES, readyMadeRules } from "../../format/assets.js";
import { add, both, type Choice, type Move, removals, remove, set } from "./choice.js";
import { likelyIndents, likelyWidths } from "./evidence.js";
import type { Trials } from "./trials.js";

const COARSE_WIDTHS = [40, 48, 54, 60, 66, 72, 88, 94, 106, 112, 130, 140, 160];
const WIDTH_STEPS = [1, 2, 3, 5, 8].flatMap((step) => [-step, step]);

export class Moves {
  readonly indents: Move[];
  private readonly widths: Move[];
  private readonly readyMade = [...readyMadeRules().keys()];
  readonly styles = [...BUILT_IN_STYLES.keys()].map((style) => set({ style }));

  /** `lines` are a sample of the code. `given` are the user's flags, which no move changes. */
  constructor(
    private readonly trials: Trials,
    lines: readonly string[],
    private readonly given: Partial<Choice>,
  ) {
    this.indents = likelyIndents(lines).map((indent) => set({ indent }));
    this.widths = likelyWidths(lines).map((lineWidth) => set({ lineWidth }));
  }

  /** The likely widths come first, and so win a tie. The others lead near the right one, and then to it. */
  private widthsFrom({ lineWidth }: Choice): Move[] {
    const others = lineWidth === undefined ? COARSE_WIDTHS : WIDTH_STEPS.map((step) => lineWidth + step);
    return [...this.widths, ...others.filter((width) => width > 0).map((width) => set({ lineWidth: width }))];
  }

  async from(choice: Choice): Promise<Move[]> {
    const inForce = (await this.trials.rulesOf(choice)).filter((rule) => !this.readyMade.includes(rule));
    const moves = [...removals(choice), ...this.indents, ...this.widthsFrom(choice), set({ reflow: true })];
    for (const rule of this.readyMade) moves.push(...(await this.enabling(rule, choice)));
    return [...moves, ...inForce.map((rule) => add("disable", rule))];
  }

  /** Whether a choice holds all that the user gave. */
  allows(choice: Choice): boolean {
    return Object.entries(this.given).every(([key, value]) => {
      const chosen = choice[key as keyof Choice];
      return Array.isArray(value) ? value.every((rule) => (chosen as string[]).includes(rule)) : chosen === value;
    });
  }

  /** A rule that contradicts one that is on can only take its place. */
  private async enabling(rule: string, choice: Choice): Promise<Move[]> {
    const move = add("enable", rule);
    if (choice.enable.length === 0 || (await this.trials.isValid(move(choice)))) return [move];
    return choice.enable.map((other) => both(remove("enable", other), move));
  }
}
