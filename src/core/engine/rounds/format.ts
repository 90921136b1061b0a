// The engine's outermost loop. It ends with a text that formatting again would not change.
import { brokenDelimiter } from "../layout/faults.js";
import type { Style } from "../query/style.js";
import { Drafts, type EngineOptions, shortestOf, type Step, textOf } from "./drafts.js";
import { fitWidth } from "./fit-width.js";
import { reflow, reflowsAlike } from "./reflow.js";
import { settle } from "./settle.js";

const MAX_RESTARTS = 30;

export function formatText(style: Style, source: string, options: EngineOptions): string {
  return lastStep(style, source, options).output;
}

/** The step that printed the formatted text. */
export function lastStep(style: Style, source: string, options: EngineOptions): Step {
  const drafts = new Drafts(style, source, options);
  const steps: Step[] = [];
  for (let text = source; steps.length < MAX_RESTARTS; text = steps[steps.length - 1].output) {
    const start = drafts.read(text);
    const step = drafts.print(fitWidth(drafts, settle(drafts, options.reflow ? reflow(drafts, start) : start)));
    const { edits } = step.layout;
    const hasEdited = edits !== undefined && step.output !== textOf(step.draft);
    if (!hasEdited && (!options.reflow || step.output === text || reflowsAlike(drafts, start, step))) {
      if (edits?.spoilsIndentation !== undefined) throw brokenDelimiter(step.plan, edits.spoilsIndentation);
      return step;
    }
    const repeated = steps.findIndex(({ output }) => output === step.output);
    if (repeated !== -1 && hasEdited) break;
    if (repeated !== -1) return shortestOf(steps.slice(repeated));
    steps.push(step);
  }
  throw drafts.neverSettles(...steps.slice(-2));
}
