// A draft is a text on its way to being formatted. Each layout of one draft leads to the next.
import { MeaningError } from "../../errors/index.js";
import { Layouter } from "../layout/layouter.js";
import { print } from "../layout/print.js";
import { type Layout, type LayoutOptions, Round } from "../layout/types.js";
import { makePlan, markText, type Plan } from "../plan/plan.js";
import type { Style } from "../query/style.js";
import { syntaxError } from "../syntax/syntax-error.js";
import { neverSettles } from "./never-settles.js";

export interface EngineOptions extends LayoutOptions {
  /** Forget the author's line breaks. It needs a `lineWidth`. */
  reflow?: boolean;
  /**
   * The language gives the same tree for the same tokens, however they are spaced. Then a layout can be laid out
   * again without being printed and parsed.
   */
  isFreeForm: boolean;
  /** Called for each text that is printed. It may throw. */
  onStep?(step: Step): void;
  /** Called with an output that does not parse, to throw a better error than the engine's. */
  onInvalidOutput?(output: string): void;
}

/** The tokens of a parsed text, with line breaks that may no longer be that text's. */
export interface Draft extends Pick<Round, "breaks" | "authorsBreaks"> {
  layouter: Layouter;
}

export interface LaidOut {
  draft: Draft;
  round: Round;
  layout: Layout;
}

/** A layout, finished and printed. */
export interface Step extends LaidOut {
  plan: Plan;
  output: string;
}

/** Only rules that edit a text again and again make it grow so. */
const MAX_EDITING_STEPS = 30;
const MAX_GROWTH = 100;

export class Drafts {
  /** The last two that edited the text, to blame if it never settles. */
  private editingSteps: Step[] = [];
  private editingStepCount = 0;
  private insertedLength = 0;

  constructor(
    private readonly style: Style,
    private readonly source: string,
    readonly options: EngineOptions,
  ) {}

  read(text: string): Draft {
    const marks = markText(this.style, text);
    if (marks.tree.hasError) {
      const error = syntaxError(marks.tree);
      if (text === this.source) throw error;
      this.options.onInvalidOutput?.(text);
      const place = `in its line ${error.position?.line}, \`${error.sourceLine?.slice(0, 80)}\``;
      throw new MeaningError(`the queries' output is not valid: ${error.message} ${place}`);
    }
    const plan = makePlan(this.style, marks);
    const { breaks } = plan.tokens;
    return { layouter: new Layouter(plan, this.options, !this.options.reflow), breaks, authorsBreaks: breaks };
  }

  layOut(draft: Draft, { crowded, isReflowing }: Omit<Round, keyof Draft> = {}): LaidOut {
    const round = new Round(draft.breaks, draft.authorsBreaks, crowded, isReflowing);
    return { draft, round, layout: draft.layouter.layOut(round) };
  }

  /** The draft that a layout leads to, which is the very same one if nothing changes. */
  after(laidOut: LaidOut): Draft {
    const { draft, layout } = laidOut;
    if (this.canRespace(draft) && (layout.edits?.keepsLines ?? true)) {
      return haveSameBreaks(layout, draft) ? draft : { ...draft, breaks: layout.breaks };
    }
    const { output } = this.print(laidOut);
    return output === textOf(draft) ? draft : this.read(output);
  }

  /** Whether its plan holds for other line breaks too. */
  canRespace(draft: Draft): boolean {
    return this.options.isFreeForm && draft.layouter.plan.isReusable;
  }

  print({ draft, round, layout: unfinished }: LaidOut): Step {
    const { plan } = draft.layouter;
    const layout = draft.layouter.finish(unfinished);
    const step = { draft, round, layout, plan, output: print(plan, layout, this.options.indent) };
    this.options.onStep?.(step);
    if (layout.edits && step.output !== textOf(draft)) this.noteEdits(step);
    return step;
  }

  /** `layouts` are the last ones before it was clear. */
  neverSettles(...layouts: LaidOut[]): Error {
    return neverSettles(this.editingSteps.length > 0 ? this.editingSteps : layouts);
  }

  private noteEdits(step: Step): void {
    this.editingSteps = [...this.editingSteps.slice(-1), step];
    for (const delimiters of step.layout.edits?.inserted.values() ?? []) {
      for (const { text } of delimiters) this.insertedLength += text.trim().length;
    }
    const hasGrownTooMuch = this.insertedLength > MAX_GROWTH * (this.source.length + MAX_GROWTH);
    if (++this.editingStepCount > MAX_EDITING_STEPS || hasGrownTooMuch) throw this.neverSettles();
  }
}

/** The text that was parsed. */
export function textOf(draft: Draft): string {
  return draft.layouter.plan.marks.tree.text;
}

function haveSameBreaks({ breaks: left }: Pick<Draft, "breaks">, { breaks: right }: Pick<Draft, "breaks">): boolean {
  for (let gap = 0; gap < left.length; gap++) if (left[gap] !== right[gap]) return false;
  return true;
}

export function isSameDraft(left: Draft, right: Draft): boolean {
  return textOf(left) === textOf(right) && haveSameBreaks(left, right);
}

/** Of texts that lead to each other in a circle, the same one is chosen wherever the circle was entered. */
export function shortestOf<Item extends { output: string }>(circle: readonly Item[]): Item {
  const isBetter = ({ output }: Item, best: Item): boolean =>
    output.length === best.output.length ? output < best.output : output.length < best.output.length;
  return circle.reduce((best, item) => (isBetter(item, best) ? item : best));
}
