// Turns an injection into a part: which text is the inner language's, and how its result is written back.
import { lineAround } from "../../../../src-common/excerpt.js";
import type { Injection } from "../../engine/injections.js";
import { hasConflictMarkers } from "../../engine/layout/multi-line-string.js";
import type { Checked } from "../checked.js";
import type { Part } from "./parts.js";

type Shape = Pick<Part, "start" | "end" | "code" | "withMargin" | "embed">;

/** Nothing if there is no code to format. `text` has LF line endings. */
export function partOf(text: string, injection: Injection, language: Checked): Part | undefined {
  const shape = injection.oneLine ? onOneLine : injection.dedent ? dedented : fromItsColumn;
  const part = shape(text, injection);
  return part === undefined || isBlank(part.code) ? undefined : { ...part, language, mayBeFragment: false };
}

const isBlank = (text: string): boolean => text.trim() === "";
const indentationOf = (line: string): string => /^[ \t]*/.exec(line)![0];

function onOneLine(text: string, { start, end }: Injection): Shape {
  const embed = (formatted: string): string | undefined => (formatted.includes("\n") ? undefined : formatted);
  return { start, end, code: text.slice(start, end), embed };
}

/** The margin is the indentation that the lines share. Lines of blanks do not count, and keep their blanks. */
function dedented(text: string, injection: Injection): Shape | undefined {
  const all = text.slice(injection.start, injection.end).split("\n");
  const first = all.findIndex((line) => !isBlank(line));
  const lines = all.slice(first, all.findLastIndex((line) => !isBlank(line)) + 1);
  const margin = sharedIndentation(lines);
  // A text that holds both sides of a merge is for its author to mend.
  if (margin === undefined || hasConflictMarkers(all.join("\n"))) return undefined;
  const start = all.slice(0, first).reduce((offset, line) => offset + line.length + 1, injection.start);
  return {
    start,
    end: start + lines.join("\n").length,
    code: lines.map((line) => (isBlank(line) ? line : line.slice(margin.length))).join("\n"),
    embed(formatted): string | undefined {
      const newLines = formatted.split("\n").map((line) => (isBlank(line) ? line : margin + line));
      // Another margin would give every line of the text another indentation.
      return sharedIndentation(newLines) === margin ? newLines.join("\n") : undefined;
    },
  };
}

/** Nothing if there is no text, or if tabs and spaces are mixed so that the lines share no margin. */
function sharedIndentation(lines: readonly string[]): string | undefined {
  const indentations = lines.filter((line) => !isBlank(line)).map(indentationOf);
  if (indentations.length === 0) return undefined;
  const least = indentations.reduce((left, right) => (right.length < left.length ? right : left));
  return indentations.every((indentation) => indentation.startsWith(least)) ? least : undefined;
}

/** As in Topiary, the lines after the first start in column 0, unless a rule moves them along with the first. */
function fromItsColumn(text: string, injection: Injection): Shape {
  const written = text.slice(injection.start, injection.end);
  const before = text.slice(lineAround(text, injection.start).start, injection.start);
  const startsLine = /^[ \t>]*$/.test(before);
  // Inside a leaf, such as a list or a quote in Markdown, no rule gives the lines their margin.
  const margin = injection.movesWhole ? " ".repeat(before.length) : injection.isInsideLeaf && startsLine ? before : "";
  const lines = written.split("\n");
  const codeLines = lines.map((line, index) => (index === 0 ? line : withoutMargin(line, margin)));
  const count = codeLines.findLastIndex((line) => !isBlank(line)) + 1;
  // Blanks between the code and what else is on its first line are the outer language's.
  const lead = startsLine ? 0 : written.length - written.trimStart().length;
  const code = codeLines.slice(0, count).join("\n").trimEnd();
  const [start, end] = [injection.start + lead, injection.start + lines.slice(0, count).join("\n").trimEnd().length];
  return {
    start,
    end,
    withMargin: injection.movesWhole ? margin + text.slice(start, end) : undefined,
    code: startsLine ? code : code.trimStart(),
    embed: (formatted) =>
      formatted
        .split("\n")
        .map((line, index) => (index === 0 ? line : line === "" ? margin.trimEnd() : margin + line))
        .join("\n"),
  };
}

/** A line may have only the start of the margin. */
function withoutMargin(line: string, margin: string): string {
  let length = 0;
  while (length < margin.length && line[length] === margin[length]) length += 1;
  return line.slice(length);
}
