import { GroupFlag } from "../plan/groups.js";
import type { Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { align } from "./align.js";
import { addBlankLines } from "./blank-lines.js";
import { Columns } from "./columns.js";
import { Fitter } from "./fitter.js";
import { LineNumbers } from "./line-numbers.js";
import { groupModes } from "./modes.js";
import { type AtomObserver, Pass } from "./pass.js";
import { Ruler } from "./ruler.js";
import { tablePadding } from "./tables.js";
import type { Layout, LayoutOptions, Round } from "./types.js";

/** Lays out one plan, as often as it takes. */
export class Layouter {
  private measured: Columns | undefined;
  /** By the line breaks that make them. Each round starts from the last one's, and gathering asks for the author's. */
  private readonly lines = new WeakMap<Uint8Array, LineNumbers>();
  private padding: Map<Token, number> | undefined;

  /** Without `keepsPadding`, the spaces in the author's tables are forgotten. */
  constructor(
    readonly plan: Plan,
    private readonly options: LayoutOptions,
    keepsPadding = true,
  ) {
    if (!keepsPadding) this.padding = new Map();
  }

  private get columns(): Columns {
    return (this.measured ??= new Columns(this.plan, this.options));
  }

  layOut(round: Round, observer?: AtomObserver): Layout {
    const { plan } = this;
    const { indent, lineWidth } = this.options;
    const modes = groupModes(plan, round, (breaks) => this.linesOf(breaks));
    const decidesByColumn =
      round.crowded !== undefined ||
      (plan.groups.anyFlags & (GroupFlag.Gathers | GroupFlag.Joins | GroupFlag.Yields | GroupFlag.Fills)) !== 0;
    const needsColumns = decidesByColumn || lineWidth !== undefined;
    const ruler = needsColumns ? new Ruler(plan, this.columns, lineWidth ?? Infinity) : undefined;
    const breaks = new Uint8Array(plan.tokens.count + 1);
    const fitter =
      decidesByColumn && ruler
        ? new Fitter(plan, round, modes, ruler, this.columns, this.linesOf(breaks), lineWidth)
        : undefined;
    const paddingBefore = (token: Token): number | undefined =>
      (this.padding ??= tablePadding(plan, this.columns, this.linesOf(plan.tokens.breaks))).get(token);
    return new Pass(plan, round, modes, breaks, { indent, ruler, fitter, paddingBefore, observer }).run();
  }

  private linesOf(breaks: Uint8Array): LineNumbers {
    const lines = this.lines.get(breaks) ?? new LineNumbers(this.plan, breaks);
    this.lines.set(breaks, lines);
    return lines;
  }

  /** Adds the blank lines and the alignment, which decide no line break. */
  finish(layout: Layout): Layout {
    if (layout.touches.length === 0) return layout;
    const spaced = addBlankLines(this.plan, layout);
    return align(this.plan, spaced, this.columns, this.options.lineWidth ?? Infinity);
  }
}
