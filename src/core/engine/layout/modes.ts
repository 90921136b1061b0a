// Measures each group in a text's line breaks, as its fit policy says. The fitter decides those that depend on a column.
import { GroupFlag } from "../plan/groups.js";
import { type Guard, guardingGroup, NO_GUARD, wantsBroken } from "../plan/guards.js";
import { endOf, type Point, startOf, type Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { Fit } from "../query/fit-policy.js";
import { isBroken, Mode } from "../query/wishes.js";
import { huggedTokens } from "./break-places.js";
import type { LineNumbers } from "./line-numbers.js";
import { tablesIn } from "./tables.js";
import type { Round } from "./types.js";

/** Whether an atom's condition holds. A group that is not yet decided counts as flat. */
export function holds(guard: Guard, modes: Uint8Array): boolean {
  return guard === NO_GUARD || isBroken(modes[guardingGroup(guard)]) === wantsBroken(guard);
}

/** The Mode of each group. `linesOf` numbers the lines that some line breaks make. */
export function groupModes(plan: Plan, round: Round, linesOf: (breaks: Uint8Array) => LineNumbers): Uint8Array {
  const { breaks, authorsBreaks, crowded, isReflowing } = round;
  const { from, to, end, rows, anyPolicy } = plan.groups;
  const lines = linesOf(breaks).numberAll();
  const authorsLines = anyPolicy & (Fit.Gather | Fit.Hug) ? linesOf(authorsBreaks) : lines;
  const flat = crowded ? Mode.FlatIfFits : Mode.Flat;
  const modes = modesByLines(plan, lines, authorsLines, flat);
  // A group whose hugged node spans lines stays flat if its author wrote it so. Otherwise the fitter tries to hug again.
  for (const group of plan.groups.hugged.keys()) {
    const hugged = huggedTokens(plan, group);
    if (hugged === undefined || lines.areOnOneLine(startOf(hugged[0]), endOf(hugged[1]))) continue;
    const isHugging = (numbers: LineNumbers): boolean =>
      numbers.areOnOneLine(from.items[group], startOf(hugged[0])) &&
      numbers.areOnOneLine(endOf(hugged[1]), end.items[group]);
    const staysAsWritten = crowded?.[hugged[1]] !== 1 && isHugging(lines) && isHugging(authorsLines);
    modes[group] = staysAsWritten ? flat : Mode.HuggedIfFits;
  }
  for (const [group, starts] of rows) {
    if (modes[group] !== Mode.Broken) continue;
    if (isInRows(from.items[group], starts, to.items[group], breaks, lines)) modes[group] = Mode.Flat;
  }
  if (!isReflowing) for (const table of tablesIn(plan, breaks, lines)) modes[table.group] = Mode.Table;
  return modes;
}

function modesByLines(plan: Plan, lines: LineNumbers, authorsLines: LineNumbers, flat: Mode): Uint8Array {
  const { groups } = plan;
  const { count } = groups;
  const [from, to, end, flags, policies] = [groups.from, groups.to, groups.end, groups.flags, groups.policy].map(
    (list) => list.items,
  );
  const modes = new Uint8Array(count);
  for (let group = 0; group < count; group++) {
    const policy: Fit = policies[group];
    if (flags[group] & (GroupFlag.AlwaysBroken | GroupFlag.AlwaysFlat)) {
      modes[group] = flags[group] & GroupFlag.AlwaysBroken ? Mode.Broken : flat;
    } else if ((policy & (Fit.Gather | Fit.NoHang)) === Fit.Gather && !lines.areOnOneLine(to[group], end[group])) {
      const staysAsWritten = [lines, authorsLines].every((numbers) => numbers.areOnOneLine(from[group], to[group]));
      modes[group] = staysAsWritten ? flat : Mode.JoinedIfFits;
    } else if (lines.areOnOneLine(from[group], to[group], (policy & Fit.OutsideBrackets) !== 0)) {
      modes[group] = flat;
    } else {
      modes[group] = policy & (Fit.Join | Fit.Yield) ? Mode.JoinedIfFits : Mode.Broken;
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
