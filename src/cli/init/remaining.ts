// The commonest kinds of change that some settings would make, each with its rule and an example.
import { lineAround, positionAt } from "../../../src-common/excerpt.js";
import { unlessFormatError } from "../../core/errors/index.js";
import { type Formatter, loadFormatter } from "../../core/format/formatter.js";
import { toLineFeeds } from "../../core/format/line-endings.js";
import type { Settings } from "../../core/format/settings.js";
import { type Change, changesBetween, type Kind } from "./change-kinds.js";
import type { Source } from "./sources.js";

export interface Example {
  path: string;
  /** Of the token after the change, counted from 1. */
  line: number;
  /** Whole lines. */
  before: string[];
  after: string[];
}

export interface Remaining {
  kind: Kind;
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
      const tally = kinds.get(change.kind.words) ?? { lines: 0, best: { path, before, after, change }, size: Infinity };
      kinds.set(change.kind.words, tally);
      if (change.end <= (countedUpTo.get(change.kind.words) ?? -1)) continue;
      countedUpTo.set(change.kind.words, lineAround(before, change.end).end);
      tally.lines += 1;
      if (change.isConsequence || tally.size <= SHORT_EXAMPLE) continue;
      const best = { path, before, after, change };
      const size = linesOf(best).flat().join().length;
      if (size < tally.size) Object.assign(tally, { best, size });
    }
  }
  const commonest = [...kinds.values()].sort((a, b) => b.lines - a.lines).slice(0, most);
  const remaining = commonest.map(({ lines, best }) => {
    const [before, after] = linesOf(best);
    const example = { path: best.path, line: positionAt(best.before, best.change.end).line, before, after };
    return { kind: best.change.kind, lines, rule: ruleBehind(best, formatter), example };
  });
  formatter.dispose();
  return remaining;
}

/** The lines that a change touches, in the old text and in the new. */
function linesOf({ before, after, change }: Occurrence): [string[], string[]] {
  const around = (text: string, start: number, end: number): string =>
    text.slice(lineAround(text, start).start, lineAround(text, end).end);
  const [was, is] = [around(before, change.start, change.end), around(after, change.newStart, change.newEnd)];
  if (change.end === before.length) return [[was.replaceAll("\n", "⏎")], [is.replaceAll("\n", "⏎")]];
  if (change.kind.subject !== "padding") return [was.split("\n"), is.split("\n")];
  // Padding is judged by whether it lines anything up, so the neighbouring lines are shown too.
  const neighbours = (text: string, offset: number): string[][] => {
    const { start, end } = lineAround(text, offset);
    return [start - 1, end + 1].map((at) => (at >= 0 && at < text.length ? [around(text, at, at)] : []));
  };
  const [above, below] = neighbours(before, change.start);
  const [newAbove, newBelow] = neighbours(after, change.newStart);
  return [
    [...above, was, ...below],
    [...respaced(above, newAbove), is, ...respaced(below, newBelow)],
  ];
}

/** The new lines, unless more than their spaces has changed, which is another kind of change. */
function respaced(was: string[], is: string[]): string[] {
  return was.join().replace(/\s/g, "") === is.join().replace(/\s/g, "") ? is : was;
}

function ruleBehind({ before, after, change }: Occurrence, formatter: Formatter): string | undefined {
  const ruleAt = (text: string, offset: number): string | undefined => {
    const reasons = formatter.explanation(text, positionAt(text, offset)).reasons.filter(({ isIdle }) => !isIdle);
    // Later layers have the last word, so a ready-made rule is named before the style's.
    const matching = change.kind.effects.map((words) =>
      reasons.findLast(({ name, effect }) => name && words.test(effect)),
    );
    return matching.find((reason) => reason !== undefined)?.name;
  };
  if (change.kind.effects.length === 0) return undefined;
  const removed = /\S/.exec(before.slice(change.start, change.end));
  try {
    const rule = ruleAt(before, removed ? change.start + removed.index : change.end);
    return rule ?? (change.kind.subject === "indent" ? ruleAt(after, firstAtLevel(after, change.newEnd)) : undefined);
  } catch (error) {
    // No token follows a change at the end of the file.
    return unlessFormatError(error);
  }
}

/** The start of the first line of the block that holds the line starting at `offset`. A rule indents it there. */
function firstAtLevel(text: string, offset: number): number {
  const level = offset - lineAround(text, offset).start;
  let first = offset;
  for (const { index, 0: margin } of [...text.slice(0, offset).matchAll(/^[ \t]*(?=\S)/gm)].reverse()) {
    if (margin.length < level) break;
    if (margin.length === level) first = index + level;
  }
  return first;
}
