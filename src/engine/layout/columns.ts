import type { Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { EXTRA } from "../syntax/tree.js";
import { blockDelimiters } from "./multi-line-string.js";
import type { LayoutOptions } from "./types.js";
import { endsComment } from "./wishes.js";

const TAB_COLUMNS = 4;

/** The widths of a plan's tokens, in terminal columns. */
export class Columns {
  /** Of each token's first line. A comment that ends a line takes none, since no break could make it fit. */
  readonly first: Int32Array;
  readonly perLevel: number;

  constructor(
    private readonly plan: Plan,
    private readonly options: LayoutOptions,
  ) {
    const { count, node, start, end, spansLines } = plan.tokens;
    const { text, flags } = plan.marks.tree;
    const unusual = /[^ -~\n]/g;
    const unusualFrom = (offset: number): number => {
      unusual.lastIndex = offset;
      return unusual.test(text) ? unusual.lastIndex - 1 : text.length;
    };
    this.perLevel = this.of(options.indent);
    this.first = new Int32Array(count);
    for (let token = 0, next = unusualFrom(0); token < count; token++) {
      if (spansLines[token] === 1) {
        const firstLine = text.slice(start[token], Math.min(text.indexOf("\n", start[token]), end[token]));
        this.first[token] = this.of(blockDelimiters(plan, token)?.opener ?? firstLine);
      } else if ((flags[node[token]] & EXTRA) === 0 || !endsComment(plan, token + 1)) {
        if (next < start[token]) next = unusualFrom(start[token]);
        const isPlain = next >= end[token];
        this.first[token] = isPlain ? end[token] - start[token] : this.of(text.slice(start[token], end[token]));
      }
    }
  }

  of(line: string): number {
    return this.options.widthOf(line.replaceAll("\t", " ".repeat(TAB_COLUMNS)));
  }

  /** The column after a token that spans lines and starts on a line indented by `level`. */
  after(token: Token, level: number): number {
    const closer = blockDelimiters(this.plan, token)?.closer;
    if (closer !== undefined) return level * this.perLevel + this.of(closer);
    const text = this.plan.marks.tree.text.slice(this.plan.tokens.start[token], this.plan.tokens.end[token]);
    return this.of(text.slice(text.lastIndexOf("\n") + 1));
  }
}
