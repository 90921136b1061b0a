// Pads tokens so that they stand in a column. A run is the marked tokens that belong in one column: those of sibling
// rows that follow each other, or for a rule that marks no rows, those of lines that follow each other.
import type { Token } from "../plan/places.js";
import { isGapKept, nodeOf, type Plan, requestOf } from "../plan/plan.js";
import { lastTokenOf } from "../plan/tokens.js";
import { Action } from "../query/actions.js";
import type { Rule } from "../query/rule.js";
import type { NodeId } from "../syntax/tree.js";
import type { Columns } from "./columns.js";
import { type Layout, MAX_SPACES, type Touch } from "./types.js";

type Run = Token[];

export function align(plan: Plan, layout: Layout, columns: Columns, lineWidth: number): Layout {
  if (plan.atoms.isUsed[Action.Align] === 0) return layout;
  const lines = new Lines(plan, layout, columns);
  const runs = touchesByRule(plan, layout).flatMap((touches) => runsOf(plan, layout, lines, touches));

  // Padding moves the rest of its line, so the runs to the left go first.
  const runOf = new Map(runs.flatMap((run) => run.map((token) => [token, run] as const)));
  const started = new Set<Run>();
  const pad = (run: Run | undefined): void => {
    if (run === undefined || started.has(run)) return;
    started.add(run);
    for (const token of run) for (let left = lines.firstToken(token); left < token; left++) pad(runOf.get(left));
    for (const part of partsThatFit(run, lines, lineWidth)) {
      const column = part.reduce((most, token) => Math.max(most, lines.columnOf(token)), 0);
      for (const token of part) lines.pad(token, column - lines.columnOf(token));
    }
  };
  runs.forEach(pad);
  return { ...layout, spaces: lines.spaces };
}

/** Patterns that share a name share their columns. */
function touchesByRule(plan: Plan, { touches }: Layout): Touch[][] {
  const byRule = new Map<string | Rule, Touch[]>();
  for (const touch of touches) {
    const action: Action = plan.atoms.action[touch.atom];
    if (action !== Action.Align && action !== Action.AlignRow) continue;
    const { rule } = requestOf(plan, touch.atom);
    const key = rule.name ?? rule;
    if (!byRule.get(key)?.push(touch)) byRule.set(key, [touch]);
  }
  return [...byRule.values()];
}

function runsOf(plan: Plan, layout: Layout, lines: Lines, touches: Touch[]): Run[] {
  const isRow = ({ atom }: Touch): boolean => plan.atoms.action[atom] === Action.AlignRow;
  const canPad = (token: Token): boolean => token > lines.firstToken(token) && !isGapKept(plan, token);
  const runs: Run[] = [];
  if (!touches.some(isRow)) {
    let lastLine = -Infinity;
    for (const { gap: token } of touches) {
      if (!canPad(token) || lines.numberOf(token) === lastLine) continue;
      if (lines.numberOf(token) > lastLine + 1) runs.push([]);
      runs[runs.length - 1].push(token);
      lastLine = lines.numberOf(token);
    }
    return runs;
  }

  const { tree } = plan.marks;
  const openRuns = new Map<NodeId, { run: Run; last: Token }>();
  /** The rows that the current token is in, outermost first. One that takes no part in a run has none. */
  const rows: { run: Run | undefined; last: Token }[] = [];
  for (const touch of touches) {
    const first = touch.gap;
    while (rows.length > 0 && rows[rows.length - 1].last < first) rows.pop();
    if (!isRow(touch)) {
      const row = rows.at(-1);
      if (row?.run === undefined || !canPad(first)) continue;
      row.run.push(first);
      row.run = undefined;
      continue;
    }
    const node = nodeOf(plan, touch.atom);
    const last = lastTokenOf(plan.tokens, tree, node);
    const above = openRuns.get(tree.parent[node]);
    const isWholeLine = first === lines.firstToken(first) && lines.isOneLine(first, last);
    if (!isWholeLine) {
      openRuns.delete(tree.parent[node]);
      rows.push({ run: undefined, last });
      continue;
    }
    const follows =
      above !== undefined && layout.breaks.subarray(above.last + 1, first + 1).every((count) => count < 2);
    const run = follows ? above.run : runs[runs.push([]) - 1];
    openRuns.set(tree.parent[node], { run, last });
    rows.push({ run, last });
  }
  return runs;
}

