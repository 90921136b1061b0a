// The candidates for a gap whose spaces or line breaks are not those of the example.
import type { Influence } from "../engine/inspect/trial.js";
import { NO_NODE } from "../engine/syntax/tree.js";
import {
  type Candidate,
  clauseIn,
  MULTI_LINE,
  onlyIf,
  reworded,
  SAME_LINE,
  SINGLE_LINE,
  type Wish,
} from "./candidate.js";
import { type Clause, quoted, type Step, withPredicates } from "./clause.js";
import type { Spacing } from "./differences.js";
import { asHug, withBracketBeside } from "./narrowing.js";
import { type Anchor, captureOn, isBracket, isSeparator, isWord } from "./sites.js";
import type { Deed } from "./wording.js";

const MAX_BLANK_LINES = 9;

export function spacingCandidates(wish: Wish, wanted: Spacing, given: Spacing): Candidate[] {
  if (wanted.breaks > 1) return wanted.breaks > given.breaks ? blankLines(wish, wanted.breaks - 1) : [];
  if (wanted.breaks === 1) return given.breaks === 0 ? lineBreaks(wish, given.columns > 0) : [];
  if (given.breaks > 0) return joins(wish, wanted.columns > 0);
  return wanted.columns === 0 ? noSpace(wish) : wanted.columns === 1 ? oneSpace(wish) : columns(wish);
}

/** In the order of preference. */
function ranked(anchor: Anchor, clauses: readonly (Clause | undefined)[]): Candidate[] {
  return clauses.flatMap((clause, rank) => (clause ? [{ clauses: [clause], anchor, rank }] : []));
}

/** Captures the anchor, and no more than the gaps that are like this one. */
function clauseAt(wish: Wish, anchor: Anchor, deed: Deed, ...captures: string[]): Clause {
  const { sites } = wish.shop;
  const { left, right } = wish.site;
  const parent = sites.tree.parent[anchor.node];
  const step = sites.stepFor(anchor.node, ...captures);
  const clause = clauseIn(wish, parent, anchor, deed, [step]);
  if (sites.opens(left) && sites.closes(right)) {
    const steps = [step, sites.nextStepFor(right)];
    return onlyIf({ ...clause, steps, topics: [`empty ${clause.topics[0]}`] }, "it is empty");
  }
  // The gap before the first of a list is of another kind.
  const isInList = step.tokens === undefined && !step.field && sites.typeOf(left) === sites.typeOf(right);
  if (!isInList || sites.isComment(anchor.node)) return clause;
  return withPredicates(
    reworded(clause, { side: "between" }),
    `preceded-by? @${captures[0]} ${quoted(sites.typeOf(left))}`,
  );
}

/** The same for white space that is added, which empty brackets and a comma that ends its list do not get. */
function addingAt(wish: Wish, anchor: Anchor, deed: Deed, ...captures: string[]): Clause {
  const { sites } = wish.shop;
  const { parent, right } = wish.site;
  const clause = clauseAt(wish, anchor, deed, ...captures);
  const pair = sites.bracketsOf(parent);
  if (pair?.includes(anchor.node) && clause.sayings[0].brackets && clause.steps.length === 1) {
    const item: Step = { captures: [] };
    const steps = anchor.side === "after" ? [...clause.steps, item] : [item, ...clause.steps];
    return sites.mayBeEmpty(pair) ? { ...clause, steps } : clause;
  }
  const last = sites.childrenOf(parent).at(-1) as number;
  const end = sites.markOf(last);
  const isBetweenItems = isSeparator(sites.markOf(anchor.node)) && anchor.side === "after" && right !== last;
  if (!isBetweenItems || end === undefined || isSeparator(end)) return clause;
  const guarded = withPredicates(clause, `not-followed-by? @${captures[0]} ${quoted(end)}`);
  const item = sites.beside(anchor.node, "before");
  return deed === "space"
    ? guarded
    : reworded(guarded, { side: "between", marks: [], noun: wish.shop.nouns.roleOf(item) });
}

/** For constructs that are on one line, or that span lines, as the one in the example does. */
function likeThisOne({ shop }: Wish, { node }: Anchor, clause: Clause): Clause {
  return shop.sites.spansLines(shop.sites.tree.parent[node])
    ? onlyIf(clause, "it spans lines", MULTI_LINE)
    : onlyIf(clause, "it is on one line", SINGLE_LINE);
}

const influencesOn = ({ site, influences }: Wish, kind: Influence["kind"]): Influence[] =>
  influences[site.gap].filter((influence) => influence.kind === kind);

