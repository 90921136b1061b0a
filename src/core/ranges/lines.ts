// Formats some lines of a text so that they fit the lines around them, which stay byte for byte.
import { MeaningError, ParseError } from "../errors/index.js";
import type { FormatResult, Formatter } from "../format/formatter.js";
import { splitLines } from "./changes.js";
import { applyEdits, changedGaps, type Edit, editsOfGap } from "./edits.js";
import { fit } from "./fit.js";
import { chooseEdits, isBlank } from "./line-breaks.js";
import { covers, liesWithin, lineStarts, type Selection, type Span, spanAt, spansAfter, spansOf } from "./selection.js";
import { Comparison, Source } from "./source.js";

export { type LineRange, linesOf, type Selection, type Span } from "./selection.js";

/**
 * Throws MeaningError if the selected part of a change is wrong without the rest, as when it deletes one of two
 * brackets. With `settlesForLess` it then lays the lines out without deleting or inserting anything.
 */
export function formatLines(
  formatter: Formatter,
  text: string,
  lines: Selection,
  filePath?: string,
  { settlesForLess = false } = {},
): FormatResult {
  const spans = spansOf(lines, text);
  const options = { filePath, settlesForLess };
  return formatter.formatBlocks
    ? inBlocks(formatter, text, spans, options)
    : sortAndLayOut(formatter, text, spans, options);
}

interface Options {
  filePath: string | undefined;
  settlesForLess: boolean;
}

/** In Markdown, each block is formatted by itself, on those of its lines that are selected. */
function inBlocks(markdown: Formatter, text: string, spans: readonly Span[], options: Options): FormatResult {
  const starts = lineStarts(text);
  return markdown.formatBlocks!(text, (nickel, code, firstLine) => {
    const selected = splitLines(code).flatMap((_, index) =>
      spanAt(spans, starts[firstLine - 1 + index]) ? [{ from: index + 1, to: index + 1 }] : [],
    );
    return selected.length === 0 ? code : sortAndLayOut(nickel, code, spansOf(selected, code), options).text;
  });
}

function sortAndLayOut(formatter: Formatter, text: string, spans: readonly Span[], options: Options): FormatResult {
  if (!formatter.sorting) return layOut(formatter, text, spans, options);
  if (covers(spans, { start: 0, end: text.length })) return formatter.format(text, options.filePath);
  // Half of a reordering would lose one item and double another, so only runs that lie wholly in the lines are sorted.
  const { edits, layout } = formatter.sorting;
  const sorted = edits(text, (run) => covers(spans, run), options.filePath);
  return layOut(
    { ...layout, outline: formatter.outline },
    applyEdits(text, sorted),
    spansAfter(spans, sorted),
    options,
  );
}

function layOut(
  formatter: Pick<Formatter, "format" | "check" | "outline" | "multiLineStrings">,
  text: string,
  spans: readonly Span[],
  { filePath, settlesForLess }: Options,
): FormatResult {
  const whole = formatter.format(text, filePath);
  const gaps = changedGaps(text, whole.text);
  if (gaps.every((gap) => editsOfGap(text, gap).every((edit) => liesWithin(edit, spans, text)))) return whole;

  const read = (version: string): Source => new Source(formatter.outline(version));
  const [source, model] = [read(text), read(whole.text)];
  const chosen = chooseEdits(source, gaps, spans, formatter.multiLineStrings(text));
  function attempt(edits: readonly Edit[]): string | MeaningError {
    const edited = edits.length === 0 ? source : read(applyEdits(text, edits));
    if (edited.tree.hasError) return refusal("the file would no longer parse");
    const partial = fit(new Comparison(edited, model), spansAfter(spans, edits));
    return refusalOf(formatter, text, partial, filePath) ?? partial;
  }

  // Each further attempt leaves out more: first the deletions, then the insertions too.
  let result = attempt(chosen);
  for (const isSafer of settlesForLess ? [deletesNothing, movesOnlyBlanks] : []) {
    if (typeof result !== "string")
      result = attempt(chosen.flatMap((edit) => (isSafer(edit, text) ? [edit] : spacingOf(edit, text))));
  }
  if (typeof result !== "string") throw result;
  return { text: result, confirmedByValue: false };
}

const deletesNothing = ({ start, end }: Edit, text: string): boolean => isBlank(text.slice(start, end));
const movesOnlyBlanks = (edit: Edit, text: string): boolean => deletesNothing(edit, text) && isBlank(edit.text);

/** If the edit would replace an opening bracket by a space, the bracket stays and the space is added: `a = (1`. */
function spacingOf({ start, end, text: replacement }: Edit, text: string): Edit[] {
  return replacement === " " && /^[([{]+$/.test(text.slice(start, end)) ? [{ start, end: start, text: " " }] : [];
}

function refusal(cause: string, place?: MeaningError): MeaningError {
  return new MeaningError(`these lines cannot be formatted without the lines around them: ${cause}`, place);
}

function refusalOf(
  formatter: Pick<Formatter, "check">,
  text: string,
  partial: string,
  filePath?: string,
): MeaningError | undefined {
  try {
    if (partial !== text) formatter.check(text, partial, filePath);
    return undefined;
  } catch (error) {
    if (error instanceof MeaningError) return refusal(error.message, error);
    if (error instanceof ParseError) return refusal("the file would no longer parse");
    throw error;
  }
}
