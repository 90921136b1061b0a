// Says why a capture has no effect in a gap: another rule overrules it, or one of its conditions does not hold.
import type { Atom } from "../plan/atoms.js";
import { NO_GUARD } from "../plan/guards.js";
import type { Mark } from "../plan/marks.js";
import type { Gap } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { firstTokenOf, hasTokens, INSIDE_LEAF, lastTokenOf } from "../plan/tokens.js";
import { Action, Side } from "../query/actions.js";
import { CAPTURES } from "../query/captures.js";
import { FILTER_NAMES, type Match } from "../query/filters.js";
import { NO_SCOPE, type Request, RequestKind } from "../query/requests.js";
import type { Rule } from "../query/rule.js";
import { isBuiltIn, type Style } from "../query/style.js";
import { Fact, Wish } from "../query/wishes.js";
import type { Printed } from "../rounds/draft.js";
import { hasChildren, NO_NODE, type NodeId, type Tree, typeName } from "../syntax/tree.js";
import { quote } from "./print-tree.js";

/** An atom that counted in the layout, with its wishes. */
export interface Asked {
  gap: Gap;
  atom: Atom;
  wishes: Wish;
}

/** A capture that did nothing. */
export interface Idle {
  rule: Rule;
  capture: string;
  cause: string;
}

const BREAKS = Wish.Line | Wish.SoftLine | Wish.BlankLine | Wish.LineIfFull;

/** What a rule wishes for in a gap. */
export interface Wishing {
  rule: Rule;
  wishes: Wish;
}

/** What overrules these wishes, if anything does. `all` are those of the whole gap. */
export function overruledBy({ layout }: Printed, gap: Gap, wishes: Wish, all: readonly Wishing[]): string | undefined {
  const by = (wish: Wish, does: string): string | undefined => {
    const winner = all.find((other) => other.wishes & wish);
    return winner && `${winner.rule.name ?? "an unnamed rule"} ${does}`;
  };
  if (wishes === Wish.Nothing || wishes & (Wish.Beside | Wish.LineIfFull)) return undefined;
  if (gap === 0) return "nothing comes before the first token";
  if (layout.breaks[gap] > 0) {
    if (wishes & BREAKS) return undefined;
    return wishes & Wish.Antibreak ? "a comment ends the line" : by(BREAKS, "breaks the line");
  }
  const beside = by(Wish.Beside, "keeps it on this line");
  if (wishes & BREAKS)
    return beside ?? by(Wish.Antibreak, "cancels line breaks") ?? by(Wish.NoSoftLine, "cancels softlines");
  if (wishes & Wish.Antispace) return beside;
  return wishes & Wish.Space && layout.spaces[gap] === 0 ? by(Wish.Antispace, "cancels spaces") : undefined;
}

const UNMET: [Fact, string][] = [
  [Fact.Crowded, "the rule is #width_only!, and this line is not too long"],
  [Fact.LineBreak, "the input has no line break here"],
  [Fact.SameLine, "the input has a line break here"],
  [Fact.AsWritten, "the rule is #as_written_only!, and this line is too long"],
];

/** The captures at a gap whose conditions do not hold. `counted` are the atoms that the layout heeded there. */
export function idleCaptures(style: Style, step: Printed, gap: Gap, counted: readonly Asked[]): Idle[] {
  const { plan, round } = step;
  const { atoms, marks, tokens } = plan;
  const atomByMark = new Map<Mark, Atom>();
  for (let atom = atoms.gapStart[gap]; atom < atoms.gapStart[gap + 1]; atom++) atomByMark.set(atoms.mark[atom], atom);
  const facts =
    (round.breaks[gap] > 0 ? Fact.LineBreak : Fact.SameLine) | (round.crowded?.[gap] ? Fact.Crowded : Fact.AsWritten);
  const causeFor = (mark: Mark, request: Request, node: NodeId): string | undefined => {
    const atom = atomByMark.get(mark);
    if (atom === undefined) return whyNotPlaced(style, plan, request, node);
    const wishes = counted.find((asked) => asked.atom === atom)?.wishes;
    if (wishes === undefined) {
      return atoms.guard[atom] === NO_GUARD
        ? "a rule deletes what it is on"
        : unmetCondition(request.rule, marks.tree, node);
    }
    return wishes === Wish.Nothing ? UNMET.find(([fact]) => request.needs & fact & ~facts)?.[1] : undefined;
  };
  return marksWhere(plan, (node, side) => {
    if (!hasTokens(tokens, marks.tree, node)) return false;
    return gap === (side === Side.Before ? firstTokenOf(tokens, node) : lastTokenOf(tokens, marks.tree, node) + 1);
  }).flatMap(({ mark, request, node }) => {
    const cause = request.isMuted ? undefined : causeFor(mark, request, node);
    return cause === undefined ? [] : [{ rule: request.rule, capture: captureOf(style, request), cause }];
  });
}

