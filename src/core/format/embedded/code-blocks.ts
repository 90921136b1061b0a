// Finds the fenced blocks of Nickel in a Markdown text, as CommonMark reads it.
import type { Node } from "commonmark";
import { host } from "../../../../src-common/host.js";

interface Line {
  /** Its offset in the Markdown text. */
  start: number;
  /** The whole line, without its ending. */
  written: string;
  ending: string;
}

export interface CodeLine extends Omit<Line, "ending"> {
  /** The line without the margin that the lists and quotes around the block give it. */
  code: string;
}

/** One program: a whole block, or one of the examples in a block that is marked as holding several. */
export interface CodeBlock {
  lines: CodeLine[];
  /** What has to stand before a new line for it to be in the block. */
  margin: string;
  lineEnding: string;
  /** Whether these lines can stand in its place without ending it early. */
  canHold(codeLines: readonly string[]): boolean;
}

/** Most Markdown has no such fence, and then the parser is not even loaded. */
const ANY_NICKEL_FENCE = /(?:```|~~~)[ \t]*(?:nickel|ncl)/i;
/** Some tools put options right after the language: `nickel,ignore` or `nickel{2-4}`. */
const NICKEL = /^(?:nickel|ncl)(?:$|[,{:#])/i;
const TAB_STOP = 4;
const OPT_OUT = /^\s*<!--\s*(?:ncl-)?fmt:\s*(ignore|off|on)(?:\s[^]*)?-->\s*$/;

interface Division {
  split(lines: CodeLine[]): CodeLine[][];
  isOneProgram(codeLines: readonly string[]): boolean;
}

const ONE_PROGRAM: Division = { split: (lines) => [lines], isOneProgram: () => true };

/** By a label after the language. Read as one program, such examples would be a function and its arguments. */
const SEVERAL_PROGRAMS = new Map<string, Division>([
  // As `nickel test` reads it.
  ["multiline", { split: paragraphsOf, isOneProgram: (code) => code.every((line) => line.trim() !== "") }],
  // As Nickel's manual uses it.
  ["#lines", { split: (lines) => lines.map((line) => [line]), isOneProgram: (code) => code.length === 1 }],
]);

export function nickelBlocks(markdown: string): CodeBlock[] {
  if (!ANY_NICKEL_FENCE.test(markdown)) return [];
  const { Parser } = host().load("markdown");
  const lines = [...markdown.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)].map(({ index, 1: written, 2: ending }): Line => ({
    start: index,
    written,
    ending,
  }));
  return codeNodesOf(new Parser().parse(markdown)).flatMap((node) => programsIn(node, lines));
}

/** In order, without those that a comment opts out. `ignore` covers the next block, even a whole list or quote. */
function codeNodesOf(root: Node): Node[] {
  const found: Node[] = [];
  const pending = [root];
  let isOff = false;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const word = optOutIn(node);
    if (word === "off" || word === "on") isOff = word === "off";
    if (node.type === "code_block" && !isOff) found.push(node);
    if (node.type === "paragraph" || node.type === "heading") continue;
    for (let child = node.lastChild; child !== null; child = child.prev) {
      if (optOutIn(child.prev) !== "ignore") pending.push(child);
    }
  }
  return found;
}

function optOutIn(node: Node | null): string | undefined {
  return node?.type === "html_block" ? OPT_OUT.exec(node.literal ?? "")?.[1] : undefined;
}

function programsIn({ info, literal, sourcepos }: Node, allLines: readonly Line[]): CodeBlock[] {
  const [language, ...labels] = (info ?? "").split(/\s+/);
  if (!NICKEL.test(language)) return [];
  const [[firstLine], [lastLine]] = sourcepos;
  const code = (literal ?? "").split("\n").slice(0, -1);
  const [opening, ...below] = allLines.slice(firstLine - 1, firstLine + code.length);
  // The parser replaces a NUL, and ends a line at a lone carriage return, which Nickel does not.
  if ([opening, ...below].some(({ written, ending }) => ending === "\r" || written.includes("\0"))) return [];

  const { 0: fence, index: fenceStart } = /`{3,}|~{3,}/.exec(opening.written)!;
  const margin = marginBelow(opening.written.slice(0, fenceStart));
  // In a list, the parser empties a line of blanks. Those past the margin may belong to a string.
  const lines = below.map(({ start, written }, index): CodeLine => {
    return { start, written, code: code[index] || (written.startsWith(margin) ? written.slice(margin.length) : "") };
  });
  // Blank lines at the end of a block that is never closed also separate it from what follows.
  const isClosed = lastLine > firstLine + code.length;
  while (!isClosed && lines.length > 0 && isBlank(lines[lines.length - 1])) lines.pop();

  const { split, isOneProgram } = labels.flatMap((label) => SEVERAL_PROGRAMS.get(label) ?? [])[0] ?? ONE_PROGRAM;
  const closingFence = new RegExp(`^ {0,3}${fence}+[ \\t]*$`);
  const canHold = (newCode: readonly string[]): boolean =>
    isOneProgram(newCode) && !newCode.some((line) => closingFence.test(line));
  return split(lines)
    .filter((program) => !program.every(isBlank))
    .map((program) => ({ lines: program, margin, lineEnding: opening.ending, canHold }));
}

/** From what stands before the opening fence. A list's marker becomes spaces, and `>` gets the space that it takes. */
function marginBelow(beforeFence: string): string {
  // An added space would move the tabs after it to other stops.
  const spelled = />(?![ \t])/.test(beforeFence) ? withoutTabs(beforeFence) : beforeFence;
  return spelled.replace(/>(?![ \t])/g, "> ").replace(/[^>\t]/g, " ");
}

function withoutTabs(text: string): string {
  return text.split("\t").reduce((done, next) => done + " ".repeat(TAB_STOP - (done.length % TAB_STOP)) + next);
}

function paragraphsOf(lines: readonly CodeLine[]): CodeLine[][] {
  const paragraphs: CodeLine[][] = [[]];
  for (const line of lines) {
    if (isBlank(line)) paragraphs.push([]);
    else paragraphs[paragraphs.length - 1].push(line);
  }
  return paragraphs;
}

const isBlank = ({ code }: CodeLine): boolean => code.trim() === "";

export const endOf = ({ start, written }: CodeLine): number => start + written.length;
