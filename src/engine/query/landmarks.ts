// Most patterns that reach far down the tree fail only at its bottom, on a field or a token that is not there. Such
// landmarks are rare, so it is quicker to find them all and climb up from each than to walk down from every node.
import { NO_NODE, type Tree } from "../syntax/tree.js";

/** A field, or a type of token, so many levels below a pattern's root. */
export interface Landmark {
  kind: "field" | "type";
  id: number;
  depth: number;
}

/** A bit for each landmark. Two may share one, since the bits only rule matches out. */
export type LandmarkBits = number;

const BIT_COUNT = 30;

export class Landmarks {
  private readonly all: Landmark[] = [];

  bitOf(landmark: Landmark): LandmarkBits {
    const { kind, id, depth } = landmark;
    const known = this.all.findIndex((other) => other.kind === kind && other.id === id && other.depth === depth);
    return 1 << ((known === -1 ? this.all.push(landmark) - 1 : known) % BIT_COUNT);
  }

  /** By NodeId, the landmarks below each node. */
  belowEachNode(tree: Tree): Int32Array {
    const bits = new Int32Array(tree.size);
    this.all.forEach((landmark, index) => climbFrom(landmark, 1 << (index % BIT_COUNT), tree, bits));
    return bits;
  }
}

function climbFrom({ kind, id, depth }: Landmark, bit: LandmarkBits, tree: Tree, bits: Int32Array): void {
  const { parent, [kind]: ids } = tree;
  for (let node = ids.indexOf(id); node !== -1; node = ids.indexOf(id, node + 1)) {
    let root = node;
    for (let level = 0; level < depth && root !== NO_NODE; level++) root = parent[root];
    if (root !== NO_NODE) bits[root] |= bit;
  }
}
