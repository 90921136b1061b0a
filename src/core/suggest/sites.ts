// Where each gap of a text lies in its tree, and how a pattern names the nodes beside it.
import { outline, type Outline } from "../engine/outline.js";
import type { Style } from "../engine/query/style.js";
import type { Pattern } from "../engine/query/syntax.js";
import {
  isExtra,
  isNamed,
  isWrapper,
  nextSibling,
  NO_NODE,
  type NodeId,
  previousSibling,
  ROOT,
  type Tree,
  typeName,
} from "../engine/syntax/tree.js";
import type { Step } from "./clause.js";

/** A gap lies between two children of one node. */
export interface Site {
  gap: number;
  parent: NodeId;
  left: NodeId;
  right: NodeId;
}

export type Side = "before" | "after";

/** The node that a rule captures to reach a gap, and on which side of it the gap is. */
export interface Anchor {
  node: NodeId;
  side: Side;
}

export const captureOn = (side: Side, action: string): string =>
  `${side === "before" ? "prepend" : "append"}_${action}`;

const OPENS = /[([{]/;
const CLOSES = /[)\]}]/;
const isOpening = (token = ""): boolean => OPENS.test(token) && !CLOSES.test(token);
const isClosing = (token = ""): boolean => CLOSES.test(token) && !OPENS.test(token);
export const isWord = (token = ""): boolean => /^[\p{L}\p{N}_]/u.test(token);
export const isSeparator = (token = ""): boolean => token === "," || token === ";";
export const isBracket = (token = ""): boolean => isOpening(token) || isClosing(token);

export class Sites {
  readonly tree: Tree;
  readonly tokens: Outline["tokens"];
  readonly keepsGapBefore: Outline["keepsGapBefore"];
  /** The fields that the rules in force name. Another may repeat, and tree-sitter would then miss some of its nodes. */
  private readonly safeFields = new Set<string | undefined>();

  constructor(
    private readonly style: Style,
    readonly text: string,
  ) {
    ({ tree: this.tree, tokens: this.tokens, keepsGapBefore: this.keepsGapBefore } = outline(style, text));
    const addFields = ({ field, children }: Pattern): void => {
      this.safeFields.add(field);
      children.forEach(addFields);
    };
    for (const { entry } of style.rules) addFields(entry.pattern as Pattern);
  }

  /** `gap` is past the first token, and before the end. */
  at(gap: number): Site {
    const { parent, after } = this.tree;
    let [left, right] = [this.tokens.node[gap - 1], this.tokens.node[gap]];
    while (parent[right] > left) right = parent[right];
    while (parent[left] !== parent[right] && after[left] <= right) left = parent[left];
    return { gap, parent: parent[right], left, right };
  }

  typeOf(node: NodeId): string {
    return typeName(this.tree, node);
  }

  fieldOf(node: NodeId): string | undefined {
    return this.tree.vocabulary.fieldNames[this.tree.field[node]] ?? undefined;
  }

  isComment(node: NodeId): boolean {
    return isExtra(this.tree, node);
  }

  /** The keyword or punctuation that the node is. A node that only wraps punctuation, as an operator does, counts. */
  markOf(node: NodeId): string | undefined {
    const { tree } = this;
    if (node === NO_NODE) return undefined;
    if (!isNamed(tree, node)) return this.typeOf(node);
    const isWrapper = tree.after[node] === node + 2 && !isNamed(tree, node + 1);
    return isWrapper && !isWord(this.typeOf(node + 1)) ? this.typeOf(node + 1) : undefined;
  }

  /** Punctuation beside an operand of the same type as the whole. */
  isOperator(node: NodeId): boolean {
    const parent = this.tree.parent[node];
    return (
      this.markOf(node) !== undefined &&
      this.childrenOf(parent).some((child) => isNamed(this.tree, child) && this.typeOf(child) === this.typeOf(parent))
    );
  }

  opens(node: NodeId): boolean {
    return isOpening(this.markOf(node));
  }

  closes(node: NodeId): boolean {
    return isClosing(this.markOf(node));
  }

  childrenOf(node: NodeId): NodeId[] {
    const children: NodeId[] = [];
    for (let child = node + 1; child < this.tree.after[node]; child = this.tree.after[child]) children.push(child);
    return children;
  }

