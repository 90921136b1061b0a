// What the line width needs to know of a plan's groups: where each starts, can break, and can hang.
import { type Group, NO_GROUP } from "../plan/groups.js";
import { NO_GAP, NO_TOKEN, pointCount, type Token, tokenAt } from "../plan/places.js";
import { derived, nodeOf, nodesWith, type Plan } from "../plan/plan.js";
import { firstTokenOf, INSIDE_LEAF, lastTokenOf } from "../plan/tokens.js";
import { Property } from "../query/actions.js";
import { Fit } from "../query/fit-policy.js";
import { Fact } from "../query/wishes.js";
import { hasChildren, isNamed, isWrapper, NO_NODE, type NodeId } from "../syntax/tree.js";

export interface BreakPlaces {
  /** By Group: the gap before its closing bracket or keyword, if it breaks there. That break alone shortens no item. */
  closingGap: Int32Array;
  /** By Group: the first other gap at which it can break. */
  firstGap: Int32Array;
  /** By Point: the outermost group that starts there and has something to decide. */
  outermostAt: Int32Array;
  /** By Group: the next such group that starts at the same point. */
  nextInner: Int32Array;
  /** By Gap: whether the width breaks there only if the text then fits, as `@break_only_to_fit` asks. */
  mustGain: Uint8Array;
}

export const breakPlacesOf = derived((plan): BreakPlaces => {
  const { atoms, tokens, groups, marks } = plan;
  const places: BreakPlaces = {
    closingGap: new Int32Array(groups.count).fill(NO_GAP),
    firstGap: new Int32Array(groups.count).fill(NO_GAP),
    outermostAt: new Int32Array(pointCount(tokens.count)).fill(NO_GROUP),
    nextInner: new Int32Array(groups.count),
    mustGain: new Uint8Array(tokens.count + 1),
  };
  const ends = groups.end.items;
  for (let gap = 0; gap < tokens.count; gap++) {
    for (let atom = atoms.gapStart[gap]; atom < atoms.gapStart[gap + 1]; atom++) {
      const group = atoms.group[atom];
      // An atom that counts only where the author has a line break is passed over: the width cannot break there.
      if (group === NO_GROUP || atoms.needs[atom] & Fact.LineBreak) continue;
      const isClosing = tokenAt(ends[group]) === gap && nodeOf(plan, atom) === tokens.node[gap];
      if (isClosing && !isNamed(marks.tree, tokens.node[gap])) places.closingGap[group] = gap;
      else if (places.firstGap[group] === NO_GAP) places.firstGap[group] = gap;
    }
  }
  for (let group = groups.count - 1; group >= 0; group--) {
    if (places.firstGap[group] !== NO_GAP || groups.head.items[group] !== NO_NODE) listAtStart(plan, places, group);
  }
  for (const node of nodesWith(plan, Property.BreaksOnlyToFit)) {
    places.mustGain.fill(1, firstTokenOf(tokens, node), lastTokenOf(tokens, marks.tree, node) + 1);
  }
  return places;
});

/** Adds a group to those that start where it does, longest first. Of two with the same ends, the newer goes first. */
function listAtStart({ groups }: Plan, { outermostAt, nextInner }: BreakPlaces, group: Group): void {
  const point = groups.from.items[group];
  let outer = NO_GROUP;
  let inner = outermostAt[point];
  while (inner !== NO_GROUP && groups.end.items[inner] > groups.end.items[group]) {
    outer = inner;
    inner = nextInner[inner];
  }
  nextInner[group] = inner;
  if (outer === NO_GROUP) outermostAt[point] = group;
  else nextInner[outer] = group;
}

/** The first and the last token of the node that a group hugs, if it has one. */
export function huggedTokens({ groups, tokens, marks }: Plan, group: Group): [Token, Token] | undefined {
  if ((groups.policy.items[group] & (Fit.Hug | Fit.NoHang)) !== Fit.Hug) return undefined;
  const node = groups.hugged.get(group) as NodeId;
  return [firstTokenOf(tokens, node), lastTokenOf(tokens, marks.tree, node)];
}

/** The token up to which a node can stay on its first line, found through the children that hang and through wrappers. */
export function hangingToken({ marks, tokens }: Plan, outermost: NodeId): Token {
  const { tree, properties } = marks;
  let node = outermost;
  while (hasChildren(tree, node) && tokens.before[node + 1] !== INSIDE_LEAF) {
    let hanging = isWrapper(tree, node) ? node + 1 : NO_NODE;
    for (let child = node + 1; child < tree.after[node]; child = tree.after[child]) {
      if (properties[child] & Property.Hangs) hanging = child;
    }
    if (hanging === NO_NODE) return NO_TOKEN;
    node = hanging;
  }
  return properties[node] & Property.Hangs ? firstTokenOf(tokens, node) : NO_TOKEN;
}
