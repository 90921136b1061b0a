// Runs a style's rules on a tree, and records what each match asks of which node.
import { IntList } from "../int-list.js";
import { MatchAction, Property } from "../query/actions.js";
import { capturedNode, type Match } from "../query/filters.js";
import { type Request, RequestKind } from "../query/requests.js";
import type { Rule, StringOptions } from "../query/rule.js";
import type { Style } from "../query/style.js";
import { LineIndex } from "../syntax/lines.js";
import { hasChildren, isWrapper, NO_NODE, type NodeId, ROOT, type Tree } from "../syntax/tree.js";

/** One request placed before or after one node, counted in the order of the matches. */
export type Mark = number;

export interface StringMark extends StringOptions {
  /** The offsets between the delimiters. */
  bodyStart: number;
  bodyEnd: number;
  /** These two are worked out when a layout first needs them. */
  isBlock: boolean | undefined;
  hasConflict: boolean | undefined;
}

export interface Marks {
  tree: Tree;
  lines: LineIndex;
  /** By Mark. */
  node: IntList;
  requestId: IntList;
  /** For each node, its Property bits. */
  properties: Int32Array;
  /** The bits that some node has. */
  anyProperties: number;
  /** The nodes that have any, in no order. */
  withProperties: IntList;
  strings: Map<NodeId, StringMark>;
  blankLineLimits: Map<NodeId, number>;
  /** These marks rest on the text's white space, so they are no good for the same tokens spaced another way. */
  dependsOnSpacing: boolean;
}

/** Told of each match that passes its predicates. `rule` is an index into the style's rules. */
export type MatchObserver = (rule: number, match: Match) => void;

export function collectMarks(style: Style, tree: Tree, observer?: MatchObserver): Marks {
  const marks: Marks = {
    tree,
    lines: new LineIndex(tree.text),
    node: new IntList(tree.size),
    requestId: new IntList(tree.size),
    properties: new Int32Array(tree.size),
    anyProperties: 0,
    withProperties: new IntList(),
    strings: new Map(),
    blankLineLimits: new Map(),
    dependsOnSpacing: false,
  };
  const cancellers = style.rules.map((rule) => rule.captureNames.indexOf("do_nothing"));
  const listener = (ruleIndex: number, match: Match): void => {
    const rule = style.rules[ruleIndex];
    if (rule.readCaptures.length > 0 && readsSpacing(tree, rule, match)) marks.dependsOnSpacing = true;
    for (let index = 0; index < rule.filters.length; index++) if (!rule.filters[index](tree, match)) return;
    const isCancelled = cancellers[ruleIndex] !== -1 && capturedNode(match, cancellers[ruleIndex]) !== NO_NODE;
    if (!isCancelled) observer?.(ruleIndex, match);
    const requestsByCapture = style.requests.byCapture[ruleIndex];
    for (let index = 0, { size } = match; index < size; index++) {
      // As in Topiary, @do_nothing cancels all but @leaf. Queries use that to leave the code after a comment alone.
      if (isCancelled && rule.captureNames[match.capture[index]] !== "leaf") continue;
      const requests = requestsByCapture[match.capture[index]];
      const node = match.node[index];
      for (let at = 0, { length } = requests; at < length; at++) record(marks, requests[at], match, node);
    }
  };
  if (!tree.hasError) for (const matcher of style.matchers) matcher.run(tree, listener);
  return marks;
}

/** The text of a single token is the same after any layout. That of a larger node is not. */
function readsSpacing(tree: Tree, { readCaptures }: Rule, match: Match): boolean {
  for (let index = 0; index < match.size; index++) {
    if (!readCaptures.includes(match.capture[index])) continue;
    let node = match.node[index];
    while (isWrapper(tree, node)) node += 1;
    if (hasChildren(tree, node)) return true;
  }
  return false;
}

function record(marks: Marks, { id, kind, action, rule }: Request, match: Match, node: NodeId): void {
  // The layout weighs the conditions of atoms. All else must be known before it starts.
  const isWeighedLater = kind === RequestKind.Atom || (kind === RequestKind.Property && action === Property.Deleted);
  if (rule.condition !== undefined && !isWeighedLater && !holdsNow(marks, rule, node)) return;
  if (kind === RequestKind.Atom || kind === RequestKind.Scope) {
    marks.node.push(node);
    marks.requestId.push(id);
  } else if (kind === RequestKind.Property) {
    if (marks.properties[node] === 0) marks.withProperties.push(node);
    marks.properties[node] |= action;
    marks.anyProperties |= action;
  } else if (action === MatchAction.MultiLineString) {
    recordString(marks, rule, match, node);
  } else if (action === MatchAction.LimitBlankLines) {
    marks.blankLineLimits.set(node, rule.blankLines as number);
  }
}

function holdsNow(marks: Marks, { condition }: Rule, node: NodeId): boolean {
  if (condition === undefined || condition.scope !== undefined) return true;
  const { parent, start, end } = marks.tree;
  marks.dependsOnSpacing = true;
  return (node !== ROOT && marks.lines.spansLines(start[parent[node]], end[parent[node]])) === condition.multiLine;
}

function recordString(marks: Marks, rule: Rule, match: Match, node: NodeId): void {
  const opener = capturedNode(match, rule.captureNames.indexOf("multi_line_string.start"));
  const closer = capturedNode(match, rule.captureNames.indexOf("multi_line_string.end"));
  if (opener === NO_NODE || closer === NO_NODE) return;
  // Moving text off a delimiter's line changes the string's own lines.
  if (!rule.string.blockOnly && !rule.string.movesWithLine) marks.dependsOnSpacing = true;
  marks.strings.set(node, {
    ...rule.string,
    bodyStart: marks.tree.end[opener],
    bodyEnd: marks.tree.start[closer],
    isBlock: undefined,
    hasConflict: undefined,
  });
}
