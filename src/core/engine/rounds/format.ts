// The engine's outermost loop. It ends with a text that formatting again would not change.
import { brokenDelimiter } from "../layout/faults.js";
import type { Style } from "../query/style.js";
import { type Draft, type Printed, textOf } from "./draft.js";
import { Drafts, type EngineOptions } from "./drafts.js";
import { fitWidth } from "./fit-width.js";
import { reflow, reflowsAlike } from "./reflow.js";
import { repeat, shortestOf } from "../repeat.js";
import { settle } from "./settle.js";

const MAX_RESTARTS = 30;

/** One run from a text to its output. */
interface Run {
  start: Draft;
  printed: Printed;
}

export function formatText(style: Style, source: string, options: EngineOptions): string {
  return lastPrinted(style, source, options).output;
}

/** The formatted text, with the layout that printed it. */
export function lastPrinted(style: Style, source: string, options: EngineOptions): Printed {
  const drafts = new Drafts(style, source, options);
  const run = (text: string): Run => {
    const start = drafts.read(text);
    const settled = settle(drafts, options.reflow ? reflow(drafts, start) : start);
    return { start, printed: drafts.print(fitWidth(drafts, settled)) };
  };
  const ending = repeat(run(source), {
    next: (last) => (mayChangeAgain(drafts, last) ? run(last.printed.output) : undefined),
    isSame: (left, right) => left.printed.output === right.printed.output,
    limit: MAX_RESTARTS,
  });
  if (ending.kind === "settled") return withSoundIndentation(ending.state.printed);
  const outputs = ending.states.map(({ printed }) => printed);
  if (ending.kind === "endless" || outputs.some(hasEdited)) throw drafts.neverSettles(outputs);
  return withSoundIndentation(shortestOf(outputs, ({ output }) => output));
}

/** Whether a run on this run's output could give another text. */
function mayChangeAgain(drafts: Drafts, { start, printed }: Run): boolean {
  if (hasEdited(printed)) return true;
  if (printed.output === textOf(start)) return false;
  // What was kept of the author's columns and indentation may read differently once lines have moved.
  if (printed.plan.keepsLines) return printed.layout.isTentative || drafts.options.lineWidth !== undefined;
  return drafts.options.reflow === true && !reflowsAlike(drafts, start, printed);
}

function hasEdited({ draft, layout, output }: Printed): boolean {
  return layout.edits !== undefined && output !== textOf(draft);
}

function withSoundIndentation(printed: Printed): Printed {
  const delimiter = printed.layout.edits?.spoilsIndentation;
  if (delimiter !== undefined) throw brokenDelimiter(printed.plan, delimiter);
  return printed;
}
