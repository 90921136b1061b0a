// Reads, lays out and prints the drafts of one text.
import { MeaningError } from "../../errors/index.js";
import { areEqual } from "../int-list.js";
import { Layouter } from "../layout/layouter.js";
import { print } from "../layout/print.js";
import { type LayoutOptions, Round } from "../layout/types.js";
import { makePlan, markText } from "../plan/plan.js";
import type { Style } from "../query/style.js";
import { syntaxError } from "../syntax/syntax-error.js";
import { type Draft, type LaidOut, type Printed, textOf } from "./draft.js";
import { neverSettles } from "./never-settles.js";

export interface EngineOptions extends LayoutOptions {
  /** Forget the author's line breaks. It needs a `lineWidth`. */
  reflow?: boolean;
  /**
   * The language gives the same tree for the same tokens, however they are spaced. Then a layout can be laid out
   * again without being printed and parsed.
   */
  isFreeForm: boolean;
  /** An indent or a scope that is only begun or only ended is no error, as in Topiary. */
  toleratesImbalance?: boolean;
  /** Called for each text that is printed. It may throw. */
  onStep?(printed: Printed): void;
  /** Called with an output that does not parse, to throw a better error than the engine's. */
  onInvalidOutput?(output: string): void;
}

/** Past either limit, the rules are taken to edit the text without end. */
const MAX_EDITS = 30;
const MAX_GROWTH = 100;

export class Drafts {
  /** The last two that edited the text, to blame if it never settles. */
  private lastEdits: Printed[] = [];
  private editCount = 0;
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
    const plan = makePlan(this.style, marks, this.options.toleratesImbalance);
    const { breaks } = plan.tokens;
    return { layouter: new Layouter(plan, this.options, !this.options.reflow), breaks, authorsBreaks: breaks };
  }

  layOut(draft: Draft, { crowded, isReflowing, standing }: Omit<Round, keyof Draft> = {}): LaidOut {
    const round = new Round(draft.breaks, draft.authorsBreaks, crowded, isReflowing, standing);
    return { draft, round, layout: draft.layouter.layOut(round) };
  }

  /** The draft that a layout leads to, which is the very same one if nothing changes. */
  after(laidOut: LaidOut): Draft {
    const { draft, layout } = laidOut;
    if (this.canRespace(draft) && (layout.edits?.keepsLines ?? true)) {
      return areEqual(layout.breaks, draft.breaks) ? draft : { ...draft, breaks: layout.breaks };
    }
    const { output } = this.print(laidOut);
    return output === textOf(draft) ? draft : this.read(output);
  }

  /** Whether its plan holds for other line breaks too. */
  canRespace(draft: Draft): boolean {
    return this.options.isFreeForm && draft.layouter.plan.isReusable;
  }

  print({ draft, round, layout: unfinished }: LaidOut): Printed {
    const { plan } = draft.layouter;
    const layout = draft.layouter.finish(unfinished);
    const printed = { draft, round, layout, plan, output: print(plan, layout, this.options.indent) };
    this.options.onStep?.(printed);
    if (layout.edits && printed.output !== textOf(draft)) this.noteEdits(printed);
    return printed;
  }

  /** The error for layouts that keep changing. It blames the rules that edit the text, if any have. */
  neverSettles(layouts: readonly LaidOut[] = []): Error {
    return neverSettles(this.lastEdits.length > 0 ? this.lastEdits : layouts.slice(-2));
  }

  private noteEdits(printed: Printed): void {
    this.lastEdits = [...this.lastEdits.slice(-1), printed];
    for (const delimiters of printed.layout.edits?.inserted.values() ?? []) {
      for (const { text } of delimiters) this.insertedLength += text.trim().length;
    }
    const hasGrownTooMuch = this.insertedLength > MAX_GROWTH * (this.source.length + MAX_GROWTH);
    if (++this.editCount > MAX_EDITS || hasGrownTooMuch) throw this.neverSettles();
  }
}
