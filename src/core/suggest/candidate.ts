// What the makers of candidates share.
import type { Influence } from "../engine/inspect/trial.js";
import type { NodeId } from "../engine/syntax/tree.js";
import type { Clause, Step } from "./clause.js";
import type { Anchor, Site } from "./sites.js";
import type { Deed, Saying } from "./wording.js";
import type { Workshop } from "./workshop.js";

/** One way to grant the wish in one gap, and so in all gaps of its kind. */
export interface Candidate {
  /** The last one acts on the gap. Any before it begin a scope for it. */
  clauses: readonly Clause[];
  anchor: Anchor;
  /** The lower is preferred. Candidates of one rank are equally short, and other code may decide between them. */
  rank: number;
  /** It joins a line, and leaves the indent that the style gave that line. That shows only in other code. */
  leavesIndent?: boolean;
}

/** A gap that the settings lay out in another way than the example. */
export interface Wish {
  shop: Workshop;
  site: Site;
  /** What the rules do in each gap, those of the draft so far among them. */
  influences: readonly (readonly Influence[])[];
}

export const MULTI_LINE = "multi_line_only!";
export const SINGLE_LINE = "single_line_only!";
export const SAME_LINE = "same_line_only!";

/** A clause about the children of `parent`, with its words. */
export function clauseIn(
  { shop }: Wish,
  parent: NodeId,
  { node, side }: Anchor,
  deed: Deed,
  steps: readonly Step[],
): Clause {
  const { sites, nouns } = shop;
  const mark = sites.markOf(node);
  const isComment = sites.isComment(node);
  const pair = sites.opens(node) || sites.closes(node) ? sites.bracketsOf(parent) : undefined;
  const isInside = pair !== undefined && node === pair[side === "after" ? 0 : 1];
  const brackets = isInside ? pair.map((bracket) => sites.markOf(bracket)).join(" ") : undefined;
  // An operator says enough by itself, and so does the keyword that its construct is named after.
  const needsPlace = !isComment && !sites.isOperator(node) && !nouns.of(parent).includes(`\`${mark}\``);
  const saying: Saying = {
    deed,
    side,
    marks: mark === undefined ? [] : [mark],
    noun: mark === undefined ? nouns.roleOf(node) : undefined,
    brackets,
    places: needsPlace ? [nouns.of(parent)] : [],
    conditions: [],
  };
  const type = sites.typeOf(parent);
  return {
    parents: isComment ? [] : [[type]],
    steps,
    predicates: [],
    topics: [isComment ? "comment" : `${type} ${brackets ?? mark ?? saying.noun}`],
    sayings: [saying],
  };
}

export function reworded(clause: Clause, change: Partial<Saying>): Clause {
  return { ...clause, sayings: clause.sayings.map((saying) => ({ ...saying, ...change })) };
}

/** The clause, for only some of its gaps. */
export function onlyIf(clause: Clause, words: string | undefined, ...predicates: string[]): Clause {
  const sayings = clause.sayings.map((saying) => ({
    ...saying,
    conditions: [...saying.conditions, ...(words ? [words] : [])],
  }));
  return { ...clause, sayings, predicates: [...clause.predicates, ...predicates] };
}
