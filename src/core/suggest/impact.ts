// What a suggested query would do to a team's code.
import { type FormatError, unlessFormatError } from "../errors/index.js";
import type { FileSettings } from "../format/file-settings.js";
import { type Formatter, loadFormatter } from "../format/formatter.js";
import { toLineFeeds } from "../format/line-endings.js";
import { type LineChange, lineChanges, splitLines } from "../ranges/changes.js";
import { withQueries } from "../rule-tests/with-queries.js";
import type { Disagreement } from "./search.js";
import { withSuggestion } from "./setup.js";
import type { Workshop } from "./workshop.js";

export interface CodeFile {
  name: string;
  text: string;
  settings: FileSettings;
}

export interface Impact {
  /** The files that could be formatted, and those of them in which the query changes lines. */
  files: number;
  changedFiles: number;
  changedLines: number;
  /** Lines that the settings would change, and that the query leaves as they are. */
  sparedLines: number;
  /** A few of the changes, from as many files as possible. `line` counts from 1. */
  shown: { file: string; line: number; before: string[]; after: string[] }[];
  /** The files that can be formatted only without the query. */
  refused: { file: string; message: string }[];
  /** The files that cannot be formatted even without it. */
  invalid: string[];
}

const MOST_SHOWN = 3;
/** Candidates are compared on this many characters of the code. */
const SAMPLE_LENGTH = 200_000;

const sizeOf = (change: LineChange): number =>
  Math.max(change.oldEnd - change.oldStart, change.newEnd - change.newStart);
const total = (changes: readonly LineChange[]): number => changes.reduce((sum, change) => sum + sizeOf(change), 0);

export function disagreementWith(shop: Workshop, code: readonly CodeFile[]): Disagreement {
  let room = SAMPLE_LENGTH;
  const texts = code.map(({ text }) => toLineFeeds(text)).sort((a, b) => a.length - b.length);
  const sample = texts.filter((text, index) => (room -= text.length) >= 0 || index === 0);
  return (draft) =>
    sample.reduce((lines, text) => {
      const output = shop.format(draft, text)?.output;
      return lines + (output === undefined ? splitLines(text).length : total(lineChanges(text, output)));
    }, 0);
}

export async function impactOf(queryText: string, code: readonly CodeFile[]): Promise<Impact> {
  const impact: Impact = {
    files: 0,
    changedFiles: 0,
    changedLines: 0,
    sparedLines: 0,
    shown: [],
    refused: [],
    invalid: [],
  };
  const further: Impact["shown"] = [];
  for (const settings of new Set(code.map((file) => file.settings))) {
    const suggested = withSuggestion(settings, queryText);
    const plain = await loadFormatter(settings);
    const ruled = await withQueries([suggested.query], () => loadFormatter(suggested.settings));
    for (const file of code.filter((each) => each.settings === settings)) {
      const [first, ...others] = addFile(impact, file, plain, ruled);
      if (first && impact.shown.length < MOST_SHOWN) impact.shown.push(first);
      if (further.length < MOST_SHOWN) further.push(...others);
    }
    plain.dispose();
    ruled.dispose();
  }
  const shown = [...impact.shown, ...further].slice(0, MOST_SHOWN);
  return { ...impact, shown: shown.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line) };
}

/** Counts one file, and returns its first changes. */
function addFile(impact: Impact, { name, text }: CodeFile, plain: Formatter, ruled: Formatter): Impact["shown"] {
  let without: string | undefined;
  let output: string;
  try {
    without = plain.format(text, name).text;
    impact.files += 1;
    output = ruled.format(text, name).text;
  } catch (error) {
    unlessFormatError(error);
    if (without === undefined) impact.invalid.push(name);
    else impact.refused.push({ file: name, message: (error as FormatError).message });
    return [];
  }
  if (output === without) return [];
  // A line that is not yet formatted changes with or without the query. It counts only if the query has a part in that.
  const ofQuery = new Set(lineChanges(without, output).flatMap(newLinesOf));
  const all = lineChanges(text, output);
  const changes = all.filter((change) => newLinesOf(change).some((line) => ofQuery.has(line)));
  impact.changedLines += total(changes);
  impact.changedFiles += Number(changes.length > 0);
  const stillChanged = new Set(all.flatMap(oldLinesOf));
  impact.sparedLines += lineChanges(text, without)
    .flatMap(oldLinesOf)
    .filter((line) => !stillChanged.has(line)).length;
  const [before, after] = [text, output].map((each) => each.split(/\r?\n/));
  return changes.slice(0, MOST_SHOWN).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    file: name,
    line: oldStart + 1,
    before: before.slice(oldStart, oldEnd),
    after: after.slice(newStart, newEnd),
  }));
}

/** An empty run stands between two lines. */
function linesFrom(start: number, end: number): number[] {
  return start === end ? [start - 0.5] : Array.from({ length: end - start }, (_, index) => start + index);
}

const oldLinesOf = ({ oldStart, oldEnd }: LineChange): number[] => linesFrom(oldStart, oldEnd);
const newLinesOf = ({ newStart, newEnd }: LineChange): number[] => linesFrom(newStart, newEnd);
