import { Property } from "../query/actions.js";
import type { Request } from "../query/requests.js";
import type { Rule } from "../query/rule.js";
import type { Style } from "../query/style.js";
import type { NodeId } from "../syntax/tree.js";
import { type Atom, type Atoms, placeAtoms } from "./atoms.js";
import { GroupFlag, Groups } from "./groups.js";
import { collectMarks, type Marks, type MatchObserver } from "./marks.js";
import type { Gap } from "./places.js";
import { cutTokens, firstTokenOf, hasTokens, lastTokenOf, type Tokens } from "./tokens.js";
import { findVerbatim, Kept } from "./verbatim.js";

/** All that the rules ask of a text, with their conditions still open. */
export interface Plan {
  requests: readonly Request[];
  marks: Marks;
  tokens: Tokens;
  groups: Groups;
  atoms: Atoms;
  kept: Uint8Array | undefined;
  /** For each gap, how many blank lines may be kept in a row. Nothing if that is one everywhere. */
  blankLineLimits: Uint8Array | undefined;
  /** The rule that keeps the author's line breaks, if there is one. */
  keepsLines: Rule | undefined;
  /** It holds for the same tokens on other lines too. */
  isReusable: boolean;
  /** See `EngineOptions`. */
  toleratesImbalance: boolean;
}

export function markText(style: Style, text: string, observer?: MatchObserver): Marks {
  return collectMarks(style, style.grammar.parse(text), observer);
}

export function makePlan({ requests }: Style, marks: Marks, toleratesImbalance = false): Plan {
  const tokens = cutTokens(marks);
  const groups = new Groups(marks, tokens);
  const kept = findVerbatim(marks, tokens);
  const atoms = placeAtoms(marks, tokens, kept, groups, requests, toleratesImbalance);
  return {
    requests: requests.all,
    marks,
    tokens,
    groups,
    atoms,
    toleratesImbalance,
    kept,
    blankLineLimits: blankLineLimits(marks, tokens),
    keepsLines: requests.keepsLines,
    isReusable: !marks.dependsOnSpacing && (groups.anyFlags & (GroupFlag.AlwaysFlat | GroupFlag.AlwaysBroken)) === 0,
  };
}

/** An inner node comes later, so its limit wins. */
function blankLineLimits({ tree, blankLineLimits: byNode }: Marks, tokens: Tokens): Uint8Array | undefined {
  if (byNode.size === 0) return undefined;
  const limits = new Uint8Array(tokens.count + 1).fill(1);
  for (const [node, limit] of [...byNode].sort(([left], [right]) => left - right)) {
    if (!hasTokens(tokens, tree, node)) continue;
    limits.fill(limit, firstTokenOf(tokens, node) + 1, lastTokenOf(tokens, tree, node) + 1);
  }
  return limits;
}

export function requestOf({ requests, marks, atoms }: Plan, atom: Atom): Request {
  return requests[marks.requestId.items[atoms.mark[atom]]];
}

/** The node that was captured. */
export function nodeOf({ marks, atoms }: Plan, atom: Atom): NodeId {
  return marks.node.items[atoms.mark[atom]];
}

export function isGapKept({ kept }: Plan, gap: Gap): boolean {
  return kept !== undefined && (kept[gap] & Kept.GapBefore) !== 0;
}

/** Where a gap's token starts, or where the text ends. */
export function offsetOfGap({ tokens }: Plan, gap: Gap): number {
  return gap < tokens.count ? tokens.start[gap] : tokens.end[gap - 1];
}

/** The nodes with that property and some text, outer ones first. */
export function nodesWith({ marks, tokens }: Plan, property: Property): Int32Array {
  const { tree, properties, anyProperties, withProperties } = marks;
  const candidates = withProperties.items.subarray(0, anyProperties & property ? withProperties.length : 0);
  return candidates.filter((node) => properties[node] & property && hasTokens(tokens, tree, node)).sort();
}

/** Makes `derive` run once for each plan, when it is first needed. */
export function derived<Value>(derive: (plan: Plan) => Value): (plan: Plan) => Value {
  const values = new WeakMap<Plan, Value>();
  return (plan) => {
    if (!values.has(plan)) values.set(plan, derive(plan));
    return values.get(plan) as Value;
  };
}
