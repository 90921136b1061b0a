// Sorts what the rules placed into the gaps between tokens, and ties each condition to the group that decides it.
import { Action, Side } from "../query/captures.js";
import type { Rule } from "../query/rule.js";
import { hasChildren } from "../syntax/tree.js";
import type { Groups } from "./groups.js";
import { actionOf, isScoped, type Marks, ruleOf } from "./marks.js";
import { NO_GROUP, Scopes } from "./scopes.js";
import { NO_MARK, sortMarks } from "./sort-marks.js";
import type { Tokens } from "./tokens.js";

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

export function placeAtoms(marks: Marks, tokens: Tokens, groups: Groups, rules: readonly Rule[]): Atoms {
  const placed = marks.placed.items;
  const { first, next } = sortMarks(marks, tokens);
  // A scoped indent becomes two atoms.
  const capacity = 2 * next.length;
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

  for (let point = 0; point < 2 * tokens.count; point++) {
    for (let mark = first[point]; mark !== NO_MARK; mark = next[mark]) {
      const node = placed[2 * mark];
      const request = placed[2 * mark + 1];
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
