// Groups the captured items into runs, and finds the comments that belong to each item.
import type { Marks } from "../plan/marks.js";
import { NO_TOKEN, type Token } from "../plan/places.js";
import { cutTokens, firstTokenOf, hasTokens, lastTokenOf, type Tokens } from "../plan/tokens.js";
import { findVerbatim } from "../plan/verbatim.js";
import { Property } from "../query/actions.js";
import type { Rule } from "../query/rule.js";
import { isExtra, isNamed, isWrapper, nextSibling, NO_NODE, type NodeId, type Tree } from "../syntax/tree.js";
import type { Item, Items } from "./items.js";
import { sortedOrder } from "./keys.js";

/** An item in its place. Its comments move with it, and the separators stay. */
export interface Entry {
  /** The comments from here up to `head` stand above it. */
  above: Token;
  /** The separator before it, if that starts its line as in a list with leading commas. Otherwise it is `first`. */
  head: Token;
  first: Token;
  last: Token;
  /** The comment at the end of its last line, or NO_TOKEN. */
  beside: Token;
  /** The last of the comments below `beside` that continue it. With none, it is `beside`. */
  besideEnd: Token;
  /** The last token of the separator after it, unless that is the next item's `head`. Otherwise it is `last`. */
  separator: Token;
}

/** Neighbouring items that are out of order. */
export interface Run {
  entries: Entry[];
  /** For each place, the index of the entry that belongs there. */
  order: number[];
  rule: Rule;
  /** The offsets from the first comment above the first item, to the last item's separator or comment. */
  start: number;
  end: number;
}

export interface Runs {
  tree: Tree;
  tokens: Tokens;
  /** By their start. One run can lie inside an item of another. */
  runs: Run[];
  /** Whether one pass of sorting is enough, provided that the layout then moves no token to another line. */
  needsOnePass: boolean;
}

const OPT_OUT = Property.KeepsNext | Property.KeepsLine | Property.KeepsFrom | Property.KeepsUntil;

export function findRuns({ marks, byNode, ignoresOrder }: Items): Runs {
  const finder = new RunFinder(marks, byNode);
  const runs: Run[] = [];
  const isTaken = new Uint8Array(marks.tree.size);
  for (const node of Int32Array.from(byNode.keys()).sort()) {
    const item = byNode.get(node)!;
    if (isTaken[node] === 1 || !finder.mayMove(item)) continue;
    const items: Item[] = [];
    for (let next: Item | undefined = item; next; next = finder.neighbourOf(next)) {
      items.push(next);
      isTaken[next.node] = 1;
    }
    const order = sortedOrder(items.map(({ key }) => key));
    if (order) runs.push(finder.runOf(items, order));
  }
  runs.sort((left, right) => left.start - right.start);
  // Sorting can move a line break that decides what an opt-out comment keeps.
  const needsOnePass = ignoresOrder && (marks.anyProperties & OPT_OUT) === 0;
  return { tree: marks.tree, tokens: finder.tokens, runs, needsOnePass };
}

class RunFinder {
  readonly tokens: Tokens;
  private readonly tree: Tree;
  private readonly kept: Uint8Array | undefined;
  /** For each token, the comment that began a verbatim stretch which no comment has ended yet, or NO_TOKEN. */
  private readonly openStretch: Int32Array | undefined;

  constructor(
    private readonly marks: Marks,
    private readonly byNode: Items["byNode"],
  ) {
    this.tree = marks.tree;
    this.tokens = cutTokens(marks);
    this.kept = findVerbatim(marks, this.tokens);
    let open = NO_TOKEN;
    this.openStretch =
      this.kept &&
      this.tokens.node.map((node, token) => {
        if (marks.properties[node] & Property.KeepsUntil) open = NO_TOKEN;
        if (marks.properties[node] & Property.KeepsFrom) open = token;
        return open;
      });
  }

  /** An item stays if it is part of a leaf, or if moving it would change what an opt-out comment keeps. */
  mayMove({ node }: Item): boolean {
    const { tokens, tree, kept, openStretch } = this;
    if (!hasTokens(tokens, tree, node)) return false;
    if (kept === undefined || openStretch === undefined) return true;
    const [first, last] = [firstTokenOf(tokens, node), lastTokenOf(tokens, tree, node)];
    return (
      kept[first] === 0 && kept[last] === 0 && openStretch[last] < first && !this.optsOut(this.commentBeside(node))
    );
  }

  /** The next item of the run. A blank line ends a run, and so does an opt-out comment or anything that cannot move. */
  neighbourOf({ node }: Item): Item | undefined {
    const { tokens, tree } = this;
    const next = this.itemAfter(node);
    if (next === undefined || !this.mayMove(next)) return undefined;
    const first = firstTokenOf(tokens, next.node);
    for (let token = lastTokenOf(tokens, tree, node) + 1; token <= first; token++) {
      if (tokens.breaks[token] > 1 || this.optsOut(token)) return undefined;
    }
    return next;
  }