  /** The neighbouring sibling, past any comments. */
  beside(node: NodeId, side: Side): NodeId {
    const move = side === "before" ? previousSibling : nextSibling;
    let other = move(this.tree, node);
    while (other !== NO_NODE && this.isComment(other)) other = move(this.tree, other);
    return other;
  }

  /** The pair of brackets among a node's children. */
  bracketsOf(node: NodeId): [opener: NodeId, closer: NodeId] | undefined {
    const children = this.childrenOf(node);
    const opener = children.find((child) => this.opens(child));
    const closer = children.findLast((child) => this.closes(child));
    return opener !== undefined && closer !== undefined && opener < closer ? [opener, closer] : undefined;
  }

  /** A built grammar does not say whether brackets may be empty, so the text is parsed without what is in them. */
  mayBeEmpty([opener, closer]: [NodeId, NodeId]): boolean {
    const emptied = this.text.slice(0, this.tree.end[opener]) + this.text.slice(this.tree.start[closer]);
    return !this.style.grammar.parse(emptied).hasError;
  }

  firstTokenOf(node: NodeId): number {
    return this.tokens.before[node];
  }

  spansLines(node: NodeId): boolean {
    return this.text.slice(this.tree.start[node], this.tree.end[node]).trimEnd().includes("\n");
  }

  /** The node itself, or what it only wraps. It stops at a token that is printed whole, such as a string. */
  unwrapped(node: NodeId): NodeId {
    const { tree } = this;
    let inner = node;
    while (!this.isToken(inner) && isWrapper(tree, inner)) inner += 1;
    return inner;
  }

  isToken(node: NodeId): boolean {
    return this.tokens.node[this.firstTokenOf(node)] === node;
  }

  /** The nearest node in brackets that this one is, or is inside. */
  bracketedAround(node: NodeId): NodeId {
    let outer = node;
    while (outer > ROOT && !this.bracketsOf(outer)) outer = this.tree.parent[outer];
    return outer > ROOT ? outer : NO_NODE;
  }

  /** How a pattern names this child of its parent. */
  stepFor(node: NodeId, ...captures: string[]): Step {
    const [mark, field] = [this.markOf(node), this.fieldOf(node)];
    const safeField = this.safeFields.has(field) ? field : undefined;
    if (!isNamed(this.tree, node)) return { tokens: [this.typeOf(node)], node, captures };
    if (mark !== undefined) return { field: safeField, type: this.typeOf(node), tokens: [mark], node, captures };
    return safeField === undefined ? { type: this.typeOf(node), node, captures } : { field: safeField, node, captures };
  }

  /** The same for a child that follows the step before it directly. Its type then says more than its field. */
  nextStepFor(node: NodeId, ...captures: string[]): Step {
    const step = this.stepFor(node, ...captures);
    return { ...step, ...(step.tokens ? {} : { field: undefined, type: this.typeOf(node) }), isAnchored: true };
  }

  /**
   * What a person would say that the gap is beside: a comment, else punctuation or a keyword, else the node after it.
   * `mayBeNested` allows the punctuation that starts that node, such as the colon of an annotation.
   */
  anchorAt({ gap, left, right }: Site, mayBeNested: boolean): Anchor {
    const before: Anchor = { node: right, side: "before" };
    const after: Anchor = { node: left, side: "after" };
    if (this.isComment(right)) return before;
    if (this.isComment(left)) return after;
    const [leftMark, rightMark] = [this.markOf(left), this.markOf(right)];
    if (this.opens(left) && !isSeparator(rightMark)) return after;
    if (this.closes(right) || isSeparator(rightMark)) return before;
    if (leftMark !== undefined && (rightMark === undefined || !isWord(leftMark))) return after;
    if (rightMark !== undefined || !mayBeNested) return before;

    const { parent } = this.tree;
    const isOwnMark = (token: NodeId): boolean => !isNamed(this.tree, token) && !isBracket(this.typeOf(token));
    const [last, first] = [this.tokens.node[gap - 1], this.tokens.node[gap]];
    const isNear = parent[first] === right || parent[parent[first]] === right;
    if (isOwnMark(first) && !isWord(this.typeOf(first)) && isNear) return { node: first, side: "before" };
    return isOwnMark(last) && parent[last] === left ? { node: last, side: "after" } : before;
  }
}
