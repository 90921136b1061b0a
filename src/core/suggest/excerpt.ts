// Cuts small programs out of a text, to serve as the examples of a rule.
import { NO_NODE, type NodeId } from "../engine/syntax/tree.js";
import { isWord, type Sites } from "./sites.js";

/** Texts that hold the gap, the innermost first. Most are no whole program. */
export function* excerptsAround(sites: Sites, gap: number): Iterable<string> {
  const { tree, text } = sites;
  const site = sites.at(gap);
  let [first, last] = [site.left, site.right];
  for (let node = site.parent; node !== NO_NODE; [first, last, node] = [node, node, tree.parent[node]]) {
    const whole = text.slice(tree.start[node], tree.end[node]);
    const shortened =
      whole.length > SHORT ? [...withoutOtherItems(sites, node, first, last), withShortEnd(sites, node, last)] : [];
    yield* [...shortened.flatMap((each) => each ?? []), whole].map((excerpt) => `${excerpt.trimEnd()}\n`);
  }
}

const SHORT = 40;

/**
 * A node in brackets with only the items from `first` to `last`, or with its first item if those are brackets.
 * It is given on one line, and then on its own lines.
 */
function withoutOtherItems(sites: Sites, node: NodeId, first: NodeId, last: NodeId): string[] {
  const { tree, text, tokens } = sites;
  const [opener, closer] = sites.bracketsOf(node) ?? [];
  if (opener === undefined || closer === undefined) return [];
  const items = sites
    .childrenOf(node)
    .filter((child) => child > opener && child < closer && sites.markOf(child) === undefined);
  const from = items.findLast((item) => item <= first) ?? items.at(0);
  const to = items.find((item) => item >= last) ?? from;
  if (from === undefined || to === undefined) return [];
  const head = text.slice(tree.start[node], tokens.start[sites.firstTokenOf(opener) + 1]);
  const tail = text.slice(tokens.end[sites.firstTokenOf(closer) - 1], tree.end[node]);
  const kept = text.slice(tree.start[from], tree.end[to]);
  return [...(kept.includes("\n") ? [] : [`${head.trimEnd()} ${kept} ${tail.trimStart()}`]), head + kept + tail];
}

/** The node with a name in place of its last child, which is often the long part: the body of a definition. */
function withShortEnd(sites: Sites, node: NodeId, last: NodeId): string | undefined {
  const { tree, text, tokens } = sites;
  const end = sites.childrenOf(node).at(-1) as NodeId;
  if (end === last || sites.markOf(end) !== undefined) return undefined;
  for (let token = sites.firstTokenOf(node); token < sites.firstTokenOf(end); token++) {
    const name = text.slice(tokens.start[token], tokens.end[token]);
    if (isWord(name) && sites.markOf(tokens.node[token]) === undefined)
      return text.slice(tree.start[node], tree.start[end]) + name;
  }
  return undefined;
}
