import { IntList } from "../int-list.js";
import type { Marks } from "./marks.js";
import type { Tokens } from "./tokens.js";

export const enum GroupFlag {
  SkipsBrackets = 1,
  Gathers = 2,
  /** Its nodes reach past their tokens, so whether it spans lines was read off the text. */
  AlwaysFlat = 4,
  AlwaysBroken = 8,
}

/** The stretches of text whose spanning lines decides something: parents of captured nodes, and scopes. */
export class Groups {
  /** The points between which each is measured. */
  readonly from = new IntList();
  readonly to = new IntList();
  /** The point where it ends, which is past `to` for a scope that is measured by a part. */
  readonly end = new IntList();
  readonly flags = new IntList();
  anyFlags = 0;
  /** One more than the group of each node that has one. */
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

  add(): number {
    this.from.push(0);
    this.to.push(0);
    this.end.push(0);
    this.flags.push(0);
    return this.count - 1;
  }

  addFlag(group: number, flag: GroupFlag): void {
    this.flags.items[group] |= flag;
    this.anyFlags |= flag;
  }

  /** The offsets are where the nodes at those points really start or end. */
  measure(group: number, from: number, fromOffset: number, to: number, toOffset: number): void {
    this.from.items[group] = from;
    this.to.items[group] = to;
    if (fromOffset !== this.offsetOf(from) || toOffset !== this.offsetOf(to)) {
      const spansLines = this.marks.lines.spansLines(fromOffset, toOffset);
      this.addFlag(group, spansLines ? GroupFlag.AlwaysBroken : GroupFlag.AlwaysFlat);
    }
  }

  parentOf(node: number): number {
    const { parent, after, start, end } = this.marks.tree;
    const owner = parent[node];
    if (this.byNode[owner + 1] === 0) {
      const group = this.add();
      this.byNode[owner + 1] = group + 1;
      const { before } = this.tokens;
      if (owner >= 0) this.measure(group, 2 * before[owner], start[owner], 2 * before[after[owner]] - 1, end[owner]);
      this.end.items[group] = this.to.items[group];
    }
    return this.byNode[owner + 1] - 1;
  }

  private offsetOf(point: number): number {
    const { start, end } = this.marks.tree;
    return (point & 1 ? end : start)[this.tokens.node[point >> 1]];
  }
}
