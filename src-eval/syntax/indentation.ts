// Gives a multi-line string its value. A blank is a space or a tab, and each counts as one column.
import type { Interpolation, StringChunk } from "./ast.js";

interface Line {
  /** The text before the line's first interpolation. */
  head: string;
  /** How many blanks `head` starts with. */
  blanks: number;
  rest: StringChunk[] | undefined;
}

export function stripIndentation(chunks: readonly StringChunk[]): StringChunk[] {
  const lines = splitLines(chunks);
  let margin = Infinity;
  for (const line of lines) if (!isBlank(line) && line.blanks < margin) margin = line.blanks;
  if (lines.length > 1 && isBlank(lines[0])) lines.shift();
  if (lines.length > 1 && isBlank(lines[lines.length - 1])) lines.pop();

  const stripped: StringChunk[] = [];
  let text = "";
  lines.forEach(({ head, blanks, rest }, index) => {
    text += (index > 0 ? "\n" : "") + head.slice(Math.min(blanks, margin));
    if (rest === undefined) return;
    // Only an interpolation that starts its line, and is the only one on it, indents its value.
    if (blanks === head.length && rest.findLastIndex((chunk) => typeof chunk !== "string") === 0) {
      (rest[0] as Interpolation).indent = blanks - margin;
    }
    for (const chunk of rest) {
      if (typeof chunk === "string") {
        text = chunk;
      } else {
        if (text !== "") stripped.push(text);
        stripped.push(chunk);
        text = "";
      }
    }
  });
  if (text !== "") stripped.push(text);
  return stripped;
}

function isBlank({ head, blanks, rest }: Line): boolean {
  return blanks === head.length && rest === undefined;
}

function splitLines(chunks: readonly StringChunk[]): Line[] {
  const lines = typeof chunks[0] === "string" ? [] : [lineOf("")];
  for (const chunk of chunks) {
    const pieces = typeof chunk === "string" ? chunk.split("\n") : [chunk];
    const current = lines.at(-1);
    if (current !== undefined) (current.rest ??= []).push(pieces[0]);
    for (let index = current ? 1 : 0; index < pieces.length; index++) lines.push(lineOf(pieces[index] as string));
  }
  return lines;
}

function lineOf(head: string): Line {
  const firstNonBlank = head.search(/[^ \t]/);
  return { head, blanks: firstNonBlank === -1 ? head.length : firstNonBlank, rest: undefined };
}
