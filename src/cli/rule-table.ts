// What --list-rules prints: a row for each pattern in force, then one for each rule that is off.
import type { MatchCount, RuleInfo } from "../core/engine/index.js";
import { printable, shortPath } from "./printable.js";

const OFF_NOTES = { disabled: "off: disabled", available: "off: turn it on with --enable" };

export function ruleTable(rules: readonly RuleInfo[], counts?: readonly MatchCount[]): string {
  const rows = [{ count: "MATCHES", name: "RULE", place: "DEFINED AT" }];
  rules.forEach(({ name, file, line, state }, index) => {
    if (state !== "on" && rules.findIndex((rule) => rule.name === name) < index) return;
    const count = state === "on" ? counts?.[index] : undefined;
    const note = state === "on" ? leafNote(count) : OFF_NOTES[state];
    rows.push({
      count: String(count?.matches ?? "-"),
      name: printable(name ?? "(unnamed)"),
      place: `${printable(shortPath(file))}, line ${line}${note ? ` (${note})` : ""}`,
    });
  });
  const width = Math.max(...rows.map((row) => row.name.length));
  return rows
    .map(({ count, name, place }) => `${counts ? `${count.padStart(7)}  ` : ""}${name.padEnd(width)}  ${place}\n`)
    .join("");
}

function leafNote(count: MatchCount | undefined): string | undefined {
  if (count === undefined || count.insideLeaf === 0) return undefined;
  const which = count.insideLeaf === count.matches ? "no effect" : `${count.insideLeaf} with no effect`;
  return `${which}: inside a leaf, such as a string`;
}
