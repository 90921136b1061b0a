// Turns a layout into text. Stretches that do not change are copied whole, and a text that does not is returned as is.
import { LimitError } from "../../errors/index.js";
import type { Atom } from "../plan/atoms.js";
import type { Token } from "../plan/places.js";
import { type Plan, requestOf } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Action, Property } from "../query/actions.js";
import { NO_NODE, type NodeId } from "../syntax/tree.js";
import { isDeletion } from "./editor.js";
import { hasConflictMarkers, reindentString } from "./multi-line-string.js";
import { insertedText, type Layout, whitespace } from "./types.js";

/** Deep nesting multiplies a text by its indentation. */
const MAX_OUTPUT = 256 * 1024 * 1024;
const SPACE = 32;

/** A difference between a text and its layout: the white space before a token, or the token itself. */
export interface Change {
  start: number;
  end: number;
  text: string;
  token: Token;
  isGap: boolean;
}

class Output {
  private readonly pieces: string[] = [];
  private length = 0;
  /** The source has been dealt with up to here. */
  private copied = 0;

  constructor(
    private readonly source: string,
    private readonly changes: Change[] | undefined,
  ) {}

  replace(start: number, end: number, text: string, token: Token, isGap: boolean): void {
    if (text.length === end - start && this.source.startsWith(text, start)) return;
    this.length += start - this.copied + text.length;
    if (this.length > MAX_OUTPUT) throw new LimitError("the formatted text would be larger than the limit of 256 MB");
    this.pieces.push(this.source.slice(this.copied, start), text);
    this.changes?.push({ start, end, text, token, isGap });
    this.copied = end;
  }

  /** The column at which the source's `offset` will be printed. */
  columnAt(offset: number): number {
    let column = 0;
    for (let index = this.pieces.length; index >= 0; index--) {
      const piece = this.pieces[index] ?? this.source.slice(this.copied, offset);
      const lineStart = piece.lastIndexOf("\n") + 1;
      column += piece.length - lineStart;
      if (lineStart > 0) break;
    }
    return column;
  }

  finish(): string {
    return this.pieces.length === 0 ? this.source : this.pieces.join("") + this.source.slice(this.copied);
  }
}

/** `changes`, if given, is filled with what differs from the plan's text. */
export function print(plan: Plan, layout: Layout, indent: string, changes?: Change[]): string {
  const { count, start, end, node, spansLines } = plan.tokens;
  const { tree, properties } = plan.marks;
  const { levels, spaces, edits } = layout;
  if (count === 0) return "";
  const output = new Output(tree.text, changes);
  const lineStarts: string[] = [];
  let lineLevel = 0;
  let lineSpaces = 0;
  /** The first token of the current line in the source. As for `lineLevel`, a line that is kept as written does not count. */
  let writtenLine = 0;
  let previousEnd = 0;

  for (let token = 0; token < count; previousEnd = end[token++]) {
    const kept = plan.kept === undefined ? 0 : plan.kept[token];
    const isNotIndented = (properties[node[token]] & Property.NotIndented) !== 0 && token > 0;
    const breaks = isNotIndented ? Math.max(layout.breaks[token], 1) : layout.breaks[token];
    const blanks = isNotIndented ? 0 : spaces[token];
    if (breaks > 0 && (kept & Kept.GapBefore) === 0) {
      lineLevel = isNotIndented ? 0 : levels[token];
      lineSpaces = blanks;
    }
    if (plan.tokens.breaks[token] > 0 && (kept & Kept.GapBefore) === 0) writtenLine = token;
    const inserted = edits === undefined ? "" : insertedText(layout, token);
    const isPlainlySame =
      breaks === 0 &&
      start[token] - previousEnd === blanks &&
      (blanks === 0 || (blanks === 1 && tree.text.charCodeAt(previousEnd) === SPACE));
    if ((kept & Kept.GapBefore) === 0 && (inserted !== "" || !isPlainlySame)) {
      const spelling =
        breaks === 1 && blanks === 0
          ? (lineStarts[lineLevel] ??= whitespace(1, lineLevel, 0, indent))
          : whitespace(breaks, lineLevel, blanks, indent);
      output.replace(previousEnd, start[token], inserted + spelling, token, true);
    }

    const edit = edits?.byToken.get(token);
    if (kept & Kept.Token || (edit === undefined && spansLines[token] === 0)) continue;
    let text = tree.text.slice(start[token], end[token]);
    if (properties[node[token]] & Property.IndentsAllLines) {
      const inputColumn = start[token] - plan.marks.lines.lineStart(start[token]);
      if (!hasConflictMarkers(text)) text = shiftLines(text, output.columnAt(start[token]) - inputColumn);
    } else if (spansLines[token] === 1) {
      const written = tree.text.slice(plan.marks.lines.lineStart(start[writtenLine]), start[writtenLine]);
      const line = { indent, levels: indent.repeat(lineLevel), spaces: lineSpaces, written };
      text = reindentString(plan, token, line) ?? text;
    }
    output.replace(
      start[token],
      end[token],
      edit === undefined ? text : editedText(plan, token, edit, text),
      token,
      false,
    );
  }

  output.replace(previousEnd, tree.text.length, `${insertedText(layout, count)}\n`, count, true);
  const text = output.finish();
  // Edits can leave white space at either end.
  return edits === undefined ? text : `${text.replace(/^[ \t\n]+/, "").trimEnd()}\n`;
}

/** What the atom `edit` makes of a token's text. */
export function editedText(plan: Plan, token: Token, edit: Atom, text: string): string {
  const action: Action = plan.atoms.action[edit];
  if (isDeletion(action)) return "";
  if (action === Action.Rewrite) return requestOf(plan, edit).rule.replace?.(text) ?? text;
  // A leaf keeps its case unless the rule names that very node.
  const properties = plan.marks.properties[plan.tokens.node[token]];
  if ((properties & (Property.Leaf | Property.OwnCase)) === Property.Leaf) return text;
  return action === Action.LowerCaseStart ? text.toLowerCase() : text.toUpperCase();
}

/** Whether a rule asks for the lines of this node, or of one around it, to be moved. */
export function isReindented({ marks }: Plan, node: NodeId): boolean {
  if (marks.strings.size === 0 && (marks.anyProperties & Property.IndentsAllLines) === 0) return false;
  for (let outer = node; outer !== NO_NODE; outer = marks.tree.parent[outer]) {
    if (marks.properties[outer] & Property.IndentsAllLines || marks.strings.has(outer)) return true;
  }
  return false;
}

/** Moves every line but the first by `columns`, as far as its indentation allows. */
function shiftLines(text: string, columns: number): string {
  if (columns >= 0) return text.replace(/\n(?!\n)/g, `\n${" ".repeat(columns)}`);
  return text.replace(/\n[ \t]+/g, (lineStart) => `\n${lineStart.slice(1 - columns)}`);
}
