// Lays a text out again and again, until doing so changes nothing.
import { MeaningError, ParseError, placeAt, QueryError } from "../errors/index.js";
import { type AtomObserver, Layouter } from "./layout/pass.js";
import { print } from "./layout/print.js";
import type { Layout, LayoutOptions } from "./layout/types.js";
import { makePlan, markText, type Plan } from "./plan/plan.js";
import type { Style } from "./query/style.js";
import { firstError, MISSING, type Tree, typeName } from "./syntax/tree.js";

export interface EngineOptions extends LayoutOptions {
  /**
   * The language gives the same tree for the same tokens, however they are spaced. Then a layout can be laid out
   * again without being printed and parsed.
   */
  isFreeForm: boolean;
  /** Called for each text that is printed, with the plan and layout that made it. It may throw. */
  onStep?(plan: Plan, layout: Layout, output: string): void;
  /** Called with an output that does not parse, to throw a better error than the engine's. */
  onInvalidOutput?(output: string): void;
}

const MAX_PARSES = 10;
const MAX_LAYOUTS = 100;

export function formatText(style: Style, source: string, options: EngineOptions): string {
  let text = source;
  for (let parses = 0; parses < MAX_PARSES; parses++) {
    const marks = markText(style, text);
    if (marks.tree.hasError) {
      if (parses === 0) throw syntaxError(marks.tree);
      options.onInvalidOutput?.(text);
      const { message, position, sourceLine } = syntaxError(marks.tree);
      const place = `in its line ${position?.line}, \`${sourceLine?.slice(0, 80)}\``;
      throw new MeaningError(`the queries' output is not valid: ${message} ${place}`);
    }
    const { plan, layout, output, isFinal } = step(makePlan(style, marks), options);
    options.onStep?.(plan, layout, output);
    if (isFinal || output === text) return output;
    text = output;
  }
  throw neverSettles();
}

export interface Step {
  plan: Plan;
  layout: Layout;
  output: string;
  /** The output is known to be a fixed point. */
  isFinal: boolean;
}

/** Takes a plan as far as it goes. The line width comes last, so that it breaks no more than is needed. */
export function step(plan: Plan, options: EngineOptions, newObserver?: () => AtomObserver): Step {
  const layouter = new Layouter(plan, options);
  let breaks = plan.tokens.breaks;
  let previous: Layout | undefined;
  let crowded: Uint8Array | undefined;

  for (let layouts = 0; layouts < MAX_LAYOUTS; layouts++) {
    const forcedBefore = layouter.forced.size;
    layouter.observer = newObserver?.();
    const layout = layouter.layOut(breaks, crowded);
    const hasNewWork = layouter.forced.size > forcedBefore;

    if (!options.isFreeForm || !plan.isReusable || layout.edits) {
      const output = print(plan, layout, options.indent);
      const triesWidth = output === plan.marks.tree.text && layout.crowded && (!crowded || hasNewWork);
      if (!triesWidth) return { plan, layout, output, isFinal: false };
      crowded = layout.crowded;
      continue;
    }

    const hasSameBreaks = isSame(layout.breaks, breaks);
    const hasTriedWidth = crowded !== undefined && !hasNewWork && isSame(layout.gaps, (previous as Layout).gaps);
    if (hasSameBreaks && (!layout.crowded || hasTriedWidth)) {
      return { plan, layout, output: print(plan, layout, options.indent), isFinal: true };
    }
    if (hasSameBreaks || crowded) crowded = layout.crowded ?? new Uint8Array(breaks.length);
    breaks = layout.breaks;
    previous = layout;
  }
  throw neverSettles();
}

function isSame(left: Uint8Array | Int32Array, right: Uint8Array | Int32Array): boolean {
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

function neverSettles(): QueryError {
  return new QueryError(
    "the queries never settle: each pass changes the text again. Look for a delimiter that is added when it is " +
      "already there, or a line break that depends on there being none.",
  );
}

export function syntaxError(tree: Tree): ParseError {
  const node = firstError(tree);
  const found = tree.text.slice(tree.start[node], tree.end[node]).split("\n", 1)[0].slice(0, 30);
  const message = tree.flags[node] & MISSING ? `expected \`${typeName(tree, node)}\`` : `cannot parse \`${found}\``;
  return new ParseError(message, placeAt(tree.text, tree.start[node]));
}
