// Sorts the marks into the gaps between tokens, and ties each condition to the group that decides it.
import { ACTION_COUNT } from "../query/action-table.js";
import { Action, Property, Side } from "../query/actions.js";
import { NO_SCOPE, type Request, RequestKind, type Requests } from "../query/requests.js";
import { Fact } from "../query/wishes.js";
import { hasChildren, isNamed, NO_NODE, type NodeId, textOf } from "../syntax/tree.js";
import { type Group, GroupFlag, type Groups, NO_GROUP } from "./groups.js";
import { type Guard, NO_GUARD, whenBroken, whenFlat } from "./guards.js";
import type { Mark, Marks } from "./marks.js";
import { isEnd, tokenAt } from "./places.js";
import { Scopes } from "./scopes.js";
import { NO_MARK, sortMarks } from "./sort-marks.js";
import { firstTokenOf, lastTokenOf, type Tokens } from "./tokens.js";
import { unpairedScopeMarks } from "./unpaired-scopes.js";
import { Kept } from "./verbatim.js";
import { voicesOf } from "./voices.js";

/** One instruction to the layout, which stands in one gap. */
export type Atom = number;

/** Each array but the first is indexed by Atom. */
export interface Atoms {
  /** The atoms of gap N are those from `gapStart[N]` up to `gapStart[N + 1]`. */
  gapStart: Int32Array;
  action: Uint8Array;
  /** The Facts that must be true of its gap. */
  needs: Uint8Array;
  /** The group on which a softline depends, or NO_GROUP. */
  group: Int32Array;
  guard: Int32Array;
  /** The mark that it was made from. */
  mark: Int32Array;
  /** Its Voice. Absent unless the line breaks are kept. */
  voice: Uint8Array | undefined;
  /** By Action: whether any atom has it. */
  isUsed: Uint8Array;
}

export function placeAtoms(
  marks: Marks,
  tokens: Tokens,
  kept: Uint8Array | undefined,
  groups: Groups,
  requests: Requests,
  toleratesImbalance: boolean,
): Atoms {
  return new AtomPlacer(marks, tokens, kept, groups, requests).run(toleratesImbalance);
}

/** In the order of the text. For a rare action this is much quicker than a loop over all atoms. */
export function atomsThat({ action: actions, gapStart }: Atoms, action: Action): Atom[] {
  const placed = actions.subarray(0, gapStart[gapStart.length - 1]);
  const found: Atom[] = [];
  for (let atom = placed.indexOf(action); atom !== -1; atom = placed.indexOf(action, atom + 1)) found.push(atom);
  return found;
}

class AtomPlacer {
  private readonly atoms: Atoms;
  private readonly scopes: Scopes;
  private count = 0;

  constructor(
    private readonly marks: Marks,
    private readonly tokens: Tokens,
    private readonly kept: Uint8Array | undefined,
    private readonly groups: Groups,
    private readonly requests: Requests,
  ) {
    // A scope's end becomes an atom only where it ends an indent, so no mark gives more than one.
    const capacity = marks.node.length;
    this.atoms = {
      gapStart: new Int32Array(tokens.count + 2),
      action: new Uint8Array(capacity),
      needs: new Uint8Array(capacity),
      group: new Int32Array(capacity),
      guard: new Int32Array(capacity),
      mark: new Int32Array(capacity),
      voice: undefined,
      isUsed: new Uint8Array(ACTION_COUNT),
    };
    this.scopes = new Scopes(marks.tree, groups, requests.scopeNames.length, (action, group, mark) =>
      this.add(action, Fact.None, NO_GROUP, whenBroken(group), mark),
    );
  }

  run(toleratesImbalance: boolean): Atoms {
    const { marks, tokens, scopes, atoms } = this;
    const requests = this.requests.all;
    const { first, next } = sortMarks(marks, tokens, requests);
    const unpaired = toleratesImbalance ? unpairedScopeMarks(marks, { first, next }, this.requests) : undefined;
    const nodes = marks.node.items;
    const requestIds = marks.requestId.items;
    for (let point = 0, { length } = first; point < length; point++) {
      for (let mark = first[point]; mark !== NO_MARK; mark = next[mark]) {
        const request = requests[requestIds[mark]];
        if (request.kind !== RequestKind.Scope) this.place(request, mark, nodes[mark]);
        else if (!unpaired?.has(mark)) scopes.apply(request, mark, nodes[mark], point);
      }
      if (!isEnd(point)) atoms.gapStart[tokenAt(point) + 1] = this.count;
    }
    atoms.gapStart[tokens.count + 1] = this.count;
    scopes.finish();
    if (this.requests.keepsLines) atoms.voice = voicesOf(atoms, marks, tokens, this.groups, requests);
    return atoms;
  }

