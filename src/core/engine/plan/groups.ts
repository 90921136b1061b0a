import { IntList } from "../int-list.js";
import { Property } from "../query/actions.js";
import { Fit } from "../query/fit-policy.js";
import { NO_NODE, type NodeId } from "../syntax/tree.js";
import type { Marks } from "./marks.js";
import { endOf, isEnd, type Point, startOf, type Token, tokenAt } from "./places.js";
import { firstTokenOf, lastTokenOf, type Tokens } from "./tokens.js";

/** A stretch of text that is either flat or broken: the parent of a captured node, or a scope. */
export type Group = number;
export const NO_GROUP: Group = -1;

export const enum GroupFlag {
  /** Its nodes take in white space around their tokens, so it is measured once in the text, and not in each layout. */
  AlwaysFlat = 1 << 0,
  AlwaysBroken = 1 << 1,
  /** A rule fills its lines whatever the author wrote, so it is never a table. */
  Fills = 1 << 2,
  /** A rule that is not muted asks for it to be put on one line. */
  JoinedByLaterRule = 1 << 3,
}

/** Each list is indexed by Group. */
export class Groups {
  /** The points between which it is measured: it is broken if they are on different lines. */
  readonly from = new IntList();
  readonly to = new IntList();
  /** The point where it ends, which is past `to` if it is measured by a part. */
  readonly end = new IntList();
  readonly flags = new IntList();
  readonly policy = new IntList();
  /** The node at which it can hang, or NO_NODE. */
  readonly head = new IntList();
  /** The group that it breaks with, for the few that have one. */
  readonly leader = new Map<Group, Group>();
  /** The node that it hugs, for the few that have one. */
  readonly hugged = new Map<Group, NodeId>();
  /** The tokens that start its rows, for the few that have any. */
  readonly rows = new Map<Group, Set<Token>>();
  /** The flags, and the parts of a policy, that some group has. */
  anyFlags = 0;
  anyPolicy = Fit.Plain;
  /** Each node's group. Both numbers are stored plus one, so that NO_NODE has an entry and zero means no group yet. */
  private readonly byNode: Int32Array;

  constructor(
    private readonly marks: Marks,
    private readonly tokens: Tokens,
  ) {
    this.byNode = new Int32Array(marks.tree.size + 1);
  }

  get count(): number {
    return this.from.length;
  }

  add(): Group {
    this.from.push(0);
    this.to.push(0);
    this.end.push(0);
    this.flags.push(0);
    this.policy.push(Fit.Plain);
    this.head.push(NO_NODE);
    return this.count - 1;
  }

  has(group: Group, flag: GroupFlag): boolean {
    return (this.flags.items[group] & flag) !== 0;
  }

  addFlag(group: Group, flag: GroupFlag): void {
    this.flags.items[group] |= flag;
    this.anyFlags |= flag;
  }

  /** `node` is the captured one, which starts at `token`. `outer` is the scope of the same name around this one. */
  addToPolicy(group: Group, fit: Fit, node: NodeId, token: Token, outer: Group): void {
    this.policy.items[group] |= fit;
    this.anyPolicy |= fit;
    if (fit & Fit.Rows) this.rows.set(group, (this.rows.get(group) ?? new Set<Token>()).add(token));
    if (fit & Fit.Hug) this.hugged.set(group, node);
    if (fit & Fit.Hang) this.head.items[group] = node;
    if (fit & Fit.WithOuter && outer !== NO_GROUP) this.leader.set(group, outer);
  }

  /** The offsets are where the nodes at those points really start or end. */
  measure(group: Group, from: Point, fromOffset: number, to: Point, toOffset: number): void {
    this.from.items[group] = from;
    this.to.items[group] = to;
    if (fromOffset !== this.offsetOf(from) || toOffset !== this.offsetOf(to)) {
      const spansLines = this.marks.lines.spansLines(fromOffset, toOffset);
      this.addFlag(group, spansLines ? GroupFlag.AlwaysBroken : GroupFlag.AlwaysFlat);
    }
  }

  parentOf(node: NodeId): Group {
    const owner = this.marks.tree.parent[node];
    if (this.byNode[owner + 1] === 0) this.byNode[owner + 1] = this.addFor(owner) + 1;
    return this.byNode[owner + 1] - 1;
  }

  private addFor(node: NodeId): Group {
    const group = this.add();
    if (node === NO_NODE) return group;
    const { tree, properties } = this.marks;
    const first = firstTokenOf(this.tokens, node);
    const last = lastTokenOf(this.tokens, tree, node);
    this.end.items[group] = endOf(last);
    if (properties[node] & Property.HugsContent && first < last) {
      // It is measured inside its own brackets. From outside, `outside-brackets` would pass over all of it.
      this.from.items[group] = endOf(first);
      this.to.items[group] = startOf(last);
      this.addToPolicy(group, Fit.OutsideBrackets | Fit.Hang, node, first, NO_GROUP);
    } else {
      this.measure(group, startOf(first), tree.start[node], endOf(last), tree.end[node]);
    }
    return group;
  }

  private offsetOf(point: Point): number {
    const { start, end } = this.marks.tree;
    return (isEnd(point) ? end : start)[this.tokens.node[tokenAt(point)]];
  }
}
