// A text as partial formatting reads it: tokens, the lines that they start, and the constructs that hold them.
import type { Outline } from "../engine/outline.js";
import { hasChildren, isExtra, isNamed, NO_NODE, type NodeId, ROOT } from "../engine/syntax/tree.js";
import { pairCharacters } from "./alignment.js";
import { firstIndex, type Span } from "./selection.js";

export type Token = number;
export const NO_TOKEN: Token = -1;

/** A line of tokens. The further lines of a multi-line string count as part of the line on which it starts. */
export interface Line {
  index: number;
  first: Token;
  last: Token;
  /** The offset of its indentation. */
  start: number;
  indent: string;
}

export class Source {
  readonly text: string;
  readonly tree: Outline["tree"];
  readonly tokens: Outline["tokens"];
  readonly lines: Line[] = [];
  readonly #lineIndexes: Int32Array;
  #constructs: Int32Array | undefined;

  constructor(readonly outline: Outline) {
    const { tree, tokens } = outline;
    [this.text, this.tree, this.tokens] = [tree.text, tree, tokens];
    this.#lineIndexes = new Int32Array(tokens.count);
    for (let token = 0; token < tokens.count; token++) {
      if (token === 0 || this.gapBefore(token).includes("\n")) {
        const start = this.text.lastIndexOf("\n", tokens.start[token] - 1) + 1;
        const indent = this.text.slice(start, tokens.start[token]);
        this.lines.push({ index: this.lines.length, first: token, last: token, start, indent });
      }
      this.lines[this.lines.length - 1].last = token;
      this.#lineIndexes[token] = this.lines.length - 1;
    }
  }

  lineOf(token: Token): Line {
    return this.lines[this.#lineIndexes[token]];
  }

  gapBefore(token: Token): string {
    return this.text.slice(this.tokens.end[token - 1] ?? 0, this.tokens.start[token]);
  }

  /** The first token that ends after `offset`, or the count of tokens. */
  tokenFrom(offset: number): Token {
    return firstIndex(this.tokens.count, (token) => this.tokens.end[token] > offset);
  }

  firstTokenOf(node: NodeId): Token {
    return this.tokens.before[node];
  }

  extentOf(node: NodeId): Span {
    return { start: this.tree.start[node], end: this.tree.end[node] };
  }

  isComment(token: Token): boolean {
    return isExtra(this.tree, this.tokens.node[token]);
  }

  typeOf(token: Token): number {
    return this.tree.type[this.tokens.node[token]];
  }

  /** Whether the line starts in the column of a token that stands in the middle of another line. */
  startsUnder(line: Line, token: Token | undefined): boolean {
    if (token === undefined) return false;
    const { first, start } = this.lineOf(token);
    return token !== first && this.tokens.start[token] - start === line.indent.length;
  }

  /** The smallest node that holds the line break before a line. */
  nodeAroundStart({ first }: Line): NodeId {
    return this.nodeAround(Math.max(0, first - 1), first);
  }

  /** The line that starts the smallest node which this line continues. */
  headOf(line: Line): Line {
    return this.lineOf(this.firstTokenOf(this.nodeAroundStart(line)));
  }

  /** The last line of the largest node that this line starts. */
  endOf(line: Line): Line {
    return this.lineOf(this.tokenFrom(this.tree.end[this.nodeStartedBy(line.first)] - 1));
  }

  /** The smallest node that holds both tokens. */
  nodeAround(left: Token, right: Token): NodeId {
    let node = this.tokens.node[right];
    while (node !== ROOT && this.tree.start[node] > this.tokens.start[left]) node = this.tree.parent[node];
    return node;
  }

  /** The largest node that starts with the token. */
  nodeStartedBy(token: Token): NodeId {
    let node = this.tokens.node[token];
    while (node !== ROOT && this.tree.parent[node] === node - 1) node -= 1;
    return node;
  }

  /** The node that the token closes, if it is the second of a pair such as `[` and `]`, or `let` and `in`. */
  nodeClosedBy(token: Token): NodeId {
    const { tree } = this;
    const node = this.tokens.node[token];
    const parent = tree.parent[node];
    const isLastChild = node !== ROOT && node !== parent + 1 && tree.after[node] === tree.after[parent];
    return isLastChild && !isNamed(tree, node) && !isNamed(tree, parent + 1) ? parent : NO_NODE;
  }

  /** If the line starts with the second token of such a pair, the line of the first. */
  lineClosedBy({ first }: Line): Line | undefined {
    const closed = this.nodeClosedBy(first);
    return closed === NO_NODE ? undefined : this.lineOf(this.firstTokenOf(closed));
  }

  /**
   * The node itself or, if it is a link of a chain, the whole chain. A chain is laid out as one list, but its tree
   * nests: `a & b & c` to the left, and `let … in let … in` or `else if` to the right.
   */
  constructOf(node: NodeId): NodeId {
    return (this.#constructs ??= this.#findConstructs())[this.#unwrapped(node)];
  }

  #unwrapped(node: NodeId): NodeId {
    let inner = node;
    while (this.#isWrapper(inner)) inner += 1;
    return inner;
  }

  #isWrapper(node: NodeId): boolean {
    return hasChildren(this.tree, node) && this.tree.after[node + 1] === this.tree.after[node];
  }

  #findConstructs(): Int32Array {
    const { size, parent, type, start, end } = this.tree;
    const constructs = new Int32Array(size);
    for (let node = 0; node < size; node++) {
      constructs[node] = node;
      if (this.#isWrapper(node)) continue;
      let outer = parent[node];
      while (outer !== NO_NODE && this.#isWrapper(outer)) outer = parent[outer];
      if (outer === NO_NODE || type[outer] !== type[node]) continue;
      if (start[outer] === start[node] || end[outer] === end[node]) constructs[node] = constructs[outer];
    }
    return constructs;
  }
}

/** A text beside its formatted version, the model, with the tokens that they share paired. */
export class Comparison {
  /** By token of the text. NO_TOKEN for one that formatting deletes. */
  readonly inModel: Int32Array;
  /** By token of the model. NO_TOKEN for one that formatting inserts. */
  readonly inSource: Int32Array;

  constructor(
    readonly source: Source,
    readonly model: Source,
  ) {
    this.inModel = new Int32Array(source.tokens.count).fill(NO_TOKEN);
    this.inSource = new Int32Array(model.tokens.count).fill(NO_TOKEN);
    let [token, modelToken] = [0, 0];
    pairCharacters(source.text, model.text, (offset, modelOffset) => {
      while (source.tokens.end[token] <= offset) token += 1;
      while (model.tokens.end[modelToken] <= modelOffset) modelToken += 1;
      if (this.inModel[token] !== NO_TOKEN || this.inSource[modelToken] !== NO_TOKEN) return;
      this.inModel[token] = modelToken;
      this.inSource[modelToken] = token;
    });
  }

  /** The line of the model that has this token of the text. */
  modelLineOf(token: Token): Line | undefined {
    return this.inModel[token] === NO_TOKEN ? undefined : this.model.lineOf(this.inModel[token]);
  }

  /** The line of the model that starts as this line of the text does. */
  modelOf({ first }: Line): Line | undefined {
    const line = this.modelLineOf(first);
    return line?.first === this.inModel[first] ? line : undefined;
  }
}
