// Pads tokens so that they stand in a column. A run is the marked tokens that belong in one column: those of sibling
// rows that follow each other, or for a rule that marks no rows, those of lines that follow each other.
import type { Token } from "../plan/places.js";
import { isGapKept, nodeOf, type Plan, requestOf } from "../plan/plan.js";
import { lastTokenOf } from "../plan/tokens.js";
import { Action } from "../query/actions.js";
import { Alignment } from "../query/align-words.js";
import type { Rule } from "../query/rule.js";
import type { NodeId } from "../syntax/tree.js";
import type { Columns } from "./columns.js";
import { continuationsOf } from "./continuations.js";
import { Lines } from "./measured-lines.js";
import type { Layout, LayoutOptions, Touch } from "./types.js";

type Run = Token[];

interface RuleTouches {
  touches: Touch[];
  alignment: Alignment;
}

/** With `without-outliers`, no token gets more spaces than this. */
const MAX_PADDING = 30;

export function align(plan: Plan, layout: Layout, columns: Columns, options: LayoutOptions): Layout {
  if (plan.atoms.isUsed[Action.Align] === 0) return layout;
  const { indent, lineWidth = Infinity } = options;
  const rules = touchesByRule(plan, layout);
  const padding = rules.filter(({ alignment }) => (alignment & Alignment.Continued) === 0);
  const continuing = rules.flatMap(({ alignment, touches }) => (alignment & Alignment.Continued ? touches : []));
  const continuations = continuationsOf(plan, layout, columns, continuing);
  if (padding.length === 0 && continuations.size === 0) return layout;

  const lines = new Lines(plan, layout, columns);
  const alignmentOf = new Map<Run, Alignment>();
  for (const { touches, alignment } of padding) {
    const inForce = indent.includes("\t") ? alignment : alignment & ~Alignment.SameTabs;
    for (const run of runsOf(plan, layout, lines, touches, continuations)) alignmentOf.set(run, inForce);
  }
  const runs = [...alignmentOf.keys()];

  // Padding moves the rest of its line, so the runs to the left go first.
  const runOf = new Map(runs.flatMap((run) => run.map((token) => [token, run] as const)));
  const started = new Set<Run>();
  const pad = (run: Run | undefined): void => {
    if (run === undefined || started.has(run)) return;
    started.add(run);
    for (const token of run) for (let left = lines.firstToken(token); left < token; left++) pad(runOf.get(left));
    for (const part of partsOf(run, alignmentOf.get(run) as Alignment, lines, lineWidth)) {
      const column = part.reduce((most, token) => Math.max(most, lines.columnOf(token)), 0);
      for (const token of part) lines.pad(token, column - lines.columnOf(token));
    }
  };
  runs.forEach(pad);
  for (const token of continuations) lines.placeUnder(token, token - 1);
  return { ...layout, levels: lines.levels, spaces: lines.spaces };
}

/** Patterns that share a name share their columns. */
function touchesByRule(plan: Plan, { touches }: Layout): RuleTouches[] {
  const byRule = new Map<string | Rule, RuleTouches>();
  for (const touch of touches) {
    const action: Action = plan.atoms.action[touch.atom];
    if (action !== Action.Align && action !== Action.AlignRow) continue;
    const { rule } = requestOf(plan, touch.atom);
    const key = rule.name ?? rule;
    const known = byRule.get(key) ?? { touches: [], alignment: Alignment.Plain };
    known.touches.push(touch);
    known.alignment |= rule.alignment;
    byRule.set(key, known);
  }
  return [...byRule.values()];
}

function runsOf(plan: Plan, layout: Layout, lines: Lines, touches: Touch[], continuations: Set<Token>): Run[] {
  const isRow = ({ atom }: Touch): boolean => plan.atoms.action[atom] === Action.AlignRow;
  const canPad = (token: Token): boolean => token > lines.firstToken(token) && !isGapKept(plan, token);
  const runs: Run[] = [];
  if (!touches.some(isRow)) {
    let lastLine = -Infinity;
    for (const { gap: token } of touches) {
      if (continuations.has(token) && lines.numberOf(token) === lastLine + 1) lastLine += 1;
      if (!canPad(token) || lines.numberOf(token) === lastLine) continue;
      if (lines.numberOf(token) > lastLine + 1) runs.push([]);
      runs[runs.length - 1].push(token);
      lastLine = lines.numberOf(token);
    }
    return runs;
  }

  const { tree } = plan.marks;
  const openRuns = new Map<NodeId, { run: Run; last: Token }>();
  /** The rows that the current token is in, outermost first. A row with nothing to align has no run. */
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

/** A run is cut before a line that would push one of its lines past the width, and where the rule's `#align!` says. */
function partsOf(run: Run, alignment: Alignment, lines: Lines, lineWidth: number): Run[] {
  const maxPadding = alignment & Alignment.WithoutOutliers ? MAX_PADDING : Infinity;
  const parts: Run[] = [];
  let [leftmost, rightmost, rest, level] = [0, 0, 0, 0];
  for (const token of run) {
    const [column, ownRest] = [lines.columnOf(token), lines.columnsFrom(token, lineWidth)];
    [leftmost, rightmost, rest] = [Math.min(leftmost, column), Math.max(rightmost, column), Math.max(rest, ownRest)];
    const changesTabs = alignment & Alignment.SameTabs && lines.levelOf(token) !== level;
    if (parts.length === 0 || rightmost + rest > lineWidth || rightmost - leftmost > maxPadding || changesTabs) {
      parts.push([]);
      [leftmost, rightmost, rest, level] = [column, column, ownRest, lines.levelOf(token)];
    }
    parts[parts.length - 1].push(token);
  }
  return parts;
}
