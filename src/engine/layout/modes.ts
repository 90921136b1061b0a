// Decides from a text's line breaks which groups span lines.
import { GroupFlag } from "../plan/groups.js";
import { propertyBit } from "../plan/marks.js";
import type { Plan } from "../plan/plan.js";
import { INSIDE_LEAF } from "../plan/tokens.js";
import { Action } from "../query/captures.js";

export const enum Mode {
  Flat,
  Broken,
  /** On one line so far, and broken if it does not fit the line width. */
  FlatIfFits,
  /** A gathering scope: put on one line if it can be, wherever its line breaks were. */
  JoinedIfFits,
}

/** With `fitsLines`, the line width has its say. */
export function groupModes(plan: Plan, breaks: Uint8Array, fitsLines: boolean): Uint8Array {
  const { count, anyFlags } = plan.groups;
  const [from, to, end, flags] = [plan.groups.from, plan.groups.to, plan.groups.end, plan.groups.flags].map(
    (list) => list.items,
  );
  const lines = lineNumbers(plan, breaks);
  const outerLines = anyFlags & GroupFlag.SkipsBrackets ? outerLineNumbers(plan, breaks) : lines;
  const isOriginal = breaks === plan.tokens.breaks || (anyFlags & GroupFlag.Gathers) === 0;
  const authorsLines = isOriginal ? lines : lineNumbers(plan, plan.tokens.breaks);
  const flat = fitsLines ? Mode.FlatIfFits : Mode.Flat;

  const modes = new Uint8Array(count);
  for (let group = 0; group < count; group++) {
    const measure = flags[group] & GroupFlag.SkipsBrackets ? outerLines : lines;
    const isBroken = measure[from[group]] !== measure[to[group]];
    if (flags[group] & (GroupFlag.AlwaysBroken | GroupFlag.AlwaysFlat)) {
      modes[group] = flags[group] & GroupFlag.AlwaysBroken ? Mode.Broken : flat;
    } else if (flags[group] & GroupFlag.Gathers && lines[to[group]] !== lines[end[group]]) {
      const isAuthorsChoice = !isBroken && !fitsLines && authorsLines[from[group]] === authorsLines[to[group]];
      modes[group] = isAuthorsChoice ? Mode.Flat : Mode.JoinedIfFits;
    } else {
      modes[group] = isBroken ? Mode.Broken : flat;
    }
  }
  return modes;
}

/** A number for each point, which is the same for two points only if they are on one line. */
function lineNumbers({ tokens }: Plan, breaks: Uint8Array): Int32Array {
  const { count, spansLines } = tokens;
  const lines = new Int32Array(2 * count);
  for (let token = 0, line = 0; token < count; token++) {
    lines[2 * token] = line += breaks[token];
    lines[2 * token + 1] = line += spansLines[token];
  }
  return lines;
}

/** The same, but a bracketed node ends on the number that it starts on. */
function outerLineNumbers({ tokens, marks }: Plan, breaks: Uint8Array): Int32Array {
  const { count, spansLines, before } = tokens;
  const { size, after } = marks.tree;
  const bracketed = propertyBit(Action.Bracketed);
  const lines = new Int32Array(2 * count);
  /** For a token that closes bracketed nodes, one more than the token that opens the outermost. */
  const opener = new Int32Array(count);
  for (let node = size - 1; node >= 0; node--) {
    if (marks.properties[node] & bracketed && before[node] !== INSIDE_LEAF && before[after[node]] > before[node]) {
      opener[before[after[node]] - 1] = before[node] + 1;
    }
  }
  for (let token = 0, line = 0; token < count; token++) {
    lines[2 * token] = line += breaks[token];
    line = opener[token] === 0 ? line + spansLines[token] : lines[2 * (opener[token] - 1)];
    lines[2 * token + 1] = line;
  }
  return lines;
}
