// A part is a stretch of one text that another language formats: a block in Markdown, or an injection.
import { lineAround } from "../../../../src-common/excerpt.js";
import type { Span } from "../../../../src-eval/syntax/index.js";
import { FormatError, MeaningError, ParseError, placeAt } from "../../errors/index.js";
import type { Checked } from "../checked.js";

/** `start` and `end` are offsets in the outer text. */
export interface Part extends Span {
  language: Checked;
  /** What the inner language reads: the lines from `start` to `end`, each without its margin. */
  code: string;
  /** The code as the meaning check has to read it, if its margin is white space of the inner language. */
  withMargin?: string;
  /** Code that does not parse is left as it is, and is no error. */
  mayBeFragment: boolean;
  /** What replaces the part if its code becomes `formatted`. Nothing if that code cannot stand here. */
  embed(formatted: string): string | undefined;
}

/** Finds the parts of a text, in order and without overlap. */
export type PartFinder = (text: string) => Part[];

/** The text with each part's code replaced by what `format` makes of it. */
export function replaceParts(text: string, parts: readonly Part[], format: (part: Part) => string): string {
  let output = "";
  let copied = 0;
  for (const part of parts) {
    const formatted = inPart(text, part, () => format(part));
    const replacement = formatted === undefined ? undefined : part.embed(formatted);
    if (replacement === undefined) continue;
    output += text.slice(copied, part.start) + replacement;
    copied = part.end;
  }
  return output + text.slice(copied);
}

/** Pairs the parts of two texts. Throws MeaningError unless all that lies around the parts is the same in both. */
export function pairParts(before: string, oldParts: Part[], after: string, newParts: Part[]): [Part, Part][] {
  for (let index = 0; index <= oldParts.length; index++) {
    const isSame = textBefore(before, oldParts, index) === textBefore(after, newParts, index);
    if (isSame && (index < oldParts.length ? index < newParts.length : index === newParts.length)) continue;
    const place = placeAt(before, oldParts.at(Math.max(0, index - 1))?.start ?? 0);
    throw new MeaningError("formatting this code would change the text around it", place);
  }
  return oldParts.map((part, index) => [part, newParts[index]]);
}

/** The text between a part and the one before it. Past the last part, it is the rest of the text. */
function textBefore(text: string, parts: readonly Part[], index: number): string {
  return text.slice(parts[index - 1]?.end ?? 0, parts[index]?.start);
}

/** Throws MeaningError unless a part of `text` may become `changed`. */
export function checkPart(text: string, part: Part, changed: Part, filePath?: string): void {
  const [before, after] = [part.withMargin ?? part.code, changed.withMargin ?? changed.code];
  if (before === after) return;
  const isChecked = inPart(text, part, () => {
    part.language.check(`${before}\n`, `${after}\n`, filePath);
    return true;
  });
  if (!isChecked) throw new MeaningError("formatting would change code that does not parse", placeAt(text, part.start));
}

/** Runs `work` on a part's code, and moves the place of an error into the outer text. A fragment gives nothing. */
export function inPart<Result>(text: string, part: Part, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ParseError && part.mayBeFragment) return undefined;
    // An error that names a file is about a query, and has its place there.
    if (!(error instanceof FormatError) || error.file !== undefined) throw error;
    const { line = 1, column = 1 } = error.position ?? {};
    const codeLines = part.code.split("\n");
    const start = codeLines.slice(0, line - 1).reduce((length, { length: next }) => length + next + 1, 0);
    const offset = start + [...(codeLines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    const SameError = error.constructor as typeof FormatError;
    throw new SameError(error.message, placeAt(text, outerOffset(text, part, offset)));
  }
}

/** Where an offset in a part's code lies in the outer text. It is as far from the end of its line in both. */
export function outerOffset(text: string, { code, start, end }: Part, offset: number): number {
  let lineStart = start;
  for (let at = code.indexOf("\n"); at !== -1 && at < offset; at = code.indexOf("\n", at + 1)) {
    lineStart = text.indexOf("\n", lineStart) + 1;
  }
  const lineEnd = Math.min(lineAround(text, lineStart).end, end);
  return Math.max(lineStart, lineEnd - (lineAround(code, offset).end - offset));
}
