// The candidates for a line that the example has one level deeper, or less deep, than the settings do.
import { LINE_START_WORDS } from "../engine/query/line-starts.js";
import { NO_NODE, type NodeId } from "../engine/syntax/tree.js";
import { type Candidate, clauseIn, reworded, type Wish } from "./candidate.js";
import { type Clause, quoted, type Step, withPredicates } from "./clause.js";
import { type Anchor, isSeparator } from "./sites.js";
import { type Deed, type Saying, slugOf } from "./wording.js";

interface Direction {
  deed: Deed;
  /** The capture where the lines begin to move, and the one that takes it back. */
  from: string;
  to: string;
  scoped: string;
}

const DEEPER: Direction = { deed: "deeper", from: "indent_start", to: "indent_end", scoped: "scoped_indent" };
const SHALLOWER: Direction = { deed: "less deep", from: "indent_end", to: "indent_start", scoped: "scoped_outdent" };

export function indentationCandidates(wish: Wish, isDeeper: boolean): Candidate[] {
  const { sites } = wish.shop;
  const { parent, right } = wish.site;
  const direction = isDeeper ? DEEPER : SHALLOWER;
  const anchor: Anchor = { node: right, side: "before" };
  const mark = sites.markOf(right);
  const standsAlone = sites.isComment(right) || isSeparator(mark) || sites.beside(right, "after") === NO_NODE;
  const own = sites.stepFor(right, `prepend_${direction.from}`, `append_${direction.to}`);
  const token =
    mark !== undefined || sites.isComment(right) ? [clauseIn(wish, parent, anchor, direction.deed, [own])] : [];
  const clauses = [
    ...(wish.shop.keepsLines ? lineStarts(wish, direction) : []),
    ...(isSeparator(mark) ? [] : betweenBrackets(wish, direction)),
    ...(standsAlone ? token : []),
    // The items in one pair of brackets move together.
    ...(sites.isComment(right) || (mark === undefined && bracketsAround(wish)) ? [] : fromGap(wish, direction)),
    ...(standsAlone ? [] : token),
  ];
  // Where lines are kept, a rule's indents count from the line of the construct, and do not add to the style's.
  const isPlain = ({ predicates }: Clause): boolean => predicates.length === 0;
  const remark = "In this style a rule's indents replace the usual one, so it takes two.";
  const doubled = wish.shop.keepsLines && isDeeper ? clauses.filter(isPlain) : [];
  const lists = [
    ...clauses.map((clause) => [clause]),
    ...doubled.map((clause) => [{ ...clause, sayings: [] }, reworded(clause, { remark })]),
  ];
  return lists.map((list, rank) => ({ clauses: list, anchor, rank }));
}

/** Where indents need not balance, one that ends at the margin is forgotten, and its start would move all that follows. */
function allowsPlain({ shop }: Wish, direction: Direction): boolean {
  return direction === DEEPER || !shop.setup.options.toleratesImbalance;
}

/** The words are about all that is in the brackets. */
function insideBrackets(wish: Wish, opener: NodeId, { deed }: Direction, steps: Step[]): Clause {
  return clauseIn(wish, wish.site.parent, { node: opener, side: "after" }, deed, steps);
}

function bracketsAround({ shop, site }: Wish): [NodeId, NodeId] | undefined {
  const pair = shop.sites.bracketsOf(site.parent);
  return pair && pair[0] < site.right && site.right < pair[1] ? pair : undefined;
}

/** Where the author's lines are kept, a rule names the place where such a line starts. */
function lineStarts(wish: Wish, direction: Direction): Clause[] {
  const { sites } = wish.shop;
  const { parent, right } = wish.site;
  const opener = sites.markOf(right) === undefined ? bracketsAround(wish)?.[0] : undefined;
  const clause =
    opener === undefined
      ? clauseIn(wish, parent, { node: right, side: "before" }, direction.deed, [sites.stepFor(right, "line_start")])
      : insideBrackets(wish, opener, direction, [sites.stepFor(opener), { captures: ["line_start"] }]);
  return Object.keys(LINE_START_WORDS).map((place) => withPredicates(clause, `indent! ${quoted(place)}`));
}

