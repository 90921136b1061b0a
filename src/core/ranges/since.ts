// Formats what has changed in a text since an earlier version of it.
import { unlessFormatError } from "../errors/index.js";
import type { FormatResult, Formatter } from "../format/formatter.js";
import { NEW_LINE, pairLines } from "./line-diff.js";
import { formatLines, type LineRange } from "./lines.js";

const MAX_ROUNDS = 8;

/**
 * A text that was formatted before is formatted whole, since an edit can put lines out of place that it does not touch.
 * Otherwise only the added and changed lines are. Calling this on its own result changes nothing.
 */
export function formatSince(formatter: Formatter, text: string, earlier: string, filePath?: string): FormatResult {
  if (isFormatted(formatter, earlier, filePath)) return formatter.format(text, filePath);
  // Formatting can make other lines count as changed, so it is repeated until it has nothing left to do.
  let result: FormatResult = { text, confirmedByValue: false };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const lines = newLines(earlier, result.text);
    const next = formatLines(formatter, result.text, lines, filePath, { settlesForLess: true });
    if (next.text === result.text) return result;
    result = next;
  }
  // These lines never settle. The text is left as it is, or no run of ncl-fmt could make --check pass.
  return { text, confirmedByValue: false };
}

function isFormatted(formatter: Formatter, text: string, filePath: string | undefined): boolean {
  try {
    return formatter.format(text, filePath).text === text;
  } catch (error) {
    return unlessFormatError(error) ?? false;
  }
}

function newLines(before: string, after: string): LineRange[] {
  return pairLines(before, after).flatMap((old, index) =>
    old === NEW_LINE ? [{ from: index + 1, to: index + 1 }] : [],
  );
}
