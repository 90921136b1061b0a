// Turns a layout into text. Stretches that do not change are copied whole, and a text that does not is returned as is.
import { LimitError } from "../../errors/index.js";
import { propertyBit } from "../plan/marks.js";
import type { Plan } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Action } from "../query/captures.js";
import { reindentString } from "./multi-line-string.js";
import { Gap, type Layout, TokenEdit, whitespace } from "./types.js";

/** Deep nesting multiplies a text by its indentation. */
const MAX_OUTPUT = 256 * 1024 * 1024;
const SPACE = 32;
const NO_INDENT = propertyBit(Action.NoIndent);
const INDENT_ALL = propertyBit(Action.IndentAllLines);
const LEAF = propertyBit(Action.Leaf);
const OWN_CASE = propertyBit(Action.OwnCase);

class Output {
  private readonly pieces: string[] = [];
  private length = 0;
  /** The source has been dealt with up to here. */
  private copied = 0;

  constructor(private readonly source: string) {}

  replace(start: number, end: number, text: string): void {
    if (text.length === end - start && this.source.startsWith(text, start)) return;
    this.length += start - this.copied + text.length;
    if (this.length > MAX_OUTPUT) throw new LimitError("the formatted text would be larger than the limit of 256 MB");
    this.pieces.push(this.source.slice(this.copied, start), text);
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

export function print(plan: Plan, { gaps, edits }: Layout, indent: string): string {
  const { count, start, end, node, spansLines } = plan.tokens;
  const { tree, properties } = plan.marks;
  if (count === 0) return "";
  const output = new Output(tree.text);
  const spellings: string[] = [];
  let lineLevel = 0;
  let previousEnd = 0;

  for (let token = 0; token < count; previousEnd = end[token++]) {
    const kept = plan.kept === undefined ? 0 : plan.kept[token];
    const gap = properties[node[token]] & NO_INDENT && token > 0 ? Math.max(gaps[token] & 3, Gap.Line) : gaps[token];
    const length = start[token] - previousEnd;
    const inserted = edits?.inserted.get(token);
    if (gap >= Gap.Line) lineLevel = gap >> 2;
    const isOneSpace = length === 1 && tree.text.charCodeAt(previousEnd) === SPACE;
    const isPlainlySame = gap === Gap.Space ? isOneSpace : gap === Gap.Nothing && length === 0;
    if ((kept & Kept.GapBefore) === 0 && (inserted !== undefined || !isPlainlySame)) {
      const spelling = (spellings[gap] ??= whitespace(gap, indent));
      output.replace(previousEnd, start[token], inserted === undefined ? spelling : inserted + spelling);
    }

    const edit: TokenEdit = edits === undefined ? TokenEdit.None : edits.byToken[token];
    if (kept & Kept.Token || (edit === TokenEdit.None && spansLines[token] === 0)) continue;
    let text = tree.text.slice(start[token], end[token]);
    if (edit === TokenEdit.Delete) {
      text = "";
    } else if (properties[node[token]] & INDENT_ALL) {
      const inputColumn = start[token] - plan.marks.lines.lineStart(start[token]);
      text = shiftLines(text, output.columnAt(start[token]) - inputColumn);
    } else if (spansLines[token] === 1) {
      text = reindentString(plan, token, indent.repeat(lineLevel), indent) ?? text;
    }
    // A leaf keeps its case unless the rule names that very node.
    const keepsCase = (properties[node[token]] & (LEAF | OWN_CASE)) === LEAF;
    output.replace(start[token], end[token], keepsCase ? text : inCase(text, edit));
  }

  output.replace(previousEnd, tree.text.length, `${edits?.inserted.get(count) ?? ""}\n`);
  const text = output.finish();
  // Edits can leave white space at either end.
  return edits === undefined ? text : `${text.replace(/^[ \t\n]+/, "").trimEnd()}\n`;
}

/** Whether a rule asks for the lines of this node, or of one around it, to be moved. */
export function isReindented({ marks }: Plan, node: number): boolean {
  if (marks.strings.size === 0 && (marks.anyProperties & INDENT_ALL) === 0) return false;
  for (let outer = node; outer >= 0; outer = marks.tree.parent[outer]) {
    if (marks.properties[outer] & INDENT_ALL || marks.strings.has(outer)) return true;
  }
  return false;
}

function inCase(text: string, edit: TokenEdit): string {
  if (edit === TokenEdit.LowerCase) return text.toLowerCase();
  return edit === TokenEdit.UpperCase ? text.toUpperCase() : text;
}

/** Moves every line but the first by `columns`, as far as its indentation allows. */
function shiftLines(text: string, columns: number): string {
  if (columns >= 0) return text.replace(/\n(?!\n)/g, `\n${" ".repeat(columns)}`);
  return text.replace(/\n[ \t]+/g, (lineStart) => `\n${lineStart.slice(1 - columns)}`);
}
