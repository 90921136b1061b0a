// The first step of partial formatting: which of the formatter's changes the selected lines take. Line breaks change
// for a whole construct or not at all. Indentation and padding stay as written, for the second step to fit.
import { isNamed, type NodeId, ROOT, typeName } from "../engine/syntax/tree.js";
import { type Edit, editsOfGap } from "./edits.js";
import { covers, liesWithin, type Span, spanAt, spansOf } from "./selection.js";
import type { Source, Token } from "./source.js";

/** The change of a gap between two tokens. */
interface Change {
  gap: Edit;
  old: string;
  left: Token;
  right: Token;
  /** The smallest node around the gap, and the construct that this node is part of. */
  node: NodeId;
  construct: NodeId;
}

export const isBlank = (text: string): boolean => text.trim() === "";
/** Whether a gap has only spaces in both its forms, and more than one in either. */
export const isPadded = (own: string, wanted: string): boolean =>
  Math.max(own.length, wanted.length) > 1 && /^ *$/.test(own + wanted);
const changesLineBreak = ({ gap, old }: Change): boolean => old.includes("\n") !== gap.text.includes("\n");

/** `gaps` are the changes that would format the whole text, and `strings` its multi-line strings. */
export function chooseEdits(
  source: Source,
  gaps: readonly Edit[],
  spans: readonly Span[],
  strings: readonly Span[],
): Edit[] {
  const { text } = source;
  const changes = gaps.map((gap) => changeOf(source, gap));
  const heldBack = new Set<NodeId>();
  for (const change of changes) {
    if (change === undefined || !changesLineBreak(change) || heldBack.has(change.construct)) continue;
    const isSelected = editsOfGap(text, change.gap).every((edit) => liesWithin(edit, spans, text));
    if (!isSelected || cutsConstruct(source, change, spans)) heldBack.add(change.construct);
  }

  const edits = changes.flatMap((change, index) => {
    if (change === undefined) return editsOfGap(text, gaps[index]);
    const newGap = heldBack.has(change.construct) ? withOldLineBreak(source, change) : withOldMargins(change);
    return editsOfGap(text, { ...change.gap, text: newGap });
  });
  const selected = edits.filter((edit) => liesWithin(edit, spans, text));
  return outsideCutStrings(selected, spans, strings);
}

/** Indenting only some lines of a string would change its value, so such a string is left whole. */
function outsideCutStrings(edits: readonly Edit[], spans: readonly Span[], strings: readonly Span[]): Edit[] {
  const isCut = (string: Span): boolean => !covers(spans, string);
  const cutStrings = spansOf(strings.filter(isCut), "");
  return edits.filter(({ start, end }) => end >= (spanAt(cutStrings, start - 1)?.end ?? 0));
}

/** Undefined for a change inside a token, or at either end of the text. */
function changeOf(source: Source, gap: Edit): Change | undefined {
  if (gap.start === 0 || gap.end === source.text.length) return undefined;
  const [left, right] = [source.tokenFrom(gap.start - 1), source.tokenFrom(gap.end)];
  if (left === right || right === source.tokens.count) return undefined;
  const node = source.nodeAround(left, right);
  return { gap, old: source.text.slice(gap.start, gap.end), left, right, node, construct: source.constructOf(node) };
}

/**
 * Whether the line break would move one end of another construct away from its lines that are not selected: the start
 * of one that opens after the gap, as in `f = fun x => base & {`, or the end of one that closes before it.
 */
function cutsConstruct(source: Source, { gap, left, right, construct }: Change, spans: readonly Span[]): boolean {
  const { tree, tokens } = source;
  const span = spanAt(spans, gap.start)!;
  function isCutFrom(token: Token, isBeside: (node: NodeId) => boolean): boolean {
    for (let node = tokens.node[token]; node !== ROOT && isBeside(node); node = tree.parent[node]) {
      if (tree.start[node] < span.start || tree.end[node] > span.end) return source.constructOf(node) !== construct;
    }
    return false;
  }
  const [first, last] = [source.lineOf(left).first, source.lineOf(right).last];
  return (
    isCutFrom(first, (node) => tree.end[node] <= gap.start) || isCutFrom(last, (node) => tree.start[node] >= gap.end)
  );
}

const INDENT = /\n[ \t]*(?=[^\n]*$)/;

/** The formatter's gap, with the author's indentation or number of spaces. */
function withOldMargins({ gap: { text }, old }: Change): string {
  if (old.includes("\n")) return text.replace(INDENT, INDENT.exec(old)![0]);
  return isPadded(old, text) ? old : text;
}

/** The gap in a construct that keeps its line breaks. It gains no delimiter either, since those follow the breaks. */
function withOldLineBreak(source: Source, change: Change): string {
  const { gap, old } = change;
  if (!changesLineBreak(change)) return isBlank(old) && !isBlank(gap.text) ? old : withOldMargins(change);
  if (old.includes("\n")) return old.replace(/[ \t]+(?=\r?\n)/g, "");
  return old === "" && isBesideSeparator(source, change) ? " " : old;
}

/** Whether one side of the gap is a sign between two parts of its node, such as `,`, `=` or `&`, and no bracket. */
function isBesideSeparator(source: Source, { left, right, node }: Change): boolean {
  const { tree, tokens } = source;
  const isBracket = (token: Token): boolean =>
    tree.parent[tokens.node[token]] === node && /^[[{(]|[\]})]$/.test(signOf(token));
  const signOf = (token: Token): string =>
    isNamed(tree, tokens.node[token]) ? "" : typeName(tree, tokens.node[token]);
  const signs = [left, right].map(signOf);
  return !isBracket(left) && !isBracket(right) && !signs.includes(".") && signs[1] !== ",";
}