  private place(request: Request, mark: Mark, node: NodeId): void {
    const { groups, marks } = this;
    let action: Action = request.action;
    let group = NO_GROUP;
    let guard = NO_GUARD;
    if (request.hasTopiarysView && !this.seesGap(node, request.side)) return;
    switch (action) {
      case Action.EmptySoftline:
      case Action.SpacedSoftline:
        group = request.scope === NO_SCOPE ? groups.parentOf(node) : this.scopes.innermost(request.scope);
        if (group === NO_GROUP) return;
        break;
      case Action.Fill:
      case Action.FillIfWrapped:
      case Action.TableCell:
        group = groups.parentOf(node);
        if (action === Action.Fill) groups.addFlag(group, GroupFlag.Fills);
        break;
      case Action.IndentStart:
      case Action.IndentEnd:
        if (this.isHuggingBracket(node)) guard = whenBroken(groups.parentOf(node));
        break;
      case Action.DeleteStart:
        if (!this.isDeletedBracket(node)) break;
        if (this.hasKeptEnd(marks.tree.parent[node])) return;
        action = Action.DeleteBracket;
        break;
      case Action.DeleteEnd:
        if (this.isDeletedBracket(node)) return;
        break;
      case Action.Rewrite:
        if (request.rule.replace?.(textOf(marks.tree, node)) === textOf(marks.tree, node)) return;
        break;
      default:
      // Any other action needs no group, and becomes an atom as it is.
    }
    const { condition } = request.rule;
    if (condition !== undefined) {
      const { conditionScope } = request;
      const decider = conditionScope === NO_SCOPE ? groups.parentOf(node) : this.scopes.innermost(conditionScope);
      if (decider === NO_GROUP) return;
      guard = condition.multiLine ? whenBroken(decider) : whenFlat(decider);
    }
    this.add(action, request.needs, group, guard, mark);
  }

  private add(action: Action, needs: Fact, group: Group, guard: Guard, mark: Mark): void {
    const { atoms } = this;
    const atom = this.count++;
    atoms.action[atom] = action;
    atoms.needs[atom] = needs;
    atoms.group[atom] = group;
    atoms.guard[atom] = guard;
    atoms.mark[atom] = mark;
    atoms.isUsed[action] = 1;
  }

  /** See `AtomEffect.hasTopiarysView`. */
  private seesGap(node: NodeId, side: Side): boolean {
    const { tree } = this.marks;
    return side === Side.Before ? tree.parent[node] !== node - 1 : !hasChildren(tree, node);
  }

  private isHuggingBracket(node: NodeId): boolean {
    const { tree, properties, anyProperties } = this.marks;
    if ((anyProperties & Property.HugsContent) === 0 || isNamed(tree, node)) return false;
    return (properties[tree.parent[node]] & Property.HugsContent) !== 0;
  }

  /** An opt-out comment that keeps one of two brackets keeps the other too. */
  private hasKeptEnd(node: NodeId): boolean {
    const { kept, tokens, marks } = this;
    if (kept === undefined) return false;
    return ((kept[firstTokenOf(tokens, node)] | kept[lastTokenOf(tokens, marks.tree, node)]) & Kept.Token) !== 0;
  }

  /** The first and the last child of one node are both punctuation, and both deleted. */
  private isDeletedBracket(node: NodeId): boolean {
    const { tree, properties } = this.marks;
    const parent = tree.parent[node];
    if (parent === NO_NODE) return false;
    const pair = [parent + 1, tree.after[parent] - 1];
    const isDeletedToken = (end: NodeId): boolean =>
      tree.parent[end] === parent && !isNamed(tree, end) && (properties[end] & Property.Deleted) !== 0;
    return pair[0] !== pair[1] && pair.includes(node) && pair.every(isDeletedToken);
  }
}
