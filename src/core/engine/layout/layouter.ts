import { GroupFlag } from "../plan/groups.js";
import type { Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { Fit } from "../query/fit-policy.js";
import { align } from "./align.js";
import { addBlankLines } from "./blank-lines.js";
import { Columns } from "./columns.js";
import { Fitter } from "./fitter.js";
import { KeptLines } from "./kept-lines/index.js";
import { LineNumbers } from "./line-numbers.js";
import { groupModes } from "./modes.js";
import { type AtomObserver, Pass } from "./pass.js";
import { Ruler } from "./ruler.js";
import { tablePadding } from "./tables.js";
import type { Layout, LayoutOptions, Round } from "./types.js";

/** Lays out one plan, as often as it takes. */
export class Layouter {
  private measured: Columns | undefined;
  private measuredForPadding: Columns | undefined;
  /** Line numbers by their line breaks. They are kept because the next round measures the lines that this one made. */
  private readonly lines = new WeakMap<Uint8Array, LineNumbers>();
  private keptLines: KeptLines | undefined;
  private padding: Map<Token, number> | undefined;

  /** Without `keepsPadding`, the spaces in the author's tables are forgotten. */
  constructor(
    readonly plan: Plan,
    private readonly options: LayoutOptions,
    keepsPadding = true,
  ) {
    if (!keepsPadding || plan.keepsLines) this.padding = new Map();
  }

  private get columns(): Columns {
    return (this.measured ??= new Columns(this.plan, this.options));
  }

  /** Padding is counted with the default width of a tab, so that setting another changes no formatted file. */
  private get paddingColumns(): Columns {
    if (!this.columns.hasOwnTabWidth) return this.columns;
    return (this.measuredForPadding ??= new Columns(this.plan, { ...this.options, tabWidth: undefined }));
  }

  layOut(round: Round, observer?: AtomObserver): Layout {
    const { plan } = this;
    const { indent, lineWidth } = this.options;
    const modes = groupModes(plan, round, (breaks) => this.linesOf(breaks));
    const decidesByColumn =
      round.crowded !== undefined ||
      (plan.groups.anyPolicy & (Fit.AsNeeded | Fit.Hug)) !== 0 ||
      (plan.groups.anyFlags & GroupFlag.Fills) !== 0;
    const needsColumns = decidesByColumn || (lineWidth !== undefined && !plan.keepsLines);
    const ruler = needsColumns ? new Ruler(plan, this.columns, lineWidth ?? Infinity) : undefined;
    const breaks = new Uint8Array(plan.tokens.count + 1);
    const fitter =
      decidesByColumn && ruler
        ? new Fitter(plan, round, modes, ruler, this.columns, this.linesOf(breaks), lineWidth)
        : undefined;
    const paddingBefore = (token: Token): number | undefined =>
      (this.padding ??= tablePadding(plan, this.paddingColumns, this.linesOf(plan.tokens.breaks))).get(token);
    const layout = new Pass(plan, round, modes, breaks, { indent, ruler, fitter, paddingBefore, observer }).run();
    if (!plan.keepsLines) return layout;
    this.keptLines ??= new KeptLines(plan, this.columns, lineWidth ?? Infinity);
    return this.keptLines.arrange(layout);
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
    const aligned = align(this.plan, spaced, this.paddingColumns, this.options);
    return this.keptLines?.rehang(aligned) ?? aligned;
  }
}
