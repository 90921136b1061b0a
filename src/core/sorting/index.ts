// Puts sorting in front of a language's formatter. Each is checked by itself, so a layout never gets to reorder.
import type { Style } from "../engine/index.js";
import { causeOf, neverSorted, type Run, type Runs, sortingEdits, unsortedRuns } from "../engine/sort/index.js";
import { FormatError, MeaningError, ParseError, placeAt } from "../errors/index.js";
import type { Checked, FormatResult } from "../format/checked.js";
import { toLineFeeds, withLineEndingOf } from "../format/line-endings.js";
import { applyEdits, type Edit } from "../ranges/edits.js";
import { firstIndex } from "../ranges/selection.js";
import type { Verifier } from "../verify/index.js";

/** The two halves of a formatter that sorts, for formatting a part of a text. */
export interface Sorting {
  /** The checked edits that sort those runs which `mayChange` accepts. */
  edits(text: string, mayChange: (run: { start: number; end: number }) => boolean, filePath?: string): Edit[];
  /** The same formatter without its sorting rules. */
  layout: Checked;
}

/** A second pass is needed if the layout joins two runs, or if a key holds a list that the first pass sorted. */
const MAX_PASSES = 30;
/** A longer text can be too large for the engine's parser, so the language checks its limits first. */
const LENGTH_WITHIN_LIMITS = 2 ** 22;

/** A formatter that sorts and then lays out, or `layout` itself if no rule sorts. Without a `verifier`, sorting is unchecked. */
export function withSorting(style: Style, layout: Checked, verifier: Verifier | undefined): Checked {
  if (style.sortMatchers === undefined) return layout;

  /** Throws MeaningError unless the runs may be sorted. */
  function sort(found: Runs, filePath?: string): FormatResult & { edits: Edit[] } {
    const edits = editsOf(found);
    const text = applyEdits(found.tree.text, edits);
    if (verifier === undefined) return { text, edits, confirmedByValue: false };
    const before = verifier.read(found.tree.text);
    try {
      return { text, edits, confirmedByValue: verifier.confirm(before, text, filePath).byValue };
    } catch (error) {
      if (!(error instanceof MeaningError)) throw error;
      throw blame(found, (output) => verifier.refusalOf(before, output, filePath)?.message);
    }
  }

  /** Lays out the sorted `text`. If that fails, so that the error has a place in the user's file, `source` is tried too. */
  function layOut(text: string, source: string, filePath?: string): FormatResult {
    try {
      return layout.format(text, filePath);
    } catch (error) {
      if (text === source || !(error instanceof FormatError)) throw error;
      layout.format(source, filePath);
      const breaksSyntax = (output: string): boolean => style.grammar.parse(output).hasError;
      const found = unsortedRuns(style, source);
      if (!(error instanceof ParseError && breaksSyntax(applyEdits(source, editsOf(found))))) throw error;
      const message = `formatting would make the file invalid: ${error.message}`;
      throw blame(found, (output) => (breaksSyntax(output) ? message : undefined));
    }
  }

  function format(original: string, filePath?: string): FormatResult {
    if (original.length > LENGTH_WITHIN_LIMITS) layout.validate(original);
    const source = toLineFeeds(original);
    let [text, confirmedByValue] = [source, true];
    for (let pass = 0; ; pass++) {
      const found = unsortedRuns(style, text);
      const isInOrder = found.runs.length === 0;
      if (isInOrder && pass > 0) break;
      if (pass === MAX_PASSES) throw neverSorted(found.runs[0]);
      const sorted = isInOrder ? { text, confirmedByValue: true } : sort(found, filePath);
      const laidOut = layOut(sorted.text, source, filePath);
      text = laidOut.text;
      confirmedByValue &&= sorted.confirmedByValue && (laidOut.confirmedByValue || text === sorted.text);
      if (found.needsOnePass ? haveSameLines(text, sorted.text) : isInOrder && text === sorted.text) break;
    }
    return { text: withLineEndingOf(original, text), confirmedByValue: confirmedByValue && text !== source };
  }

  function edits(text: string, mayChange: (run: Run) => boolean, filePath?: string): Edit[] {
    if (text.length > LENGTH_WITHIN_LIMITS) layout.validate(text);
    const found = unsortedRuns(style, text);
    const runs = found.runs.filter(mayChange);
    return runs.length > 0 ? sort({ ...found, runs }, filePath).edits : [];
  }

  /** Two texts that are sorted in part are compared once both are sorted in full. */
  function check(before: string, after: string, filePath?: string): void {
    const sorted = (text: string): string =>
      applyEdits(
        text,
        edits(text, () => true, filePath),
      );
    layout.check(sorted(before), sorted(after), filePath);
  }

  return { ...layout, format, check, sorting: { edits, layout } };
}

/** Whether each line has the same characters in both texts, spaces aside. */
function haveSameLines(left: string, right: string): boolean {
  return left === right || left.replaceAll(" ", "") === right.replaceAll(" ", "");
}

function editsOf(found: Runs): Edit[] {
  return sortingEdits(found, withLineEndingOf(found.tree.text, "\n"));
}

/** Sorting all the runs has caused a fault. This bisects for the first run that does, and points the error at it. */
function blame(found: Runs, faultIn: (text: string) => string | undefined): MeaningError {
  const { tree, runs } = found;
  const faultUpTo = (last: number): string | undefined =>
    faultIn(applyEdits(tree.text, editsOf({ ...found, runs: runs.slice(0, last + 1) })));
  const culprit = firstIndex(runs.length - 1, (last) => faultUpTo(last) !== undefined);
  const fault = faultUpTo(culprit) ?? "formatting would change the program";
  return new MeaningError(`${fault}; ${causeOf(runs[culprit])}`, placeAt(tree.text, runs[culprit].start));
}