function betweenBrackets(wish: Wish, direction: Direction): Clause[] {
  const { sites, setup } = wish.shop;
  const pair = bracketsAround(wish);
  if (pair === undefined) return [];
  const [opener, closer] = pair;
  const always = insideBrackets(wish, opener, direction, [
    sites.stepFor(opener, `append_${direction.from}`),
    sites.stepFor(closer, `prepend_${direction.to}`),
  ]);
  const scoped = insideBrackets(wish, opener, direction, [
    sites.stepFor(opener, "append_begin_scope", `append_${direction.scoped}`),
    { captures: ["prepend_end_measuring_scope"], isAnchored: true },
    sites.stepFor(closer, "prepend_end_scope"),
  ]);
  // Some brackets do not indent all that they hold, as in `({` … `})`. Those move it only if it starts a line.
  const indents = wish.influences[sites.firstTokenOf(opener) + 1].filter(({ kind }) => kind === "indent");
  const mayHug = setup.style.rules.some(
    ({ entry: { pattern }, captureNames }) =>
      pattern?.type === sites.typeOf(wish.site.parent) &&
      captureNames.includes("prepend_indent_end") &&
      captureNames.includes("prepend_antibreak"),
  );
  const alwaysIndents = !mayHug && indents.length > 0 && indents.every(({ rule }) => rule.filters.length === 0);
  const clauses = [...(allowsPlain(wish, direction) ? [always] : []), inOwnScope(scoped)];
  return alwaysIndents || wish.shop.keepsLines ? clauses : clauses.reverse();
}

/** What starts the line moves with all its later lines, but only if it does start a line. */
function fromGap(wish: Wish, direction: Direction): Clause[] {
  const { sites } = wish.shop;
  const { gap, parent, right } = wish.site;
  const left = sites.beside(right, "before");
  const isMark = sites.markOf(right) !== undefined;
  const last = isMark ? sites.beside(right, "after") : right;
  if (left === NO_NODE || last === NO_NODE) return [];
  const followsMark = !isMark && sites.markOf(left) !== undefined && !sites.opens(left);
  const anchor: Anchor = followsMark ? { node: left, side: "after" } : { node: right, side: "before" };
  const ending = (steps: Step[], capture: string): Clause[] => {
    const [own, rest] = [steps[steps.length - 1], steps.slice(0, -1)];
    const toLast = isMark
      ? [...steps, following(own, sites.stepFor(last, capture))]
      : [...rest, { ...own, captures: [...own.captures, capture] }];
    const upToLast = clauseIn(wish, parent, anchor, direction.deed, toLast);
    if (sites.beside(last, "after") === NO_NODE) return [upToLast];
    const upToEnd = clauseIn(wish, parent, anchor, direction.deed, steps);
    return [upToLast, { ...reworded(upToEnd, { reachesEnd: true }), parentCaptures: [capture] }];
  };
  // A softline that follows the whole construct starts a line whenever there is more than one.
  const alwaysStartsLine = wish.influences[gap].some(
    ({ kind, scope, rule }) => kind === "softline" && !scope && rule.filters.length === 0,
  );
  const plain = ending([sites.stepFor(right, `prepend_${direction.from}`)], `append_${direction.to}`);
  const named = sites.stepFor(left, "append_begin_scope", `append_${direction.scoped}`);
  // The token says which gap is meant, whatever stands before it.
  const before = isMark && !named.tokens ? { ...named, type: undefined } : named;
  const scoped = ending(
    [before, following(before, sites.stepFor(right, "prepend_end_measuring_scope"))],
    "append_end_scope",
  );
  return [...(alwaysStartsLine && isMark && allowsPlain(wish, direction) ? plain : []), ...scoped.map(inOwnScope)];
}

/** Fields and tokens say which children are meant. An anchor would only make a comment between them spoil the match. */
function following(previous: Step, step: Step): Step {
  return {
    ...step,
    isAnchored: [previous, step].some(({ field, tokens }) => field === undefined && tokens === undefined),
  };
}

/** The predicate that names the scope of a rule for indentation. */
export function ownScopeFor(saying: Saying): string {
  return `scope_id! "${saying.deed === DEEPER.deed ? "indented" : "outdented"}-${slugOf(saying)}"`;
}

function inOwnScope(clause: Clause): Clause {
  const [saying] = clause.sayings;

  const remark = "The scope is measured only over that gap, so nothing moves unless a line starts there.";
  return withPredicates(reworded(clause, { remark }), ownScopeFor(saying));
}
