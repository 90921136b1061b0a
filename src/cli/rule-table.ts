// What --list-rules prints: each rule once, with its comment, under a heading that says where it comes from.
// Scripts read the rules' names from the starts of the lines, so no other line starts with a small letter.
import { basename, dirname } from "node:path";
import { widthOf } from "../../src-common/text-width.js";
import type { MatchCount, RuleInfo } from "../core/engine/index.js";
import { shippedPath } from "../core/format/assets.js";
import { isInside } from "../files/paths.js";
import { printable, shortPath } from "./printable.js";

/** A longer name pushes only its own comment to the right. */
const MAX_NAME_WIDTH = 32;
const OWN_HEADING = "Yours:";
const OFF_NOTES = { disabled: "off: disabled", available: "off: turn it on with --enable" };

/** All the patterns of one rule. The place and the comment are those of the first. */
interface Row extends RuleInfo {
  count: MatchCount | undefined;
}

/** `counts` are by index in `patterns`. Comments are wrapped at `lineWidth`. */
export function ruleTable(patterns: readonly RuleInfo[], lineWidth: number, counts?: readonly MatchCount[]): string {
  const rows = rowsOf(patterns, counts);
  const nameWidth = Math.min(MAX_NAME_WIDTH, Math.max(0, ...rows.map((row) => widthOf(nameOf(row)))));
  const sections = new Map<string, string>();
  for (const row of rows) {
    const count = counts ? `${String(row.count?.matches ?? "-").padStart(7)}  ` : "";
    const name = nameOf(row) + " ".repeat(Math.max(0, nameWidth - widthOf(nameOf(row))));
    const note = row.state === "on" ? leafNote(row.count) : OFF_NOTES[row.state];
    const heading = headingOf(row.file);
    const place = heading === OWN_HEADING ? `${shortPath(row.file)}, line ${row.line}${row.comment && ":"}` : "";
    const words = printable(`${note ? `(${note})` : ""} ${place} ${row.comment}`);
    sections.set(heading, (sections.get(heading) ?? "") + wrapped(`${count}${name}  `, words, lineWidth));
  }
  const header = counts ? "MATCHES  RULE\n" : "";
  return header + [...sections].map(([heading, lines]) => `${heading}\n${lines}`).join("\n");
}

function rowsOf(patterns: readonly RuleInfo[], counts: readonly MatchCount[] | undefined): Row[] {
  const rows = new Map<string | number, Row>();
  patterns.forEach((pattern, index) => {
    const count = pattern.state === "on" ? counts?.[index] : undefined;
    const row = rows.get(pattern.name ?? index);
    if (row === undefined) return void rows.set(pattern.name ?? index, { ...pattern, count: count && { ...count } });
    row.comment ||= pattern.comment;
    if (row.count === undefined || count === undefined) return;
    row.count.matches += count.matches;
    row.count.insideLeaf += count.insideLeaf;
  });
  return [...rows.values()];
}

function nameOf({ name }: Row): string {
  return printable(name ?? "(unnamed)");
}

/** An edition's layer has the same name and folder as the query that it goes over, and so shares its heading. */
function headingOf(file: string): string {
  if (!isInside(shippedPath("queries"), file)) return OWN_HEADING;
  return basename(dirname(file)) === "rules" ? "Ready-made:" : `Built in, ${basename(file)}:`;
}

/** The later lines stand under the first word. */
function wrapped(start: string, words: string, lineWidth: number): string {
  const lines = [start];
  let isEmpty = true;
  // A piece of code in backticks is kept on one line.
  for (const [word] of words.matchAll(/(?:`[^`]*`|\S)+/g)) {
    const line = lines[lines.length - 1];
    if (isEmpty || widthOf(line) + 1 + widthOf(word) <= lineWidth)
      lines[lines.length - 1] += isEmpty ? word : ` ${word}`;
    else lines.push(" ".repeat(widthOf(start)) + word);
    isEmpty = false;
  }
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

function leafNote(count: MatchCount | undefined): string | undefined {
  if (count === undefined || count.insideLeaf === 0) return undefined;
  const which = count.insideLeaf === count.matches ? "no effect" : `${count.insideLeaf} with no effect`;
  return `${which}: inside a leaf, such as a string`;
}