  runOf(items: readonly Item[], order: number[]): Run {
    const { tokens, tree } = this;
    const entries: Entry[] = [];
    for (const { node } of items) {
      const [first, last] = [firstTokenOf(tokens, node), lastTokenOf(tokens, tree, node)];
      const hasLead =
        first > 0 && tokens.breaks[first] === 0 && tokens.breaks[first - 1] > 0 && this.isSeparator(first - 1, node);
      const head = hasLead ? first - 1 : first;
      const previous = entries.at(-1);
      if (previous) previous.separator = this.codeBefore(head);
      const above = previous ? Math.max(previous.last, previous.besideEnd) + 1 : this.firstCommentAbove(head);
      const beside = this.commentBeside(node);
      entries.push({ above, head, first, last, beside, besideEnd: this.lastLineOf(beside, head), separator: last });
    }
    const final = entries[entries.length - 1];
    // A trailing separator is part of the last place, since a comment that moves there has to go after it.
    const typeOf = (token: Token): number => tree.type[tokens.node[token]];
    const isTrailing =
      tokens.breaks[final.last + 1] === 0 && typeOf(final.last + 1) === typeOf(this.codeBefore(final.first));
    if (final.beside !== NO_TOKEN) final.separator = final.beside - 1;
    else if (isTrailing && this.isSeparator(final.last + 1, items[items.length - 1].node)) final.separator += 1;
    const end = tokens.end[Math.max(final.separator, final.besideEnd)];
    return { entries, order, rule: items[0].rule, start: tokens.start[entries[0].above], end };
  }

  /**
   * The next named sibling, if it is an item. A chain that nests to the right counts as one list: there the next item
   * is the first child of a node like this item's parent.
   */
  private itemAfter(item: NodeId): Item | undefined {
    const { tree, byNode } = this;
    let node = nextSibling(tree, item);
    while (node !== NO_NODE && (isExtra(tree, node) || !isNamed(tree, node))) node = nextSibling(tree, node);
    if (node === NO_NODE) return undefined;
    const sibling = byNode.get(node);
    if (sibling) return sibling;
    while (isWrapper(tree, node)) node += 1;
    return tree.type[node] === tree.type[tree.parent[item]] && tree.parent[node + 1] === node
      ? byNode.get(node + 1)
      : undefined;
  }

  /** The comment that follows the item on its last line, directly or after a separator. */
  private commentBeside(item: NodeId): Token {
    const { tokens, tree } = this;
    const token = lastTokenOf(tokens, tree, item) + 1;
    const isOnLine = (next: Token): boolean => next < tokens.count && tokens.breaks[next] === 0;
    if (!isOnLine(token)) return NO_TOKEN;
    if (this.isComment(token)) return token;
    return this.isSeparator(token, item) && isOnLine(token + 1) && this.isComment(token + 1) ? token + 1 : NO_TOKEN;
  }

  /** Comments right below a line-end comment continue it, if they start further right than its item and the next code. */
  private lastLineOf(comment: Token, item: Token): Token {
    if (comment === NO_TOKEN) return NO_TOKEN;
    const { start, breaks, count } = this.tokens;
    const columnOf = (token: Token): number => start[token] - this.marks.lines.lineStart(start[token]);
    let code = comment + 1;
    while (code < count && this.isComment(code)) code += 1;
    if (code === comment + 1 || code === count) return comment;
    const margin = Math.max(columnOf(item), columnOf(code));
    let last = comment;
    while (breaks[last + 1] === 1 && columnOf(last + 1) > margin && !this.optsOut(last + 1)) last += 1;
    return last;
  }

  /** An unnamed sibling that neither opens nor closes the list. */
  private isSeparator(token: Token, item: NodeId): boolean {
    const { tree } = this;
    const node = this.tokens.node[token];
    if (tree.parent[node] !== tree.parent[item] || isNamed(tree, node)) return false;
    return node !== tree.parent[node] + 1 && nextSibling(tree, node) !== NO_NODE;
  }

  /** The first of the comments directly above a token. Those that open the text are its header, and do not count. */
  private firstCommentAbove(first: Token): Token {
    const { breaks } = this.tokens;
    let top = first;
    while (top > 0 && breaks[top] === 1 && this.isComment(top - 1) && !this.optsOut(top - 1)) {
      if (top === 1) return first;
      // A comment at the end of a line belongs to the code on that line.
      if (breaks[top - 1] === 0) break;
      top -= 1;
    }
    return top;
  }

  private codeBefore(token: Token): Token {
    do token -= 1;
    while (this.isComment(token));
    return token;
  }

  private isComment(token: Token): boolean {
    return isExtra(this.tree, this.tokens.node[token]);
  }

  private optsOut(token: Token): boolean {
    return token !== NO_TOKEN && (this.marks.properties[this.tokens.node[token]] & OPT_OUT) !== 0;
  }
}