/** The captures around the place of `offset`, if that is inside a leaf. */
export function capturesInLeaf(style: Style, plan: Plan, leaf: NodeId, offset: number): Idle[] {
  const { tree } = plan.marks;
  const inner = childlessNodeAt(tree, offset);
  const cause = `it is inside ${quote(tree, leaf)}, a leaf, which is printed as written`;
  return marksWhere(
    plan,
    (node, side) => plan.tokens.before[node] === INSIDE_LEAF && touches(tree, node, side, inner),
  ).map(({ request }) => ({ rule: request.rule, capture: captureOf(style, request), cause }));
}

/** The captures of a team's own patterns that fit the tree before `token`, but whose match was then thrown out. */
export function rejectedCaptures(style: Style, tree: Tree, token: NodeId): Idle[] {
  const found: Idle[] = [];
  const first = childlessNodeAt(tree, tree.start[token]);
  const listener = (index: number, match: Match): void => {
    const rule = style.rules[index];
    if (isBuiltIn(rule)) return;
    for (let at = 0; at < match.size; at++) {
      const capture = rule.captureNames[match.capture[at]];
      const effects = CAPTURES.get(capture)?.effects ?? [];
      if (!effects.some((effect) => effect.kind === "atom" && touches(tree, match.node[at], effect.side, first)))
        continue;
      const cause = whyRejected(rule, tree, match);
      if (cause !== undefined) found.push({ rule, capture, cause });
    }
  };
  for (const matcher of style.matchers) matcher.run(tree, listener);
  return found;
}

function whyRejected({ entry, filters, captureNames }: Rule, tree: Tree, match: Match): string | undefined {
  const failed = filters.findIndex((passes) => !passes(tree, match));
  if (failed !== -1) {
    const { name, args } = entry.predicates.filter(({ name }) => FILTER_NAMES.includes(name))[failed];
    return `#${name} does not hold for @${args[0].value}`;
  }
  const cancelled = match.capture.slice(0, match.size).indexOf(captureNames.indexOf("do_nothing"));
  return cancelled === -1 ? undefined : `@do_nothing matches ${quote(tree, match.node[cancelled])}`;
}

function whyNotPlaced(
  { requests }: Style,
  { marks: { tree } }: Plan,
  request: Request,
  node: NodeId,
): string | undefined {
  if (request.action === Action.Rewrite) return "#replace! changes nothing in this text";
  if (request.hasTopiarysView && request.side === Side.Before && tree.parent[node] === node - 1) {
    return `it sees the input's line breaks only before the outermost node, and this one starts a (${typeName(tree, node - 1)})`;
  }
  if (request.hasTopiarysView && request.side === Side.After && hasChildren(tree, node)) {
    return "it sees the input's line breaks only after a node without children";
  }
  const scopes = new Set([request.scope, request.conditionScope].filter((scope) => scope !== NO_SCOPE));
  const names = [...scopes].map((scope) => `"${requests.scopeNames[scope]}"`);
  return names.length === 0 ? undefined : `no scope ${names.join(" or ")} is open here`;
}

/** A guard that the engine added, as on the indent of a bracket that hugs, has no condition to name. */
function unmetCondition({ condition }: Rule, tree: Tree, node: NodeId): string | undefined {
  if (condition === undefined) return undefined;
  const parent = tree.parent[node];
  const parentsName = parent === NO_NODE ? "the text" : `the captured node's parent, (${typeName(tree, parent)}),`;
  const measured = condition.scope === undefined ? parentsName : `the scope "${condition.scope}"`;
  return `${measured} ${condition.multiLine ? "is on one line" : "spans lines"}`;
}

interface PlacedMark {
  mark: Mark;
  request: Request;
  node: NodeId;
}

/** Only the marks that ask for an atom. */
function marksWhere({ marks, requests }: Plan, isWanted: (node: NodeId, side: Side) => boolean): PlacedMark[] {
  const found: PlacedMark[] = [];
  for (let mark = 0; mark < marks.node.length; mark++) {
    const [request, node] = [requests[marks.requestId.items[mark]], marks.node.items[mark]];
    if (request.kind === RequestKind.Atom && isWanted(node, request.side)) found.push({ mark, request, node });
  }
  return found;
}

function captureOf({ rules, requests }: Style, request: Request): string {
  const byCapture = requests.byCapture[rules.indexOf(request.rule)];
  return request.rule.captureNames[byCapture.findIndex((list) => list.includes(request))];
}

/** The one that holds the offset, or else the next one. */
function childlessNodeAt(tree: Tree, offset: number): NodeId {
  return tree.end.findIndex((end, node) => end > offset && !hasChildren(tree, node));
}

/** Whether that side of `node` borders the gap before the childless node `next`. */
function touches(tree: Tree, node: NodeId, side: Side, next: NodeId): boolean {
  const following = side === Side.Before ? node : tree.after[node];
  return following < tree.size && tree.start[following] === tree.start[next];
}
