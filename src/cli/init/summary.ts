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
  const cause = rule ? `rule ${rule}` : "no rule keeps what was there";
  return [
    `  ${counted(lines, "line")}: ${kind} (${cause})`,
    `    ${example.path}:${example.line}`,
    ...diffOf(example).map((line) => `    ${line}`),
  ];
}

/** As a small diff, without the margin that all its lines share. Tabs and spaces at a line's end are made visible. */
function diffOf({ before, after }: Example): string[] {
  const margins = [...before, ...after].flatMap((line) => /^ *(?=\S|\t)/.exec(line)?.[0].length ?? []);
  const margin = Math.min(...margins);
  const show = (sign: string, lines: string[]): string[] =>
    lines.slice(0, EXAMPLE_LINES).map((line) => {
      const cut = line.trim() === "" ? line : line.slice(margin);
      const characters = [...cut.replace(/ +$/, (spaces) => "·".repeat(spaces.length)).replaceAll("\t", "→   ")];
      return `${sign} ${characters.slice(0, EXAMPLE_WIDTH).join("")}${characters.length > EXAMPLE_WIDTH ? "…" : ""}`.trimEnd();
    });
  let [head, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [
    ...show(" ", before.slice(0, head)),
    ...show("-", before.slice(head, before.length - tail)),
    ...show("+", after.slice(head, after.length - tail)),
    ...show(" ", before.slice(before.length - tail)),
  ];
}
