// Fits the spaces inside the selected lines to the untouched lines around them: a token is padded into a column if
// they have that column, whether the style or their author made it, and is not padded if they have none.
import { widthOf } from "../../../src-common/text-width.js";
import { isNamed } from "../engine/syntax/tree.js";
import type { Edit } from "./edits.js";
import { isPadded } from "./line-breaks.js";
import { spanAt } from "./selection.js";
import { type Line, NO_TOKEN, type Source, type Token } from "./source.js";
import type { Surroundings } from "./surroundings.js";

/** What the untouched lines in a run of like tokens, one above the other, show. */
interface Run {
  /** The columns of its untouched tokens. */
  columns: Set<number>;
  /** Whether any of those is padded. */
  hasPadding: boolean;
  /** Whether it is only the token itself. */
  isAlone: boolean;
}

const isPadding = (gap: string): boolean => gap.length > 1;

/** `indents` gives each line's new indentation. */
export function paddingEdits(surroundings: Surroundings, indents: readonly string[]): Edit[] {
  const { source, model, inModel } = surroundings.comparison;
  const runs = new Runs(surroundings, indents);
  const edits: Edit[] = [];
  for (const line of source.lines) {
    /** How far the edits so far move the rest of the line. */
    let shift = indents[line.index].length - line.indent.length;
    let followsString = false;
    for (let token = line.first + 1; token <= line.last; token++) {
      followsString ||= source.tokens.spansLines[token - 1] === 1;
      if (spanAt(surroundings.spans, source.tokens.start[token]) === undefined) continue;
      if (inModel[token] === NO_TOKEN || source.outline.keepsGapBefore(token)) continue;
      const [own, wanted] = [source.gapBefore(token), model.gapBefore(inModel[token])];
      if (!isPadded(own, wanted)) continue;
      const text = followsString ? wanted : gapFor(token, own, wanted, shift);
      edits.push({ start: source.tokens.end[token - 1], end: source.tokens.start[token], text });
      shift += text.length - own.length;
    }
  }
  return edits;

  function gapFor(token: Token, own: string, wanted: string, shift: number): string {
    const { columns, hasPadding, isAlone } = runs.around(token, isPadding(wanted));
    // With no untouched line to follow, the style's padding counts, unless no like token stands above or below.
    if (columns.size === 0) return isAlone && !isPadding(own) ? " " : wanted;
    const column = runs.columnOf(token);
    const [shared] = columns.size === 1 ? columns : [];
    const gapStart = column - own.length + shift;
    // Unpadded lines that share a column count as aligned only if the style would put the column there too.
    const target = hasPadding || (isPadding(wanted) && shared === gapStart + wanted.length) ? shared : undefined;
    const kept = isPadding(own) && columns.has(column) ? column : undefined;
    const least = wanted.slice(0, 1);
    return least.padEnd((target ?? kept ?? 0) - gapStart);
  }
}

/** Finds the like tokens on the lines above and below a token: the same sign in the same kind of node. */
class Runs {
  readonly #cells = new Map<Line, Map<string, Token>>();
  readonly #keys = new Map<Token, string>();
  readonly #known = new Map<string, Run>();
  readonly #columns = new Map<Source, Map<Token, number>>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly indents: readonly string[],
  ) {}

  /** The tokens that the style aligns with this one or, if it pads none, those on lines with the same indentation. */
  around(token: Token, isAlignedByStyle: boolean): Run {
    const known = this.#known.get(`${token} ${isAlignedByStyle}`);
    if (known) return known;
    const { source } = this.surroundings;
    const run: Run = { columns: new Set(), hasPadding: false, isAlone: true };
    for (const other of ([-1, 1] as const).flatMap((way) => [...this.#likeTokens(token, way, isAlignedByStyle)])) {
      this.#known.set(`${other} ${isAlignedByStyle}`, run);
      run.isAlone = false;
      if (this.surroundings.isSelected(source.lineOf(other))) continue;
      run.columns.add(this.columnOf(other));
      run.hasPadding ||= isPadding(source.gapBefore(other));
    }
    return run;
  }

  columnOf(token: Token, source = this.surroundings.source): number {
    const columns = this.#columns.get(source) ?? new Map<Token, number>();
    this.#columns.set(source, columns);
    if (!columns.has(token)) {
      const { first, last, indent } = source.lineOf(token);
      const { start } = source.tokens;
      for (let each = first, column = indent.length; each <= last; each++) {
        columns.set(each, column);
        if (each < last) column += widthOf(source.text.slice(start[each], start[each + 1]));
      }
    }
    return columns.get(token)!;
  }

  *#likeTokens(token: Token, direction: 1 | -1, isAlignedByStyle: boolean): Generator<Token> {
    const { source, model, inModel } = this.surroundings.comparison;
    const placeOf = (of: Token): number | string => {
      if (!isAlignedByStyle) return this.indents[source.lineOf(of).index];
      return inModel[of] === NO_TOKEN ? -1 : this.columnOf(inModel[of], model);
    };
    let line = source.lineOf(token);
    this.#cellsOf(line);
    for (let next; (next = source.lines[line.index + direction]); line = next) {
      const hasBlankLine = source.tokens.breaks[Math.max(line.first, next.first)] > 1;
      if (hasBlankLine) return;
      if (source.isComment(next.first)) continue;
      const other = this.#cellsOf(next).get(this.#keys.get(token)!);
      if (other === undefined || placeOf(other) !== placeOf(token)) return;
      yield other;
    }
  }

  /** The tokens of a line by a key that like tokens share, such as "the first `=` of a field". */
  #cellsOf(line: Line): Map<string, Token> {
    const known = this.#cells.get(line);
    if (known) return known;
    const { source } = this.surroundings;
    const { tree, tokens } = source;
    const cells = new Map<string, Token>();
    const counts = new Map<string, number>();
    for (let token = line.first + 1; token <= line.last; token++) {
      const [node, around] = [tokens.node[token], source.nodeAround(token - 1, token)];
      const isSign = !isNamed(tree, node) && tree.parent[node] === around;
      const kind = source.isComment(token) ? "comment" : `${tree.type[around]} ${isSign && tree.type[node]}`;
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      this.#keys.set(token, `${kind} ${counts.get(kind)}`);
      cells.set(this.#keys.get(token)!, token);
    }
    this.#cells.set(line, cells);
    return cells;
  }
}
