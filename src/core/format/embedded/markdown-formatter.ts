// The formatter of a Markdown file. Each of its functions applies Nickel's to the blocks.
import { positionAt } from "../../../../src-common/excerpt.js";
import type { Warning } from "../../engine/warnings.js";
import { FormatError, type Position } from "../../errors/index.js";
import type { Formatter } from "../formatter.js";
import { blocksIn, checkedMarkdown, replaceBlocks } from "./markdown.js";
import { inPart, outerOffset, type Part } from "./parts.js";

/** `mayWarn` is false for most texts, which spares reading their blocks again. */
export function markdownFormatter(nickel: Formatter, mayWarn: (text: string) => boolean): Formatter {
  const eachBlock = <Result>(text: string, work: (part: Part) => Result): Result[] =>
    blocksIn(text, nickel).flatMap((part) => inPart(text, part, () => [work(part)]) ?? []);

  const own: Partial<Formatter> = {
    ...checkedMarkdown(nickel),
    // Each block is sorted by itself.
    sorting: undefined,
    formatBlocks(text, formatBlock) {
      let [line, counted] = [1, 0];
      const format = ({ start, code }: Part): string => {
        for (; counted < start; counted++) if (text[counted] === "\n") line += 1;
        return formatBlock(nickel, `${code}\n`, line);
      };
      return { text: replaceBlocks(text, nickel, format, true), confirmedByValue: false };
    },
    warnings(text) {
      const inBlock = (part: Part): Warning[] =>
        nickel.warnings(part.code).map(({ start, end, message }) => ({
          start: outerOffset(text, part, start),
          end: outerOffset(text, part, end),
          message,
        }));
      return mayWarn(text) ? eachBlock(text, inBlock).flat() : [];
    },
    printTree: (text) => eachBlock(text, (part) => nickel.printTree(onItsLines(text, part))).join("\n"),
    explain: (text, position) => nickel.explain(...blockAt(text, position, nickel)),
    explanation: (text, position) => nickel.explanation(...blockAt(text, position, nickel)),
    countMatches(text) {
      const totals = nickel.countMatches("");
      for (const counts of eachBlock(text, ({ code }) => nickel.countMatches(code))) {
        counts.forEach(({ matches, insideLeaf }, rule) => {
          totals[rule].matches += matches;
          totals[rule].insideLeaf += insideLeaf;
        });
      }
      return totals;
    },
  };
  // It inherits from Nickel's formatter, since a copy would run the getter `rules`, which is slow.
  return Object.assign(Object.create(nickel) as Formatter, own);
}

/** A block's code, after as many empty lines as give it the line numbers that it has in the file. */
function onItsLines(text: string, { start, code }: Part): string {
  return `${"\n".repeat(positionAt(text, start).line - 1)}${code}\n`;
}

/** The code of the block at a position, and the same position without the block's margin. */
function blockAt(text: string, { line, column }: Position, nickel: Formatter): [string, Position] {
  const lines = text.split(/\r?\n/);
  const part = blocksIn(text, nickel).find(
    ({ start, end }) => positionAt(text, start).line <= line && line <= positionAt(text, end).line,
  );
  if (part === undefined) throw new FormatError(`line ${line} is in no block of Nickel`);
  const code = onItsLines(text, part);
  const margin = lines[line - 1].length - code.split("\n")[line - 1].length;
  return [code, { line, column: Math.max(1, column - margin) }];
}
