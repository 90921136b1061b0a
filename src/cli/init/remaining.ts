// The commonest kinds of change that some settings would make, each with its rule and an example.
import { lineAround, positionAt } from "../../../src-common/excerpt.js";
import { FormatError } from "../../core/errors/index.js";
import { type Formatter, loadFormatter } from "../../core/format/formatter.js";
import { toLineFeeds } from "../../core/format/line-endings.js";
import type { Settings } from "../../core/format/settings.js";
import { type Change, changesBetween } from "./change-kinds.js";
import type { Source } from "./sources.js";

export interface Example {
  path: string;
  /** Of the first line, counted from 1. */
  line: number;
  /** Whole lines. */
  before: string[];
  after: string[];
}

export interface Remaining {
  kind: string;
  lines: number;
  /** Absent where no rule asks for the white space that was there. */
  rule: string | undefined;
  example: Example;
}

interface Occurrence {
  path: string;
  before: string;
  after: string;
  change: Change;
}

/** An example of up to this many characters is short enough, and the first such one is taken. */
const SHORT_EXAMPLE = 200;

/** Up to `most` kinds, the commonest first. `sources` are files that the settings change and do not refuse. */
export async function remainingChanges(
  settings: Settings,
  sources: readonly Source[],
  most: number,
): Promise<Remaining[]> {
  const formatter = await loadFormatter({ ...settings, verify: "off" });
  const kinds = new Map<string, { lines: number; best: Occurrence; size: number }>();
  for (const { path, text } of sources) {
    const before = toLineFeeds(text);
    const after = formatter.format(before).text;
    const countedUpTo = new Map<string, number>();
    for (const change of changesBetween(before, after)) {
      const tally = kinds.get(change.kind) ?? { lines: 0, best: { path, before, after, change }, size: Infinity };
      kinds.set(change.kind, tally);
      if (change.end <= (countedUpTo.get(change.kind) ?? -1)) continue;
      countedUpTo.set(change.kind, lineAround(before, change.end).end);
      tally.lines += 1;
      if (change.isConsequence || tally.size <= SHORT_EXAMPLE) continue;
      const best = { path, before, after, change };
      const size = linesOf(best).flat().join().length;
      if (size < tally.size) Object.assign(tally, { best, size });
    }
  }
  const commonest = [...kinds].sort(([, a], [, b]) => b.lines - a.lines).slice(0, most);
  const remaining = commonest.map(([kind, { lines, best }]) => {
    const [before, after] = linesOf(best);
    const example = { path: best.path, line: positionAt(best.before, best.change.start).line, before, after };
    return { kind, lines, rule: ruleBehind(best, formatter), example };
  });
  formatter.dispose();
  return remaining;
}

/** The lines that a change touches, in the old text and in the new. */
function linesOf({ before, after, change }: Occurrence): [string[], string[]] {
  const around = (text: string, start: number, end: number): string[] =>
    text.slice(lineAround(text, start).start, lineAround(text, end).end).split("\n");
  return [around(before, change.start, change.end), around(after, change.newStart, change.newEnd)];
}

function ruleBehind({ before, change }: Occurrence, formatter: Formatter): string | undefined {
  const removesText = /\S/.exec(before.slice(change.start, change.end));
  try {
    const { reasons } = formatter.explanation(
      before,
      positionAt(before, removesText ? change.start + removesText.index : change.end),
    );
    // Later layers have the last word, so a ready-made rule is named before the style's.
    return reasons.findLast(({ name, effect }) => name !== undefined && change.effect.test(effect))?.name;
  } catch (error) {
    // No token follows a change at the end of the file.
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}
