// Decides from a text's line breaks which groups are broken.
import { GroupFlag } from "../plan/groups.js";
import { type Guard, guardingGroup, NO_GUARD, wantsBroken } from "../plan/guards.js";
import { endOf, type Point, startOf, type Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import type { LineNumbers } from "./line-numbers.js";
import { tablesIn } from "./tables.js";
import type { Round } from "./types.js";

export const enum Mode {
  Flat,
  /** It spans lines in the text as it stands. */
  Broken,
  /** Broken, with several items to a line. */
  Table,
  /** Broken because it does not fit. */
  Wrapped,
  /** Undecided: it is on one line so far, and is Wrapped if it does not fit. */
  FlatIfFits,
  /** Undecided: it spans lines, but its flags may yet make it flat, as by joining its measured part where that fits. */
  JoinedIfFits,
}

export function isBroken(mode: Mode): boolean {
  return mode === Mode.Broken || mode === Mode.Wrapped || mode === Mode.Table;
}

export function isUndecided(mode: Mode): boolean {
  return mode === Mode.FlatIfFits || mode === Mode.JoinedIfFits;
}

/** Whether an atom's condition holds. A group that is not yet decided counts as flat. */
export function holds(guard: Guard, modes: Uint8Array): boolean {
  return guard === NO_GUARD || isBroken(modes[guardingGroup(guard)]) === wantsBroken(guard);
}

/** The Mode of each group. `linesOf` numbers the lines that some line breaks make. */
export function groupModes(plan: Plan, round: Round, linesOf: (breaks: Uint8Array) => LineNumbers): Uint8Array {
  const { breaks, authorsBreaks, crowded, isReflowing } = round;
  const { from, to, rows, anyFlags } = plan.groups;
  const lines = linesOf(breaks).numberAll();
  const authorsLines = anyFlags & GroupFlag.Gathers ? linesOf(authorsBreaks) : lines;
  const modes = modesByLines(plan, lines, authorsLines, crowded ? Mode.FlatIfFits : Mode.Flat);
  for (const [group, starts] of rows) {
    if (modes[group] !== Mode.Broken) continue;
    if (isInRows(from.items[group], starts, to.items[group], breaks, lines)) modes[group] = Mode.Flat;
  }
  if (!isReflowing) for (const table of tablesIn(plan, breaks, lines)) modes[table.group] = Mode.Table;
  return modes;
}

function modesByLines(plan: Plan, lines: LineNumbers, authorsLines: LineNumbers, flat: Mode): Uint8Array {
  const { count } = plan.groups;
  const [from, to, end, flags] = [plan.groups.from, plan.groups.to, plan.groups.end, plan.groups.flags].map(
    (list) => list.items,
  );
  const modes = new Uint8Array(count);
  for (let group = 0; group < count; group++) {
    if (flags[group] & (GroupFlag.AlwaysBroken | GroupFlag.AlwaysFlat)) {
      modes[group] = flags[group] & GroupFlag.AlwaysBroken ? Mode.Broken : flat;
    } else if (flags[group] & GroupFlag.Gathers && !lines.areOnOneLine(to[group], end[group])) {
      const staysAsWritten = [lines, authorsLines].every((numbers) => numbers.areOnOneLine(from[group], to[group]));
      modes[group] = staysAsWritten ? flat : Mode.JoinedIfFits;
    } else if (lines.areOnOneLine(from[group], to[group], (flags[group] & GroupFlag.SkipsBrackets) !== 0)) {
      modes[group] = flat;
    } else {
      modes[group] = flags[group] & (GroupFlag.Joins | GroupFlag.Yields) ? Mode.JoinedIfFits : Mode.Broken;
    }
  }
  return modes;
}

/** Whether each row starts a line, and no other line starts between the two points. */
function isInRows(from: Point, rows: Iterable<Token>, to: Point, breaks: Uint8Array, lines: LineNumbers): boolean {
  let rowStart = from;
  for (const row of rows) {
    if (startOf(row) <= from || startOf(row) > to) continue;
    if (breaks[row] === 0 || !lines.areOnOneLine(rowStart, endOf(row - 1))) return false;
    rowStart = startOf(row);
  }
  return lines.areOnOneLine(rowStart, to);
}
