// The meaning check for languages other than Nickel. A node is known by its type and by how many characters stand
// before its ends, not counting white space. Every node must come through, except where a rule edits.
import {
  editedText,
  hasChildren,
  insertedText,
  isExtra,
  isReindented,
  type Printed,
  type Style,
  type Tree,
  typeName,
} from "../engine/index.js";
import { isInjected } from "../engine/injections.js";
import { isGapKept } from "../engine/plan/plan.js";
import { isNamed } from "../engine/syntax/tree.js";
import { MeaningError, placeAt } from "../errors/index.js";

/** A change made on purpose: the text from `start` to `end` becomes `text`. */
interface Edit {
  start: number;
  end: number;
  text: string;
}

const withoutBlanks = (text: string): string => text.replace(/\\\n|\s+/g, "");

export function confirmSameTree(style: Style, step: Printed): void {
  const { plan, output } = step;
  const { text } = plan.marks.tree;
  if (output === text) return;
  const before = { ...plan.marks.tree, text: withoutHiddenCommas(step) };
  const edits = editsOf(step);
  confirmCharacters(before, edits, output);
  const after = style.grammar.parse(output);
  // The blanks in injected code are checked by its own language.
  const mayChangeBlanks = (node: number): boolean => isReindented(plan, node) || isInjected(plan.marks, node);
  // The engine reports an output that does not parse.
  if (!after.hasError) confirmNodes(before, edits, after, mayChangeBlanks);
}

/** For two texts that should differ in spacing alone. */
export function confirmSameTokens(style: Style, beforeText: string, afterText: string): void {
  const before = style.grammar.parse(beforeText);
  confirmCharacters(before, [], afterText);
  confirmNodes(before, [], style.grammar.parse(afterText), () => false);
}

/**
 * The text with blanks for the commas that the layout may drop. Where commas between items are optional, as in
 * Nushell, a grammar can leave them out of its tree, and then no rule can keep them. The items must stay apart.
 */
function withoutHiddenCommas({ plan, layout }: Printed): string {
  const { tree } = plan.marks;
  const { count, node, start, end } = plan.tokens;
  const pieces: string[] = [];
  let copied = 0;
  for (let gap = 1; gap < count; gap++) {
    const written = tree.text.slice(end[gap - 1], start[gap]);
    if (!/^\s*,[\s,]*$/.test(written) || isGapKept(plan, gap)) continue;
    const previous = node[gap - 1];
    const followsItem = isNamed(tree, previous) || tree.end[tree.parent[previous]] === tree.end[previous];
    const staysApart = layout.breaks[gap] + layout.spaces[gap] > 0 || ")]}>".includes(tree.text[start[gap]]);
    if (!followsItem || !staysApart) continue;
    pieces.push(tree.text.slice(copied, end[gap - 1]), written.replaceAll(",", " "));
    copied = start[gap];
  }
  return pieces.join("") + tree.text.slice(copied);
}

function editsOf({ plan, layout }: Printed): Edit[] {
  const { tokens, marks } = plan;
  const found: Edit[] = [];
  for (let token = 0; layout.edits && token <= tokens.count; token++) {
    const start = tokens.start[token] ?? marks.tree.text.length;
    const inserted = withoutBlanks(insertedText(layout, token));
    if (inserted) found.push({ start, end: start, text: inserted });
    const edit = layout.edits.byToken.get(token);
    if (edit === undefined) continue;
    const end = tokens.end[token];
    found.push({ start, end, text: editedText(plan, token, edit, marks.tree.text.slice(start, end)) });
  }
  return found;
}

/** Catches text that belongs to no token, and so would be dropped. */
function confirmCharacters({ text }: Tree, edits: Edit[], output: string): void {
  const got = withoutBlanks(output);
  let matched = 0;
  let from = 0;
  for (const edit of [...edits, { start: text.length, end: text.length, text: "" }]) {
    const pieces = [...text.slice(from, edit.start).matchAll(/(?:[^\s\\]|\\(?!\n))+/g)];
    for (const { 0: piece, index } of [...pieces, { 0: withoutBlanks(edit.text), index: edit.start - from }]) {
      if (!got.startsWith(piece, matched)) {
        const message = `formatting would lose part of \`${piece.slice(0, 80)}\`; mark its node as a @leaf`;
        throw new MeaningError(message, placeAt(text, from + index));
      }
      matched += piece.length;
    }
    from = edit.end;
  }
}

