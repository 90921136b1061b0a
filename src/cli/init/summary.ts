// What --init tells the team once it has chosen, so that they can decide before they format.
import { counted, printable, shortPath } from "../printable.js";
import type { Choice } from "./choose.js";
import type { Example, Remaining } from "./remaining.js";
import { lineCount, type Source } from "./sources.js";
import { REFUSED } from "./trials.js";

export interface Findings {
  file: string;
  /** As written to the file. */
  keys: string;
  choice: Choice;
  sources: readonly Source[];
  linesWithDefaults: number;
  generated: { files: number; patterns: readonly string[] };
  remaining: readonly Remaining[];
}

const PATTERNS_SHOWN = 5;
const EXAMPLE_WIDTH = 110;
const EXAMPLE_LINES = 4;

export function summaryOf(findings: Findings): string {
  const { file, keys, choice, remaining } = findings;
  const paragraphs = [
    keys
      ? [
          `Wrote ${shortPath(file)}:`,
          "",
          ...keys
            .trimEnd()
            .split("\n")
            .map((line) => `  ${line}`),
        ]
      : [`Wrote ${shortPath(file)}. It sets nothing, since the defaults fit best.`],
    counts(findings),
    offerToIgnore(findings.generated),
    choice.lines > 0
      ? ["Nothing is formatted yet: `ncl-fmt --diff .` shows every change, and `ncl-fmt .` makes them."]
      : [],
    remaining.length > 0 ? ["The commonest changes:"] : [],
    ...remaining.map(describeKind),
  ];
  const text = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => printable(line)).join("\n"));
  return `${text.join("\n\n")}\n`;
}

function counts({ choice, sources, linesWithDefaults }: Findings): string[] {
  const [lines, refused] = [choice.lines % REFUSED, Math.floor(choice.lines / REFUSED)];
  const all = lineCount(sources);
  const others = choice.others.filter((fit) => fit.lines < REFUSED).map((fit) => `${fit.settings.style} ${fit.lines}`);
  return [
    `In ${counted(sources.length, "file")}, ${counted(lines, "line")} would change with these settings, and ${linesWithDefaults} with the defaults.`,
    ...(lines > 0
      ? [
          `That is ${((100 * lines) / Math.max(all, lines)).toFixed(1)}% of ${counted(all, "line")}.` +
            (others.length > 0 ? ` The other styles at their best: ${others.join(", ")}.` : ""),
        ]
      : []),
    ...(refused > 0 ? [`With the flags that you gave, ${counted(refused, "file")} would be refused.`] : []),
  ];
}

function offerToIgnore({ files, patterns }: Findings["generated"]): string[] {
  if (files === 0) return [];
  const more = patterns.length - PATTERNS_SHOWN;
  return [
    `${counted(files, "file")} marked as generated had no say. To leave such files unformatted, uncomment \`ignore\` in the configuration:`,
    ...patterns.slice(0, PATTERNS_SHOWN).map((pattern) => `  ${pattern}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ];
}

function describeKind({ kind, lines, rule, example }: Remaining): string[] {
  const cause = rule ? `rule ${rule}` : kind.effects.length === 0 ? "in every style" : "no rule keeps what was there";
  return [
    `  ${counted(lines, "line")}: ${kind.words} (${cause})`,
    `    ${example.path}:${example.line}`,
    ...diffOf(example).map((line) => `    ${line}`),
  ];
}

/** As a small diff, without the margin that all its lines share. */
function diffOf({ before, after }: Example): string[] {
  const head = sharedStart(before, after);
  const tail = sharedStart(before.slice(head).reverse(), after.slice(head).reverse());
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const margin = Math.min(...[...before, ...after].flatMap((line) => /^ *(?=\S|\t)/.exec(line)?.[0].length ?? []));
  // A long line is cut so that its first change shows.
  const firstChange = sharedStart([...(removed[0] ?? "")], [...(added[0] ?? "")]);
  const skipped = firstChange - margin > EXAMPLE_WIDTH * 0.8 ? firstChange - EXAMPLE_WIDTH / 2 : 0;
  const show = (sign: string, lines: string[]): string[] =>
    lines.slice(0, EXAMPLE_LINES).map((line) => {
      const rest = [...line].slice(line.length > skipped && skipped > 0 ? skipped : line.trim() ? margin : 0);
      const [start, end] = [skipped > 0 && line.length > skipped ? "…" : "", rest.length > EXAMPLE_WIDTH ? "…" : ""];
      return `${sign} ${visible(start + rest.slice(0, EXAMPLE_WIDTH).join("") + end)}`.trimEnd();
    });
  return [
    ...show(" ", before.slice(0, head)),
    ...show("-", removed),
    ...show("+", added),
    ...show(" ", before.slice(before.length - tail)),
  ];
}

function sharedStart(left: readonly string[], right: readonly string[]): number {
  let count = 0;
  while (count < left.length && left[count] === right[count]) count++;
  return count;
}

/** Shows tabs, and spaces at the end of the line. */
function visible(line: string): string {
  const text = line.replaceAll("\t", "→   ");
  return line.endsWith(" ") ? text.trimEnd().padEnd(text.length, "·") : text;
}