function noSpace(wish: Wish): Candidate[] {
  const { sites } = wish.shop;
  const anchor = sites.anchorAt(wish.site, true);
  const general = clauseAt(wish, anchor, "no space", captureOn(anchor.side, "antispace"));
  const mark = sites.markOf(anchor.node);
  // Two words would run together, so without punctuation of its own the rule needs that of the other side.
  const isSafe = (mark !== undefined && !isWord(mark)) || sites.isComment(anchor.node);
  const clause = isSafe ? general : withBracketBeside(wish, anchor, general);
  return clause ? ranked(anchor, [clause, likeThisOne(wish, anchor, clause)]) : [];
}

/** A hardspace beats an antispace. It also removes line breaks, so it is kept from the gaps that would have one. */
function oneSpace(wish: Wish): Candidate[] {
  const anchor = wish.shop.sites.anchorAt(wish.site, true);
  const [soft, hard] = ["space", "hardspace"].map((action) =>
    addingAt(wish, anchor, "space", captureOn(anchor.side, action)),
  );
  const mayBreak =
    !wish.shop.keepsLines && (influencesOn(wish, "softline").length > 0 || isBracket(soft.sayings[0].marks[0]));
  const [byConstruct, byLine] = [likeThisOne(wish, anchor, hard), withPredicates(hard, SAME_LINE)];
  return ranked(anchor, [
    soft,
    likeThisOne(wish, anchor, soft),
    ...(mayBreak ? [byConstruct, byLine] : [byLine, byConstruct]),
  ]);
}

function columns(wish: Wish): Candidate[] {
  const { sites } = wish.shop;
  const near = sites.anchorAt(wish.site, true);
  const anchor: Anchor = near.side === "before" ? near : { node: wish.site.right, side: "before" };
  return ranked(anchor, [clauseAt(wish, anchor, "column", "align")]);
}

function lineBreaks(wish: Wish, hasSpace: boolean): Candidate[] {
  const { sites } = wish.shop;
  const anchor = sites.anchorAt(wish.site, false);
  const { gap } = wish.site;
  const breaking = (action: string): Clause => addingAt(wish, anchor, "line break", captureOn(anchor.side, action));
  // While its construct is on one line, the gap keeps what it has.
  const flat = hasSpace ? "spaced" : "empty";
  // Where the style breaks on the token's other side, it has already measured the right stretch.
  const otherSide =
    sites.markOf(anchor.node) === undefined ? [] : wish.influences[gap + (anchor.side === "after" ? -1 : 1)];
  const scope = isSeparator(sites.markOf(anchor.node))
    ? undefined
    : otherSide.find(({ kind, node, scope }) => kind === "softline" && node === anchor.node && scope)?.scope;
  const clauses = [
    ...(scope ? [onlyIf(breaking(`${flat}_scoped_softline`), "it spans lines", `scope_id! ${quoted(scope)}`)] : []),
    onlyIf(breaking(`${flat}_softline`), "it spans lines"),
    breaking("hardline"),
  ];
  return clauses.map((clause) => ({ clauses: [clause], anchor, rank: 0 }));
}

function blankLines(wish: Wish, count: number): Candidate[] {
  if (count > MAX_BLANK_LINES) return [];
  const { sites } = wish.shop;
  const { left, right } = wish.site;
  const counted = (clause: Clause): Clause =>
    count === 1 ? clause : withPredicates(reworded(clause, { count }), `blank_lines! "${count}"`);
  const keeping = (anchor: Anchor): Clause =>
    addingAt(wish, anchor, "kept blank line", `allow_blank_line_${anchor.side}`);
  const near = sites.anchorAt(wish.site, false);
  // Whether a comment belongs to the code below it is for its author to say. A rule can only go by the code around it.
  const besideComment =
    sites.isComment(near.node) && count === 1 ? [{ clauses: [keeping(near)], anchor: near, rank: -1 }] : [];
  const [before, after] = [
    sites.isComment(left) ? sites.beside(left, "before") : left,
    sites.isComment(right) ? sites.beside(right, "after") : right,
  ];
  if (before === NO_NODE || after === NO_NODE) return besideComment;

  const anchor = sites.anchorAt({ ...wish.site, left: before, right: after }, false);
  const always = counted(addingAt(wish, anchor, "blank line", captureOn(anchor.side, "blank_line")));
  const kept = count === 1 ? keeping(anchor) : counted({ ...keeping(anchor), parentCaptures: ["limit_blank_lines"] });
  return [
    ...besideComment,
    { clauses: [onlyIf(always, "it spans lines", MULTI_LINE)], anchor, rank: 0 },
    { clauses: [always], anchor, rank: 0 },
    { clauses: [kept], anchor, rank: 1 },
  ];
}

