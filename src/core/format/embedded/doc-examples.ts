// Lets the meaning check accept documentation whose examples were formatted. Every other string must keep its value.
import { NickelSyntaxError, parseSource, type Span } from "../../../../src-eval/syntax/index.js";
import { MeaningError } from "../../errors/index.js";
import { type CheckedSource, tryRead } from "../../verify/source.js";

/** Throws MeaningError unless two texts of documentation differ only in the layout of their examples. */
export type DocCheck = (before: string, after: string) => void;

/**
 * Gives `afterText` the old string back wherever only the examples of a `doc` have changed. The usual check then
 * compares the rest, and refuses any string that is still different.
 */
export function withOldDocs(beforeText: string, afterText: string, checkDoc: DocCheck): string {
  const [before, after] = [tryRead(beforeText), tryRead(afterText)];
  if (before instanceof NickelSyntaxError || after instanceof NickelSyntaxError) return afterText;
  const [oldDocs, newDocs] = [docStringsIn(before), docStringsIn(after)];
  if (oldDocs.length !== newDocs.length) return afterText;
  let output = "";
  let copied = 0;
  newDocs.forEach(({ start, end }, index) => {
    const old = beforeText.slice(oldDocs[index].start, oldDocs[index].end);
    if (!differsOnlyInExamples(old, afterText.slice(start, end), checkDoc)) return;
    output += afterText.slice(copied, start) + old;
    copied = end;
  });
  return output + afterText.slice(copied);
}

function differsOnlyInExamples(oldString: string, newString: string, checkDoc: DocCheck): boolean {
  if (oldString === newString) return false;
  const [before, after] = [parseSource(oldString).expr, parseSource(newString).expr];
  if (before?.kind !== "String" || after?.kind !== "String") return false;
  try {
    checkDoc(before.value, after.value);
    return true;
  } catch (error) {
    if (error instanceof MeaningError) return false;
    throw error;
  }
}

/** The multi-line strings that follow `| doc`, in order. The tree keeps their values, but not their places. */
function docStringsIn({ text, comments, multiLineStrings }: CheckedSource): Span[] {
  const commentStarts = new Map(comments.map(({ start, end }) => [end, start]));
  const endOfTokenBefore = (offset: number): number => {
    for (;;) {
      const commentStart = commentStarts.get(offset);
      if (commentStart === undefined && !/\s/.test(text[offset - 1] ?? "")) return offset;
      offset = commentStart ?? offset - 1;
    }
  };
  const followsDoc = ({ start }: Span): boolean => {
    const keywordEnd = endOfTokenBefore(start);
    return text.endsWith("doc", keywordEnd) && text.endsWith("|", endOfTokenBefore(keywordEnd - "doc".length));
  };
  return multiLineStrings.filter(followsDoc).sort((left, right) => left.start - right.start);
}
