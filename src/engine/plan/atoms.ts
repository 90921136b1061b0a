// Sorts what the rules placed into the gaps between tokens, and ties each condition to the group that decides it.
import { Action, Side } from "../query/captures.js";
import type { Rule } from "../query/rule.js";
import { hasChildren } from "../syntax/tree.js";
import type { Groups } from "./groups.js";
import { actionOf, isScoped, type Marks, ruleOf, sideOf } from "./marks.js";
import { NO_GROUP, Scopes } from "./scopes.js";
import { INSIDE_LEAF, type Tokens } from "./tokens.js";

/** One instruction to the layout each. */
export interface Atoms {
  /** The atoms of gap N are those from `gapStart[N]` up to `gapStart[N + 1]`. */
  gapStart: Int32Array;
  action: Uint8Array;
  /** The group on which a softline depends, or NO_GROUP. */
  group: Int32Array;
  /** 0 for none; N + 1 if the atom counts only when group N spans lines; -(N + 1) if only when it does not. */
  guard: Int32Array;
  rule: Int32Array;
}

/** On one side of a token, scopes begin first and end last. All else keeps the order of the matches. */
const RANKS = 5;
const RANK = new Uint8Array(64).fill(2);
RANK[Action.BeginScope] = 0;
RANK[Action.BeginMeasuring] = 1;
RANK[Action.EndMeasuring] = 3;
RANK[Action.EndScope] = 4;

export function placeAtoms(marks: Marks, tokens: Tokens, groups: Groups, rules: readonly Rule[]): Atoms {
  const placed = marks.placed.items;
  const { order, pointEnd } = sortByPoint(marks, tokens);
  // A scoped indent becomes two atoms.
  const capacity = 2 * order.length;
  const atoms: Atoms = {
    gapStart: new Int32Array(tokens.count + 2),
    action: new Uint8Array(capacity),
    group: new Int32Array(capacity),
    guard: new Int32Array(capacity),
    rule: new Int32Array(capacity),
  };
  let count = 0;
  const add = (action: Action, group: number, guard: number, rule: number): void => {
    atoms.action[count] = action;
    atoms.group[count] = group;
    atoms.guard[count] = guard;
    atoms.rule[count++] = rule;
  };
  const scopes = new Scopes(marks.tree, groups, rules, (action, group, rule) => add(action, NO_GROUP, group + 1, rule));

  let next = 0;
  for (let point = 0; point < 2 * tokens.count; point++) {
    for (; next < pointEnd[point]; next++) {
      const node = placed[order[next]];
      const request = placed[order[next] + 1];
      const rule = rules[ruleOf(request)];
      let action = actionOf(request);
      if (action >= Action.BeginScope) {
        scopes.apply(action, ruleOf(request), node, point);
        continue;
      }

      let group = NO_GROUP;
      if (action === Action.EmptySoftline || action === Action.SpacedSoftline) {
        group = isScoped(request) ? scopes.innermost(rule.scope as string) : groups.parentOf(node);
        if (group === NO_GROUP) continue;
      } else if (action >= Action.InputSoftline && action <= Action.BlankLine && !seesGap(marks, node, point & 1)) {
        if (action !== Action.InputSoftline) continue;
        action = Action.Space;
      }
      let guard = 0;
      if (rule.condition !== undefined) {
        const { scope, multiLine } = rule.condition;
        const decider = scope === undefined ? groups.parentOf(node) : scopes.innermost(scope);
        if (decider === NO_GROUP) continue;
        guard = multiLine ? decider + 1 : -(decider + 1);
      }
      add(action, group, guard, ruleOf(request));
    }
    if ((point & 1) === Side.Before) atoms.gapStart[(point >> 1) + 1] = count;
  }
  atoms.gapStart[tokens.count + 1] = count;
  scopes.finish();
  return atoms;
}

/** As in Topiary, the input's line breaks stand before the outermost node that starts there, and after a token. */
function seesGap({ tree }: Marks, node: number, side: Side): boolean {
  return side === Side.Before ? tree.parent[node] !== node - 1 : !hasChildren(tree, node);
}

/** A counting sort. `order` holds indexes into the placed marks, and `pointEnd` where each point's run ends in it. */
function sortByPoint(marks: Marks, { before, count }: Tokens): { order: Int32Array; pointEnd: Int32Array } {
  const { after } = marks.tree;
  const { items: placed, length } = marks.placed;
  const keys = new Int32Array(length >> 1);
  const next = new Int32Array(2 * count * RANKS + 1);
  for (let mark = 0; mark < length; mark += 2) {
    const node = placed[mark];
    const request = placed[mark + 1];
    const first = before[node];
    const past = before[after[node]];
    if (first === INSIDE_LEAF || first === past) {
      keys[mark >> 1] = -1;
      continue;
    }
    const point = sideOf(request) === Side.Before ? 2 * first : 2 * past - 1;
    const key = point * RANKS + RANK[actionOf(request)];
    keys[mark >> 1] = key;
    next[key + 1] += 1;
  }
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];

  const order = new Int32Array(next[next.length - 1]);
  const pointEnd = new Int32Array(2 * count);
  for (let point = 0; point < pointEnd.length; point++) pointEnd[point] = next[(point + 1) * RANKS];
  for (let mark = 0; mark < keys.length; mark++) if (keys[mark] !== -1) order[next[keys[mark]]++] = mark << 1;
  return { order, pointEnd };
}
