// Finds the fenced blocks of Nickel in a Markdown text, as CommonMark reads it.
import type { Code, Nodes } from "mdast";
import { lineAround } from "../../../../src-common/excerpt.js";
import { host } from "../../../../src-common/host.js";

export interface CodeLine {
  /** Its offset in the Markdown text. */
  start: number;
  /** The whole line, without its ending. */
  written: string;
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
const OPT_OUT = /^\s*<!--\s*(?:ncl-)?fmt:\s*(ignore|off|on)(?:\s[^]*)?-->\s*$/;

/** What is inside a paragraph cannot start or end a block, and reading it can take quadratic time. */
const INLINE_SYNTAX = [
  "attention",
  "autolink",
  "characterReference",
  "codeText",
  "htmlText",
  "labelEnd",
  "labelStartImage",
  "labelStartLink",
];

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
  const { fromMarkdown } = host().load("markdown");
  const root = fromMarkdown(markdown, { extensions: [{ disable: { null: INLINE_SYNTAX } }] });
  return codeNodesOf(root).flatMap((node) => (NICKEL.test(node.lang ?? "") ? programsIn(markdown, node) : []));
}

/** In order, without those that a comment opts out. `ignore` covers the next block, even a whole list or quote. */
function codeNodesOf(root: Nodes): Code[] {
  const found: Code[] = [];
  const pending = [root];
  let isOff = false;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const word = optOutIn(node);
    if (word === "off" || word === "on") isOff = word === "off";
    if (node.type === "code" && !isOff) found.push(node);
    if (!("children" in node)) continue;
    for (let index = node.children.length - 1; index >= 0; index--) {
      if (index === 0 || optOutIn(node.children[index - 1]) !== "ignore") pending.push(node.children[index]);
    }
  }
  return found;
}

function optOutIn(node: Nodes): string | undefined {
  return node.type === "html" ? OPT_OUT.exec(node.value)?.[1] : undefined;
}

function programsIn(markdown: string, { value, meta, position }: Code): CodeBlock[] {
  const [start, end] = [position!.start.offset!, position!.end.offset!];
  const opening = lineAround(markdown, start);
  const fence = /^(?:`{3,}|~{3,})/.exec(markdown.slice(start, opening.end))?.[0];
  const lines = linesAfter(markdown, opening.end, value);
  if (fence === undefined || lines === undefined) return [];

  // Blank lines at the end of a block that is never closed also separate it from what follows.
  const isClosed = markdown.slice(endOf(lines[lines.length - 1]), end).includes(fence);
  while (!isClosed && lines.length > 0 && isBlank(lines[lines.length - 1])) lines.pop();

  const labels = meta?.split(/\s+/) ?? [];
  const { split, isOneProgram } = labels.flatMap((label) => SEVERAL_PROGRAMS.get(label) ?? [])[0] ?? ONE_PROGRAM;
  const closingFence = new RegExp(`^ {0,3}${fence}+[ \\t]*$`);
  const canHold = (code: readonly string[]): boolean =>
    isOneProgram(code) && !code.some((line) => closingFence.test(line));
  const margin = marginBelow(markdown.slice(opening.start, start));
  const lineEnding = markdown[opening.end] === "\r" ? "\r\n" : "\n";
  return split(lines)
    .filter((program) => !program.every(isBlank))
    .map((program) => ({ lines: program, margin, lineEnding, canHold }));
}

/** The lines that hold `code`. Nothing if the parser has changed a character, or ended a line at a lone CR. */
function linesAfter(markdown: string, offset: number, code: string): CodeLine[] | undefined {
  const lines: CodeLine[] = [];
  for (const line of code.split(/\r?\n/)) {
    const start = markdown.indexOf("\n", offset) + 1;
    offset = lineAround(markdown, start).end;
    const written = markdown.slice(start, offset);
    // A tab that lies partly in the margin is read as spaces.
    if (start === 0 || written.includes("\r") || !written.endsWith(line.trimStart())) return undefined;
    lines.push({ start, written, code: line });
  }
  return lines;
}

/** From what stands before the opening fence. A list's marker becomes spaces, and `>` gets the space that it takes. */
function marginBelow(beforeFence: string): string {
  return beforeFence.replace(/>(?![ \t])/g, "> ").replace(/[^>\t]/g, " ");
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
