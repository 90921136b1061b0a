// Most patterns that reach far down the tree fail only at its bottom, on a field or a token that is not there. Such
// landmarks are rare, so it is quicker to find them all and climb up from each than to walk down from every node.
import { NO_NODE, type Tree } from "../syntax/tree.js";

/** A field, or a type of node, so many levels below a pattern's root. */
export interface Landmark {
  kind: "field" | "type";
  id: number;
  depth: number;
}

/** A bit for each landmark. Two may share one, since the bits only rule matches out. */
export type LandmarkBits = number;

const BIT_COUNT = 30;

export class Landmarks {
  private count = 0;
  /** By id and then by depth, so that one scan of the tree serves all depths. 0 where there is no landmark. */
  private readonly bits = { field: new Map<number, LandmarkBits[]>(), type: new Map<number, LandmarkBits[]>() };

  bitOf({ kind, id, depth }: Landmark): LandmarkBits {
    const byDepth = this.bits[kind].get(id) ?? [];
    this.bits[kind].set(id, byDepth);
    while (byDepth.length <= depth) byDepth.push(0);
    return (byDepth[depth] ||= 1 << (this.count++ % BIT_COUNT));
  }

  /** By NodeId, the landmarks below each node. */
  belowEachNode(tree: Tree): Int32Array {
    const below = new Int32Array(tree.size);
    for (const kind of ["field", "type"] as const) {
      for (const [id, byDepth] of this.bits[kind]) climbFrom(tree[kind], id, byDepth, tree.parent, below);
    }
    return below;
  }
}

function climbFrom(ids: Uint16Array, id: number, byDepth: LandmarkBits[], parent: Int32Array, below: Int32Array): void {
  for (let node = ids.indexOf(id); node !== -1; node = ids.indexOf(id, node + 1)) {
    for (let root = node, depth = 0; depth < byDepth.length && root !== NO_NODE; root = parent[root]) {
      below[root] |= byDepth[depth++];
    }
  }
}