/** A run is cut before the line that would push one of its lines past the width. */
function partsThatFit(run: Run, lines: Lines, lineWidth: number): Run[] {
  const parts: Run[] = [];
  let [column, rest] = [Infinity, 0];
  for (const token of run) {
    const ownRest = lines.columnsFrom(token, lineWidth);
    [column, rest] = [Math.max(column, lines.columnOf(token)), Math.max(rest, ownRest)];
    if (parts.length === 0 || column + rest > lineWidth) {
      parts.push([]);
      [column, rest] = [lines.columnOf(token), ownRest];
    }
    parts[parts.length - 1].push(token);
  }
  return parts;
}

/** The lines of a layout, measured on demand. */
class Lines {
  readonly spaces: Uint16Array;
  /** By Token: the number of the line that it starts on, and the first token that starts there. */
  private readonly numbers: Int32Array;
  private readonly firsts: Int32Array;

  constructor(
    private readonly plan: Plan,
    private readonly layout: Layout,
    private readonly columns: Columns,
  ) {
    const { count, spansLines } = plan.tokens;
    this.spaces = layout.spaces.slice();
    this.numbers = new Int32Array(count);
    this.firsts = new Int32Array(count);
    for (let token = 1; token < count; token++) {
      // A token that spans lines parts the lines around it, as a blank line does.
      const step = layout.breaks[token] + 2 * spansLines[token - 1];
      this.numbers[token] = this.numbers[token - 1] + step;
      this.firsts[token] = step > 0 ? token : this.firsts[token - 1];
    }
  }

  numberOf(token: Token): number {
    return this.numbers[token];
  }

  firstToken(token: Token): Token {
    return this.firsts[token];
  }

  isOneLine(first: Token, last: Token): boolean {
    return this.numbers[first] === this.numbers[last] && this.plan.tokens.spansLines[last] === 0;
  }

  columnOf(token: Token): number {
    const first = this.firsts[token];
    let column = this.lineStart(first) + this.gapColumns(first);
    for (let left = first; left < token; left++) column += this.columns.first[left] + this.gapColumns(left + 1);
    return column;
  }

  /** From the token to the end of its line. A comment there counts, unless it is past the width already. */
  columnsFrom(token: Token, lineWidth: number): number {
    const { tokens, marks } = this.plan;
    let last = token;
    let rest = 0;
    while (this.firsts[last + 1] === this.firsts[token]) rest += this.columns.first[last] + this.gapColumns(++last);
    if (this.columns.first[last] > 0) return rest + this.columns.first[last];
    const withComment = rest + this.columns.of(marks.tree.text.slice(tokens.start[last], tokens.end[last]).trimEnd());
    return this.columnOf(token) + withComment <= lineWidth ? withComment : Math.max(rest - this.gapColumns(last), 0);
  }

  pad(token: Token, spaces: number): void {
    this.spaces[token] = Math.min(this.spaces[token] + spaces, MAX_SPACES);
  }

  private lineStart(first: Token): number {
    const { breaks, levels } = this.layout;
    if (first === 0 || breaks[first] > 0) return levels[first] * this.columns.perLevel;
    let opening = this.firsts[first - 1];
    while (opening > 0 && breaks[opening] === 0) opening = this.firsts[opening - 1];
    return this.columns.after(first - 1, levels[opening]);
  }

  private gapColumns(token: Token): number {
    if (!isGapKept(this.plan, token)) return this.spaces[token];
    const { tokens, marks } = this.plan;
    const blanks = marks.tree.text.slice(tokens.end[token - 1], tokens.start[token]);
    return this.columns.of(blanks.slice(blanks.lastIndexOf("\n") + 1));
  }
}
