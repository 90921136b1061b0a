// Finds the first place where an output departs from its source, and puts it into words.
import type { NickelSyntaxError, Span, SyntaxNode } from "../../../src-eval/syntax/index.js";
import { type Adjustment, firstNodeDifference, type NodeDifference } from "./program.js";
import type { CheckedSource } from "./source.js";

export interface Difference {
  /** In the old text. */
  offset: number;
  description: string;
}

const EXCERPT_LENGTH = 48;
const EXCERPT_LEAD = 12;
const COMMENT_START = /^#[ \t]*/;

export function programDifference(
  before: CheckedSource,
  after: CheckedSource,
  adjust?: Adjustment,
): Difference | undefined {
  if (before.expr === undefined || after.expr === undefined) {
    if (before.expr === after.expr) return undefined;
    return { offset: before.expr?.start ?? 0, description: "formatting would add or remove the whole program" };
  }
  const nodes = firstNodeDifference(before.expr, after.expr, adjust);
  if (nodes === undefined) return undefined;
  const [oldString, newString] = [stringValue(nodes.before), stringValue(nodes.after)];
  if (oldString !== undefined && newString !== undefined && oldString !== newString) {
    const [from, to] = changedStrings(oldString, newString);
    return { offset: nodes.before.start, description: `formatting would change a string from ${from} to ${to}` };
  }
  const { offset, excerpts } = changedCode(before.text, after.text, nodes);
  return { offset, description: `formatting would change the program: ${excerpts.join(" would become ")}` };
}

/** Where in the old text the two nodes first differ, and the code around that place in each. */
export function changedCode(
  beforeText: string,
  afterText: string,
  { before, after }: NodeDifference,
): { offset: number; excerpts: [string, string] } {
  const oldCode = beforeText.slice(before.start, before.end);
  const newCode = afterText.slice(after.start, after.end);
  const [oldOffset, newOffset] = firstVisibleDifference(oldCode, newCode);
  return {
    offset: before.start + oldOffset,
    excerpts: [codeExcerpt(oldCode, oldOffset), codeExcerpt(newCode, newOffset)],
  };
}

/** Both strings in quotes, cut to the part where they first differ. */
export function changedStrings(before: string, after: string): [string, string] {
  const fits = Math.max(before.length, after.length) <= EXCERPT_LENGTH;
  const from = fits ? 0 : Math.max(0, commonPrefixLength(before, after) - EXCERPT_LEAD);
  return [excerpt(before, from), excerpt(after, from)];
}

/** Blanks at the end of a comment do not count, and neither do those right after its `#`. */
export function commentDifference(before: CheckedSource, after: CheckedSource): Difference | undefined {
  const count = Math.max(before.comments.length, after.comments.length);
  for (let index = 0; index < count; index++) {
    const oldSpan = before.comments.at(index);
    const newSpan = after.comments.at(index);
    const oldText = oldSpan && textOf(before, oldSpan).trimEnd();
    const newText = newSpan && textOf(after, newSpan).trimEnd();
    if (oldText === newText || oldText?.replace(COMMENT_START, "#") === newText?.replace(COMMENT_START, "#")) continue;
    if (oldSpan === undefined || oldText === undefined) {
      const offset = firstVisibleDifference(before.text, after.text)[0];
      return { offset, description: `formatting would add the comment ${excerpt(newText ?? "", 0)}` };
    }
    const isLost = newText === undefined || after.comments.length < before.comments.length;
    const change = isLost ? "lose this comment" : `turn this comment into ${changedStrings(oldText, newText)[1]}`;
    return { offset: oldSpan.start, description: `formatting would ${change}` };
  }
  return undefined;
}

/** Whether both texts have the same comments, in any order. */
export function haveSameComments(before: CheckedSource, after: CheckedSource): boolean {
  const sorted = (source: CheckedSource): string =>
    source.comments
      .map((span) => textOf(source, span).trimEnd().replace(COMMENT_START, "#"))
      .sort()
      .join("\n");
  return sorted(before) === sorted(after);
}

export function invalidOutput(before: CheckedSource, after: string, error: NickelSyntaxError): Difference {
  // The error's own place is in a text that nobody sees, so show the matching place of the source.
  const [offset] = firstVisibleDifference(before.text, after.slice(0, error.start));
  return { offset, description: `formatting would make the file invalid: ${error.message}` };
}

function textOf({ text }: CheckedSource, { start, end }: Span): string {
  return text.slice(start, end);
}

function stringValue(node: SyntaxNode): string | undefined {
  if (node.kind === "String") return node.value;
  if (node.kind !== "InterpolatedString" && node.kind !== "SymbolicString") return undefined;
  return node.chunks.map((chunk) => (typeof chunk === "string" ? chunk : "%{…}")).join("");
}

function commonPrefixLength(left: string, right: string): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length += 1;
  return length;
}

/** The offset in each text of the first characters that differ, white space aside. */
function firstVisibleDifference(left: string, right: string): [number, number] {
  for (let leftAt = 0, rightAt = 0; ; leftAt++, rightAt++) {
    while (left.charCodeAt(leftAt) <= 32) leftAt += 1;
    while (right.charCodeAt(rightAt) <= 32) rightAt += 1;
    if (leftAt >= left.length && rightAt >= right.length) return [0, 0];
    if (left[leftAt] !== right[rightAt]) return [Math.min(leftAt, left.trimEnd().length), rightAt];
  }
}

function clip(text: string, from: number): string {
  const end = from + EXCERPT_LENGTH;
  return (from > 0 ? "…" : "") + text.slice(from, end) + (end < text.length ? "…" : "");
}

function excerpt(text: string, from: number): string {
  return JSON.stringify(clip(text, from));
}

function codeExcerpt(text: string, offset: number): string {
  const from = text.length <= EXCERPT_LENGTH ? 0 : Math.max(0, offset - EXCERPT_LEAD);
  return `\`${clip(text, from).replace(/\s+/g, (blanks) => (blanks.includes("\n") ? "↵" : " "))}\``;
}
