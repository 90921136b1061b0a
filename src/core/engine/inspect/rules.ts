// Describes rules, and what they match.
import { markText } from "../plan/plan.js";
import { cutTokens, INSIDE_LEAF } from "../plan/tokens.js";
import { Property } from "../query/actions.js";
import { RequestKind } from "../query/requests.js";
import { lineOf, type Rule } from "../query/rule.js";
import type { Style } from "../query/style.js";
import type { NodeId } from "../syntax/tree.js";
import { proseAbove } from "./comments.js";

/** One pattern of a rule. */
export interface RuleInfo {
  name: string | undefined;
  file: string;
  line: number;
  /** The comment right above it, on one line and without its examples. */
  comment: string;
  /** An available rule is one that can be enabled. */
  state: "on" | "disabled" | "available";
}

export function describeRule(rule: Rule, state: RuleInfo["state"] = "on"): RuleInfo {
  const comment = proseAbove(rule.source, rule.entry.start);
  return { name: rule.name, file: rule.source.file, line: lineOf(rule), comment, state };
}

export interface MatchCount {
  matches: number;
  /** Those that have no effect, because all that they ask for is inside a leaf. */
  insideLeaf: number;
}

/** By index in the style's rules. */
export function countMatches(style: Style, text: string): MatchCount[] {
  const counts = style.rules.map(() => ({ matches: 0, insideLeaf: 0 }));
  const targets: { rule: number; nodes: NodeId[] }[] = [];
  const marks = markText(style, text, (rule, { size, capture, node }) => {
    counts[rule].matches += 1;
    const requests = style.requests.byCapture[rule];
    // Re-indenting a string looks at the interpolations in it.
    const nodes = node
      .slice(0, size)
      .filter((_, index) =>
        requests[capture[index]].some(
          ({ kind, action }) => kind !== RequestKind.Property || action !== Property.Interpolation,
        ),
      );
    if (nodes.length > 0) targets.push({ rule, nodes });
  });
  const { before } = cutTokens(marks);
  for (const { rule, nodes } of targets)
    if (nodes.every((node) => before[node] === INSIDE_LEAF)) counts[rule].insideLeaf += 1;
  return counts;
}

export interface MatchedRange {
  /** UTF-16 offsets. */
  start: number;
  end: number;
  capture: string;
  rule: string | undefined;
}

/** The nodes that the rules of one query capture. */
export function matchedRanges(style: Style, text: string, queryFile: string): MatchedRange[] {
  const found: { node: NodeId; capture: string; rule: string | undefined }[] = [];
  const { tree } = markText(style, text, (ruleIndex, { size, capture, node }) => {
    const { source, name, captureNames } = style.rules[ruleIndex];
    if (source.file !== queryFile) return;
    for (let index = 0; index < size; index++)
      found.push({ node: node[index], capture: captureNames[capture[index]], rule: name });
  });
  return found.map(({ node, ...names }) => ({ start: tree.start[node], end: tree.end[node], ...names }));
}
