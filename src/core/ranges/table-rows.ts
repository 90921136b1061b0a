// Recognises lines that hold several items in columns, as a keyboard's layout does.
import { isNamed, nextSibling, NO_NODE } from "../engine/syntax/tree.js";
import type { Span } from "./selection.js";
import type { Line, Source } from "./source.js";

/** The columns of the siblings of one kind that stand side by side on a line. */
export function itemsOn(source: Source, line: Line): Span[] {
  const { tree, tokens } = source;
  const items: Span[] = [];
  const first = source.nodeStartedBy(line.first);
  for (let node = first; node !== NO_NODE && tree.end[node] <= tokens.end[line.last]; node = nextSibling(tree, node)) {
    if (isNamed(tree, node) && (tree.type[node] === tree.type[first] || !isNamed(tree, first)))
      items.push({ start: tree.start[node] - line.start, end: tree.end[node] - line.start });
  }
  return items;
}

/** Whether both hold siblings, of which two or more, and half of the shorter row, line up with those of the other. */
export function areRowsOfTable(source: Source, line: Line, other: Line): boolean {
  const holderOf = ({ first }: Line): number => source.tree.parent[source.nodeStartedBy(first)];
  if (holderOf(line) !== holderOf(other)) return false;
  const [fewer, more] = [itemsOn(source, line), itemsOn(source, other)].sort((a, b) => a.length - b.length);
  return (["start", "end"] as const).some((side) => {
    const columns = new Set(more.map((item) => item[side]));
    return fewer.filter((item) => columns.has(item[side])).length >= Math.max(2, fewer.length / 2);
  });
}
