// Markdown as a language: its Nickel blocks are handed to Nickel's formatter, and every other byte stays.
import type { Checked, FormatResult } from "../checked.js";
import { type CodeBlock, type CodeLine, endOf, nickelBlocks } from "./code-blocks.js";
import { checkPart, inPart, outerOffset, pairParts, type Part, replaceParts } from "./parts.js";
import { MeaningError, placeAt } from "../../errors/index.js";

export function checkedMarkdown(nickel: Checked): Checked {
  return {
    format(text, filePath): FormatResult {
      const results: FormatResult[] = [];
      const output = replaceBlocks(text, nickel, ({ code }) => {
        const result = nickel.format(`${code}\n`, filePath);
        if (result.text !== `${code}\n`) results.push(result);
        return result.text;
      });
      return { text: output, confirmedByValue: results.length > 0 && results.every((each) => each.confirmedByValue) };
    },
    check(before, after, filePath): void {
      for (const [old, changed] of pairParts(before, blocksIn(before, nickel), after, blocksIn(after, nickel))) {
        checkPart(before, old, changed, filePath);
        if (expectationIn(old.code.split("\n")) === expectationIn(changed.code.split("\n"))) continue;
        throw new MeaningError("formatting would change what this example expects", placeAt(before, old.start));
      }
    },
    validate: () => {},
    multiLineStrings: (text) =>
      blocksIn(text, nickel).flatMap((part) =>
        (inPart(text, part, () => nickel.multiLineStrings(part.code)) ?? []).map(({ start, end }) => ({
          start: outerOffset(text, part, start),
          end: outerOffset(text, part, end),
        })),
      ),
  };
}

/**
 * Replaces the code of each block, then reads the result again to confirm that the blocks hold that code and that
 * nothing else has changed. With `keepsLines`, a line whose code is the same keeps its margin as it was written.
 */
export function replaceBlocks(
  text: string,
  nickel: Checked,
  format: (part: Part) => string,
  keepsLines = false,
): string {
  const parts = blocksIn(text, nickel, keepsLines);
  const intended = new Map<Part, string>();
  const output = replaceParts(text, parts, (part) => {
    const code = format(part).replace(/\n$/, "");
    intended.set(part, code);
    return code;
  });
  if (output === text) return text;
  for (const [old, { code }] of pairParts(text, parts, output, blocksIn(output, nickel))) {
    if (code === old.code || code === intended.get(old)) continue;
    throw new MeaningError("Markdown would read the formatted block as other code", placeAt(text, old.start));
  }
  return output;
}

export function blocksIn(text: string, nickel: Checked, keepsLines = false): Part[] {
  return nickelBlocks(text).map((block) => ({
    start: block.lines[0].start,
    end: endOf(block.lines[block.lines.length - 1]),
    language: nickel,
    code: block.lines.map(({ code }) => code).join("\n"),
    mayBeFragment: true,
    embed: (formatted) => withMargins(block, formatted.split("\n"), keepsLines),
  }));
}

function withMargins(block: CodeBlock, codeLines: string[], keepsLines: boolean): string | undefined {
  const { lines, margin, lineEnding, canHold } = block;
  if (!canHold(codeLines) || expectationIn(codeLines) !== expectationIn(lines.map(({ code }) => code)))
    return undefined;
  const isUnchanged = codeLines.length === lines.length && lines.every(({ code }, index) => code === codeLines[index]);
  const reusable = byCode(keepsLines ? lines : isUnchanged ? lines.filter(({ code }) => code !== "") : []);
  return codeLines
    .map((code) => reusable.get(code)?.pop() ?? (code === "" ? margin.trimEnd() : margin + code))
    .join(lineEnding);
}

/** What `nickel test` compares an example with: the comments that end it, from the one that starts with `# =>`. */
function expectationIn(codeLines: readonly string[]): string {
  const lines = codeLines
    .join("\n")
    .trimEnd()
    .split("\n")
    .map((line) => line.trim());
  const comments = lines.slice(lines.findLastIndex((line) => !line.startsWith("#")) + 1);
  const first = comments.findIndex((line) => /^#\s*=>/.test(line));
  return first === -1 ? "" : comments.slice(first).join("\n").replace(/^#\s*/, "");
}

/** The lines as they were written, the last one first. */
function byCode(lines: readonly CodeLine[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const { code, written } of lines.toReversed()) {
    if (!found.has(code)) found.set(code, []);
    found.get(code)!.push(written);
  }
  return found;
}