function joins(wish: Wish, hasSpace: boolean): Candidate[] {
  const { sites } = wish.shop;
  const isIndented = influencesOn(wish, "indent").length > 0;
  const anchor = sites.anchorAt(wish.site, !isIndented);
  const joining = (deed: Deed, ...actions: string[]): Clause =>
    clauseAt(wish, anchor, deed, ...actions.map((action) => captureOn(anchor.side, action)));
  if (sites.isComment(anchor.node)) {
    const stays = onlyIf(joining("no line break", "hardspace"), "its author wrote it beside the code", SAME_LINE);
    return ranked(anchor, [stays]);
  }
  const respaced = hasSpace
    ? [joining("space for line break", "antibreak", "space"), joining("space for line break", "hardspace")]
    : [joining("nothing", "antibreak", "antispace")];
  const isOpen = sites.spansLines(sites.tree.parent[anchor.node]);
  const plain = [
    joining("no line break", "antibreak"),
    ...respaced.flatMap((clause) => (isOpen ? [likeThisOne(wish, anchor, clause), clause] : [clause])),
  ];
  const isAtBracket = isBracket(sites.markOf(anchor.node));
  const unindenting = [flatScope(wish, anchor), ...unindentedBrackets(wish, anchor)].flatMap((clause) => clause ?? []);
  const general = ranked(anchor, [...unindenting, ...plain]).map((candidate) => ({
    ...candidate,
    leavesIndent: isIndented && !isAtBracket && candidate.rank >= unindenting.length,
  }));
  if (!isIndented && !isAtBracket && !sites.isOperator(anchor.node)) return general;
  // `=> {`, `& {` and `})` are about the brackets that they touch, and not about whatever else may stand there.
  const hugs = general.flatMap((candidate) => asHug(wish, candidate) ?? []);
  return [...hugs, ...general.map((candidate) => ({ ...candidate, rank: candidate.rank + general.length }))];
}

/**
 * Where the style both breaks and indents if a scope spans lines, an inner scope of that name takes both back:
 * it measures nothing, and so never spans lines.
 */
function flatScope(wish: Wish, anchor: Anchor): Clause | undefined {
  const { sites } = wish.shop;
  const { parent, left, right } = wish.site;
  const scope = influencesOn(wish, "indent").find((influence) => influence.scope)?.scope;
  if (scope === undefined || sites.markOf(right) !== undefined) return undefined;
  const opening = ["begin_scope", "end_measuring_scope"].map((action) => captureOn(anchor.side, action));
  const steps =
    anchor.side === "after"
      ? [sites.stepFor(left, ...opening), sites.nextStepFor(right, "append_end_scope")]
      : [sites.stepFor(right, ...opening, "append_end_scope")];
  const clause = withPredicates(clauseIn(wish, parent, anchor, "no line break", steps), `scope_id! ${quoted(scope)}`);
  const remark = `The style breaks and indents here if the scope \`${scope}\` spans lines. This inner one never does.`;
  return reworded(clause, { remark });
}

/** `[{` … `}]`: both of the outer brackets stay beside their sole item, and do not indent it. */
function unindentedBrackets(wish: Wish, anchor: Anchor): Clause[] {
  const { sites } = wish.shop;
  const { parent, right } = wish.site;
  const [opener, closer] = sites.bracketsOf(parent) ?? [NO_NODE, NO_NODE];
  const isSole = anchor.node === opener && sites.beside(right, "after") === closer;
  if (!isSole || influencesOn(wish, "indent").length === 0) return [];
  const steps = [
    sites.stepFor(opener, "append_antibreak", "append_indent_end"),
    sites.nextStepFor(right),
    sites.nextStepFor(closer, "prepend_antibreak", "prepend_indent_start"),
  ];
  const clause = clauseIn(wish, parent, anchor, "no line break", steps);
  const closing = clauseIn(wish, parent, { node: closer, side: "before" }, "no line break", []);
  const hug = asHug(wish, {
    clauses: [{ ...clause, sayings: [...clause.sayings, ...closing.sayings] }],
    anchor,
    rank: 0,
  });
  return hug ? [...hug.clauses] : [];
}
