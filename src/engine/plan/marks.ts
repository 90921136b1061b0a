// Runs a style's rules on a tree, and records what each match asks of which node.
import { IntList } from "../int-list.js";
import { Action, Side } from "../query/captures.js";
import { capturedNode, type Match } from "../query/filters.js";
import type { Rule, StringOptions } from "../query/rule.js";
import type { Style } from "../query/style.js";
import type { NativeTree } from "../syntax/grammar.js";
import { LineIndex } from "../syntax/lines.js";
import { NO_NODE, type Tree } from "../syntax/tree.js";

export interface StringMark extends StringOptions {
  /** The offsets between the delimiters. */
  bodyStart: number;
  bodyEnd: number;
}

export interface Marks {
  tree: Tree;
  lines: LineIndex;
  /** Two words for each thing placed beside a node, in the order of the matches: the node, and its packed request. */
  placed: IntList;
  /** For each node, one bit for each of its properties. */
  properties: Uint16Array;
  /** The bits that some node has. */
  anyProperties: number;
  strings: Map<number, StringMark>;
  matchCounts: Int32Array;
  /** These marks rest on the text's lines, so they are no good for the same tokens on other lines. */
  dependsOnLines: boolean;
}

export const propertyBit = (action: Action): number => 1 << (action - Action.Leaf);

export const sideOf = (request: number): Side => request & 1;
export const actionOf = (request: number): Action => (request >> 1) & 63;
export const isScoped = (request: number): boolean => (request & 128) !== 0;
export const ruleOf = (request: number): number => request >> 8;

export function collectMarks(style: Style, tree: Tree, native: NativeTree | undefined): Marks {
  const marks: Marks = {
    tree,
    lines: new LineIndex(tree.text),
    placed: new IntList(tree.size * 2),
    properties: new Uint16Array(tree.size),
    anyProperties: 0,
    strings: new Map(),
    matchCounts: new Int32Array(style.rules.length),
    dependsOnLines: false,
  };
  const cancellers = style.rules.map((rule) => rule.captureNames.indexOf("do_nothing"));
  const listener = (ruleIndex: number, match: Match): void => {
    const rule = style.rules[ruleIndex];
    for (let index = 0; index < rule.filters.length; index++) if (!rule.filters[index](tree, match)) return;
    if (cancellers[ruleIndex] !== -1 && capturedNode(match, cancellers[ruleIndex]) !== NO_NODE) return;
    marks.matchCounts[ruleIndex] += 1;
    record(marks, rule, ruleIndex, match);
  };
  for (const matcher of style.matchers) matcher.run(tree, native, listener);
  return marks;
}

function record(marks: Marks, rule: Rule, ruleIndex: number, match: Match): void {
  for (let index = 0; index < match.size; index++) {
    const node = match.node[index];
    const effects = rule.effects[match.capture[index]];
    for (let at = 0; at < effects.length; at++) {
      const { action, side, needs } = effects[at];
      // The layout weighs the conditions of what it carries out. The rest must be known before it starts.
      if (rule.condition !== undefined && action >= Action.BeginScope && !holdsNow(marks, rule, node)) continue;
      if (side <= Side.After) {
        marks.placed.push(node);
        marks.placed.push(side | (action << 1) | (needs === "scope_id!" ? 128 : 0) | (ruleIndex << 8));
      } else if (side === Side.Node) {
        marks.properties[node] |= propertyBit(action);
        marks.anyProperties |= propertyBit(action);
      } else if (action === Action.MultiLineString) {
        recordString(marks, rule, match, node);
      }
    }
  }
}

function holdsNow(marks: Marks, { condition }: Rule, node: number): boolean {
  if (condition === undefined || condition.scope !== undefined) return true;
  const { parent, start, end } = marks.tree;
  marks.dependsOnLines = true;
  return (node > 0 && marks.lines.spansLines(start[parent[node]], end[parent[node]])) === condition.multiLine;
}

function recordString(marks: Marks, rule: Rule, match: Match, node: number): void {
  const opener = capturedNode(match, rule.captureNames.indexOf("multi_line_string.start"));
  const closer = capturedNode(match, rule.captureNames.indexOf("multi_line_string.end"));
  if (opener === NO_NODE || closer === NO_NODE) return;
  // Moving text off a delimiter's line changes the string's own lines.
  if (!rule.string.blockOnly) marks.dependsOnLines = true;
  marks.strings.set(node, { ...rule.string, bodyStart: marks.tree.end[opener], bodyEnd: marks.tree.start[closer] });
}