interface Spans {
  /** How many characters that are not blank stand before an offset. */
  countBefore: Int32Array;
  /** Each node's ends in those characters, without the comments at its edges. `from` is -1 for a node with none. */
  from: Int32Array;
  to: Int32Array;
}

function spansOf(tree: Tree): Spans {
  const { text, size, after } = tree;
  const countBefore = new Int32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    const isBlank = /\s/.test(text[at]) || text.startsWith("\\\n", at);
    countBefore[at + 1] = countBefore[at] + (isBlank ? 0 : 1);
  }
  const from = Int32Array.from(tree.start, (offset) => countBefore[offset]);
  const to = Int32Array.from(tree.end, (offset) => countBefore[offset]);
  for (let node = size - 1; node >= 0; node--) {
    const children: number[] = [];
    for (let child = node + 1; child < after[node]; child = after[child]) children.push(child);
    const solid = children.filter((child) => from[child] !== -1 && !isExtra(tree, child));
    if (from[node] === to[node]) from[node] = -1;
    if (solid.length === 0) continue;
    // An edge that is a child's too goes by the children that are not comments.
    if (from[node] === countBefore[tree.start[node + 1]]) from[node] = from[solid[0]];
    if (to[node] === countBefore[tree.end[children[children.length - 1]]]) to[node] = to[solid[solid.length - 1]];
  }
  return { countBefore, from, to };
}

function confirmNodes(before: Tree, edits: Edit[], after: Tree, mayChangeBlanks: (node: number) => boolean): void {
  const [old, fresh] = [spansOf(before), spansOf(after)];
  const nodeByKey = new Map<string, number>();
  for (let node = 1; node < after.size; node++) {
    nodeByKey.set(`${after.type[node]} ${fresh.from[node]} ${fresh.to[node]}`, node);
  }

  // At each count of the old text: whether an edit is there, and how far the edits before it move it.
  const total = old.countBefore[before.text.length];
  const isEdited = new Uint8Array(total + 1);
  const shift = new Int32Array(total + 2);
  for (const { start, end, text } of edits) {
    const [from, to] = [old.countBefore[start], old.countBefore[end]];
    isEdited.fill(1, from, to + 1);
    shift[to + 1] += withoutBlanks(text).length - (to - from);
  }
  for (let count = 1; count < shift.length; count++) shift[count] += shift[count - 1];

  const touchesEdit = (node: number): boolean => isEdited[old.from[node]] === 1 || isEdited[old.to[node]] === 1;
  const isExempt = new Uint8Array(before.size);
  for (let node = 1; node < before.size; node++) {
    if (touchesEdit(node)) isExempt[node] = isExempt[before.parent[node]] = 1;
  }
  for (let node = 1; node < before.size; node++) {
    if (isExempt[node] || old.from[node] === -1) continue;
    const [from, to] = [old.from[node], old.to[node]];
    const twin = nodeByKey.get(`${before.type[node]} ${from + shift[from]} ${to + shift[to]}`);
    if (twin !== undefined && (mayChangeBlanks(node) || ownText(before, node) === ownText(after, twin))) continue;
    throw new MeaningError(
      `formatting would change the syntax tree: this (${typeName(before, node)}) would be read as something else`,
      placeAt(before.text, before.start[node]),
    );
  }
}

/** A token's text, blanks and all: a space that a rule adds inside a string's quotes ends up in one. */
function ownText(tree: Tree, node: number): string {
  const text = hasChildren(tree, node) ? "" : tree.text.slice(tree.start[node], tree.end[node]);
  return isExtra(tree, node) ? text.trim() : text.replace(/\n+$/, "");
}
