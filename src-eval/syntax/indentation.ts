// Gives a multi-line string its value. A blank is a space or a tab, and each counts as one column.
import type { StringChunk } from "./ast.js";

const ONLY_BLANKS = /^[ \t]*$/;

export function stripIndentation(written: readonly StringChunk[]): StringChunk[] {
  // With a line break before it, the first line is like any other.
  const lines = typeof written[0] === "string" ? written.with(0, `\n${written[0]}`) : ["\n", ...written];
  const margin = marginOf(lines);
  const marginPattern = new RegExp(`\\n[ \\t]{0,${margin === Infinity ? "" : margin}}`, "g");
  const chunks = lines.map((chunk) => (typeof chunk === "string" ? chunk.replace(marginPattern, "\n") : chunk));
  indentInterpolations(chunks);

  chunks[0] = (chunks[0] as string).replace(/^\n(?:[ \t]*\n)?/, "");
  const last = chunks[chunks.length - 1];
  const closingLine = typeof last === "string" ? blankLastLine(last) : undefined;
  if (closingLine !== undefined) chunks[chunks.length - 1] = (last as string).slice(0, -closingLine.length - 1);
  return chunks.filter((chunk) => chunk !== "");
}

/** The fewest blanks that start any line which holds more than blanks. */
function marginOf(chunks: readonly StringChunk[]): number {
  let margin = Infinity;
  chunks.forEach((text, index) => {
    if (typeof text !== "string") return;
    for (let lineFeed = text.indexOf("\n"); lineFeed !== -1; lineFeed = text.indexOf("\n", lineFeed + 1)) {
      let at = lineFeed + 1;
      while (at < text.length && (text[at] === " " || text[at] === "\t")) at += 1;
      const holdsMore = at < text.length ? text[at] !== "\n" : index < chunks.length - 1;
      if (holdsMore) margin = Math.min(margin, at - lineFeed - 1);
    }
  });
  return margin;
}

/** Only an interpolation that starts its line, and is the only one on it, indents its value. */
function indentInterpolations(chunks: readonly StringChunk[]): void {
  for (let index = 1; index < chunks.length; index++) {
    const [before, interpolation, after] = [chunks[index - 1], chunks[index], chunks.at(index + 1) ?? ""];
    if (typeof before !== "string" || typeof interpolation === "string" || typeof after !== "string") continue;
    if (index + 2 >= chunks.length || after.includes("\n")) interpolation.indent = blankLastLine(before)?.length ?? 0;
  }
}

/** What follows the last line break, if there is one and only blanks follow it. */
function blankLastLine(text: string): string | undefined {
  const lineFeed = text.lastIndexOf("\n");
  const line = text.slice(lineFeed + 1);
  return lineFeed !== -1 && ONLY_BLANKS.test(line) ? line : undefined;
}
