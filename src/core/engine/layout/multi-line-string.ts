// Re-indents strings whose language strips the indentation that their lines share.
import type { Marks, StringMark } from "../plan/marks.js";
import type { Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { Kept } from "../plan/verbatim.js";
import { Property } from "../query/actions.js";
import type { NodeId } from "../syntax/tree.js";

interface Line {
  text: string;
  /** The interpolation in which the line starts, if it is not the string's own text. */
  interpolation: NodeId | undefined;
}

const indentationOf = (line: string, mark: StringMark): number =>
  line.search(mark.tabSignificant ? /[^ ]|$/ : /[^ \t]|$/);
const isBlank = (line: string, mark: StringMark): boolean => indentationOf(line, mark) === line.length;

/** Its delimiters stand on their own lines, with something between them. */
function isBlock(text: string, mark: StringMark): boolean {
  return (mark.isBlock ??= hasBlockShape(text, mark));
}

function hasBlockShape(text: string, mark: StringMark): boolean {
  const body = text.slice(mark.bodyStart, mark.bodyEnd);
  const [firstEnd, lastStart] = [body.indexOf("\n"), body.lastIndexOf("\n") + 1];
  if (firstEnd === -1 || body.trim() === "") return false;
  return isBlank(body.slice(0, firstEnd), mark) && isBlank(body.slice(lastStart), mark);
}

/** git sees the markers of a merge conflict only at the start of a line, so a text that has any must not move. */
export function hasConflictMarkers(text: string): boolean {
  return /\n(?:<{7,}|\|{7,}|={7,}|>{7,})(?:[ \n]|$)/.test(text);
}

function markOf({ marks, tokens, kept }: Plan, token: Token): StringMark | undefined {
  const mark = marks.strings.get(tokens.node[token]);
  if (!mark || (kept && kept[token] & Kept.Token)) return undefined;
  if ((mark.hasConflict ??= hasConflictMarkers(marks.tree.text.slice(mark.bodyStart, mark.bodyEnd)))) return undefined;
  return mark.blockOnly && !isBlock(marks.tree.text, mark) ? undefined : mark;
}

/** The delimiters of a string that is re-indented as a block. They are all that is left of its first and last lines. */
export function blockDelimiters(plan: Plan, token: Token): { opener: string; closer: string } | undefined {
  const mark = markOf(plan, token);
  if (!mark?.blockOnly) return undefined;
  const { text } = plan.marks.tree;
  const { start, end } = plan.tokens;
  return { opener: text.slice(start[token], mark.bodyStart), closer: text.slice(mark.bodyEnd, end[token]) };
}

/** The indentation of the line on which a string starts. */
export interface LineIndentation {
  /** One level. */
  indent: string;
  /** In the layout: the levels, spelled out, and the spaces after them. */
  levels: string;
  spaces: number;
  /** In the source. */
  written: string;
}

/** The token with its lines moved as its rule says, or nothing if it is not a string that has to move. */
export function reindentString(plan: Plan, token: Token, line: LineIndentation): string | undefined {
  const mark = markOf(plan, token);
  if (!mark) return undefined;
  const { text } = plan.marks.tree;
  let [base, target] = [line.levels, line.levels + line.indent];
  const isSettled = mark.movesWithLine
    ? line.written === line.levels + " ".repeat(line.spaces)
    : isInPlace(text.slice(mark.bodyStart, mark.bodyEnd), base, target);
  if (isSettled) return undefined;
  const lines = linesOf(plan.marks, plan.tokens.node[token], mark);
  const own = lines.filter((line) => line.interpolation === undefined && !isBlank(line.text, mark));
  if (lines.length === 1 || own.length === 0) return undefined;
  const shared = own.reduce((least, line) => Math.min(least, indentationOf(line.text, mark)), Infinity);
  if (mark.movesWithLine) {
    // Text beside the opening delimiter would have to move to a line of its own.
    if (!isBlank(lines[0].text, mark)) return undefined;
    [base, target] = [lines[lines.length - 1].text, own[0].text.slice(0, shared)].map((blanks) =>
      movedWith(line, blanks),
    );
  }
  if (mark.tabSignificant && target.includes("\t")) return undefined;

  // Code in an interpolation moves along only if all of it can, since it may hold strings of its own.
  const stuck = new Set<NodeId>();
  let checked: NodeId | undefined;
  for (const { text: line, interpolation } of lines) {
    if (interpolation === undefined) continue;
    const isTooFarLeft = !isBlank(line, mark) && indentationOf(line, mark) < shared;
    const holdsFixedText = interpolation !== checked && hasFixedLines(plan.marks, interpolation);
    if (shared === target.length || isTooFarLeft || holdsFixedText) stuck.add(interpolation);
    checked = interpolation;
  }

  const closesOwnLine = isBlank(lines[lines.length - 1].text, mark);
  const body = lines
    .slice(isBlank(lines[0].text, mark) ? 1 : 0, closesOwnLine ? -1 : undefined)
    .map(({ text: line, interpolation }) => {
      if (interpolation !== undefined && stuck.has(interpolation)) return line;
      return line.length > shared ? target + line.slice(shared) : "";
    });
  if (closesOwnLine || mark.lastInsignificant) body.push(base);
  const opener = text.slice(plan.tokens.start[token], mark.bodyStart);
  return `${opener}\n${body.join("\n")}${text.slice(mark.bodyEnd, plan.tokens.end[token])}`;
}

/** An indentation that stands to the line's new one as `blanks` stood to its old one. */
function movedWith({ indent, levels, spaces, written }: LineIndentation, blanks: string): string {
  const now = levels + " ".repeat(spaces);
  const offset = blanks.length - written.length;
  return offset < 0 ? now.slice(0, offset) : now + blanks.slice(written.length).replaceAll("\t", indent);
}

/** The usual case: the first line of text is at `target`, and every other is empty or no further left. */
function isInPlace(body: string, base: string, target: string): boolean {
  const [lineStart, closing] = [`\n${target}`, `\n${base}`];
  if (!body.startsWith(lineStart) || !body.endsWith(closing) || /\s/.test(body[lineStart.length] ?? " ")) return false;
  for (let at = 0; at < body.length - closing.length; at = body.indexOf("\n", at + 1)) {
    const isPastTarget = body.startsWith(lineStart, at) && body[at + lineStart.length] !== "\n";
    if (!isPastTarget && body[at + 1] !== "\n") return false;
  }
  return true;
}

function linesOf({ tree, properties }: Marks, string: NodeId, mark: StringMark): Line[] {
  const interpolations: NodeId[] = [];
  for (let node = string + 1; node < tree.after[string];) {
    const isInterpolation = (properties[node] & Property.Interpolation) !== 0;
    if (isInterpolation) interpolations.push(node);
    node = isInterpolation ? tree.after[node] : node + 1;
  }
  let offset = mark.bodyStart;
  let next = 0;
  return tree.text
    .slice(mark.bodyStart, mark.bodyEnd)
    .split("\n")
    .map((text) => {
      while (next < interpolations.length && tree.end[interpolations[next]] <= offset) next += 1;
      const isInside = next < interpolations.length && tree.start[interpolations[next]] < offset;
      offset += text.length + 1;
      return { text, interpolation: isInside ? interpolations[next] : undefined };
    });
}

/** Whether a leaf in the interpolation spans lines, and would change its value if they all moved. */
function hasFixedLines({ tree, properties, strings, lines }: Marks, interpolation: NodeId): boolean {
  for (let node = interpolation + 1; node < tree.after[interpolation]; node++) {
    const isLeaf = (properties[node] & Property.Leaf) !== 0;
    if (!isLeaf || !lines.spansLines(tree.start[node], tree.end[node])) continue;
    const mark = strings.get(node);
    if (!mark || !isBlock(tree.text, mark)) return true;
  }
  return false;
}
