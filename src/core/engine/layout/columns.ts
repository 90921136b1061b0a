import type { Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { EXTRA } from "../syntax/tree.js";
import { blockDelimiters } from "./multi-line-string.js";
import type { LayoutOptions } from "./types.js";
import { endsComment } from "./wishes.js";

const DEFAULT_TAB_WIDTH = 4;

/** The widths of a plan's tokens, in terminal columns. */
export class Columns {
  /** Of each token's first line. A comment that ends a line takes none, since no break could make it fit. */
  readonly first: Int32Array;
  readonly perLevel: number;
  /** Of the last line of each token that spans lines. */
  private readonly last: Int32Array;
  /** Whether that line is indented like the one that the token starts on. */
  private readonly isIndented: Uint8Array;

  constructor(
    plan: Plan,
    private readonly options: LayoutOptions,
  ) {
    const { count, spansLines } = plan.tokens;
    this.perLevel = this.of(options.indent);
    this.first = new Int32Array(count);
    this.last = new Int32Array(count);
    this.isIndented = new Uint8Array(count);
    this.measureSingleLines(plan);
    for (let token = spansLines.indexOf(1); token !== -1; token = spansLines.indexOf(1, token + 1)) {
      this.measureEnds(plan, token);
    }
  }

  private measureSingleLines(plan: Plan): void {
    const { count, node, start, end, spansLines } = plan.tokens;
    const { text, flags } = plan.marks.tree;
    const unusual = /[^ -~\n]/g;
    const unusualFrom = (offset: number): number => {
      unusual.lastIndex = offset;
      return unusual.test(text) ? unusual.lastIndex - 1 : text.length;
    };
    for (let token = 0, next = unusualFrom(0); token < count; token++) {
      // The flag spares two calls for each token, which count while this loop is not yet optimised.
      if (spansLines[token] === 1 || (flags[node[token]] & EXTRA && endsComment(plan, token + 1))) continue;
      if (next < start[token]) next = unusualFrom(start[token]);
      const isPlain = next >= end[token];
      this.first[token] = isPlain ? end[token] - start[token] : this.of(text.slice(start[token], end[token]));
    }
  }

  private measureEnds(plan: Plan, token: Token): void {
    const block = blockDelimiters(plan, token);
    const text = plan.marks.tree.text.slice(plan.tokens.start[token], plan.tokens.end[token]);
    this.first[token] = this.of(block?.opener ?? text.split("\n", 1)[0]);
    this.last[token] = this.of(block?.closer ?? text.slice(text.lastIndexOf("\n") + 1));
    if (block) this.isIndented[token] = 1;
  }

  get indentsWithTabs(): boolean {
    return this.options.indent === "\t";
  }

  get hasOwnTabWidth(): boolean {
    return (this.options.tabWidth ?? DEFAULT_TAB_WIDTH) !== DEFAULT_TAB_WIDTH;
  }

  of(line: string): number {
    const { widthOf, tabWidth = DEFAULT_TAB_WIDTH } = this.options;
    return widthOf(line.includes("\t") ? line.replaceAll("\t", " ".repeat(tabWidth)) : line);
  }

  /** The column after a token that spans lines and starts on a line indented by `level`. */
  after(token: Token, level: number): number {
    return this.isIndented[token] * level * this.perLevel + this.last[token];
  }
}
