// Reads the comments of a query. Beside prose, they may hold blocks of code under the headings of an example.
import type { QuerySource } from "../query/syntax.js";

export type Heading = "Example" | "Becomes" | "Unchanged";

/** A piece of a comment's line, and where in the query it starts. */
export interface Piece {
  text: string;
  offset: number;
}

/** A heading, with the code beside it or indented below it. */
export interface CodeBlock {
  heading: Heading;
  offset: number;
  /** What stands in parentheses after the heading. */
  settings: Piece | undefined;
  /** Without the indentation that they share. */
  lines: Piece[];
}

/** Comment lines that follow each other. `end` is the start of the line below them. */
interface Comment {
  end: number;
  prose: string[];
  blocks: CodeBlock[];
}

const COMMENT = /(?:^[ \t]*;.*(?:\r?\n|$))+/gm;
const COMMENT_LINE = /^([ \t]*;+)(.*)/gm;
const HEADING = /^[ \t]*(Example|Becomes|Unchanged)(?: *\((.*?)\))?:[ \t]*(.*)$/d;

export function codeBlocksIn(source: QuerySource): CodeBlock[] {
  return commentsIn(source).flatMap((comment) => comment.blocks);
}

/** The words of the comment right above the line of `offset`. */
export function proseAbove(source: QuerySource, offset: number): string {
  const lineStart = source.text.lastIndexOf("\n", offset) + 1;
  const comment = commentsIn(source).find(({ end }) => end === lineStart);
  return comment?.prose.join(" ") ?? "";
}

const commentsBySource = new WeakMap<QuerySource, Comment[]>();

function commentsIn(source: QuerySource): Comment[] {
  const comments = commentsBySource.get(source) ?? [...source.text.matchAll(COMMENT)].map(readComment);
  commentsBySource.set(source, comments);
  return comments;
}

function readComment({ 0: text, index: start }: RegExpExecArray): Comment {
  const lines = [...text.matchAll(COMMENT_LINE)].map(({ 1: marker, 2: rest, index }) => ({
    text: rest,
    offset: start + index + marker.length,
  }));
  const comment: Comment = { end: start + text.length, prose: [], blocks: [] };
  for (let index = 0; index < lines.length;) {
    const line = lines[index++];
    const heading = HEADING.exec(line.text);
    if (heading === null) {
      if (!isBlank(line)) comment.prose.push(line.text.trim());
      continue;
    }
    const first = index;
    while (index < lines.length && (isBlank(lines[index]) || indentOf(lines[index]) > indentOf(line))) index += 1;
    const part = (group: number): Piece => ({
      text: heading[group],
      offset: line.offset + heading.indices![group]![0],
    });
    comment.blocks.push({
      heading: heading[1] as Heading,
      offset: part(1).offset,
      settings: heading[2] === undefined ? undefined : part(2),
      lines: [...(heading[3] === "" ? [] : [part(3)]), ...dedented(lines.slice(first, index))],
    });
  }
  return comment;
}

/** Also drops the blank lines at the end, which only set the block apart from what follows. */
function dedented(lines: Piece[]): Piece[] {
  const shared = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines
    .slice(0, lines.findLastIndex((line) => !isBlank(line)) + 1)
    .map(({ text, offset }) => ({ text: text.slice(shared), offset: offset + Math.min(shared, text.length) }));
}

function isBlank({ text }: Piece): boolean {
  return text.trim() === "";
}

function indentOf({ text }: Piece): number {
  return text.length - text.trimStart().length;
}
