import { hasChildren, isNamed, textOf, type Tree, typeName } from "../../../src/core/engine/syntax/tree.js";
import type { Inspection, JobInput, Span, TreeRow } from "../jobs.js";
import { unlessInvalid } from "./format.js";
import { QUERY_PATH, withDefaults, withSetup } from "./project.js";

/** The page's own thread has to take in every row and mark. */
export const LONGEST_INSPECTED_TEXT = 100_000;
const LONGEST_QUOTE = 40;

export async function inspect({ setup }: JobInput<"inspect">): Promise<Inspection> {
  const { input } = setup;
  if (input.length > LONGEST_INSPECTED_TEXT) return {};
  // The tree is most wanted while the query is unfinished, so it does not rest on the query.
  const tree = await withDefaults((formatter) => formatter.tree(input)).catch(unlessInvalid);
  const found = await withSetup(setup, (formatter) => formatter.matchedRanges(input, QUERY_PATH)).catch(unlessInvalid);
  const matches = new Map(found?.map(({ start, end }) => [`${start}-${end}`, { start, end }]));
  return { rows: tree && rowsOf(tree, matches), matches: found && [...matches.values()] };
}

function rowsOf(tree: Tree, matches: ReadonlyMap<string, Span>): TreeRow[] {
  const rows: TreeRow[] = [];
  const depths = new Int32Array(tree.size);
  for (let node = 0; node < tree.size; node++) {
    const [parent, start, end] = [tree.parent[node], tree.start[node], tree.end[node]];
    const isOnlyChild = node > 0 && parent === node - 1 && tree.after[node] === tree.after[parent];
    const continuesRow = isOnlyChild && start === tree.start[parent] && end === tree.end[parent];
    depths[node] = node === 0 ? 0 : depths[parent] + (continuesRow ? 0 : 1);
    if (!continuesRow) {
      rows.push({
        start,
        end,
        depth: depths[node],
        nodes: [],
        isLeaf: false,
        isMatched: matches.has(`${start}-${end}`),
      });
    }
    const row = rows[rows.length - 1];
    const type = isNamed(tree, node) ? typeName(tree, node) : JSON.stringify(typeName(tree, node));
    row.nodes.push({ field: tree.vocabulary.fieldNames[tree.field[node]] ?? null, type });
    row.isLeaf = !hasChildren(tree, node);
    if (row.isLeaf && isNamed(tree, node)) row.text = firstLine(textOf(tree, node));
  }
  return rows;
}

export function firstLine(text: string): string {
  const start = [...text.slice(0, 2 * LONGEST_QUOTE).split("\n")[0]].slice(0, LONGEST_QUOTE).join("");
  return start.length < text.length ? `${start}…` : start;
}
