// An example as rules can keep it. What no rule decides is put right first, and is no wish.
import { toLineFeeds } from "../format/line-endings.js";
import type { Style } from "../engine/index.js";
import { Sites } from "./sites.js";

/** With LF, without blanks at the ends of lines and of the text, and without a margin that all its lines share. */
export function tidied(style: Style, example: string): string {
  const text = toLineFeeds(example);
  const margin = /^[ \t]*(?=\S)/m.exec(text)?.[0] ?? "";
  const lines = text.split("\n");
  const isShared = lines.every((line) => line.startsWith(margin) || line.trim() === "");
  const moved = isShared ? lines.map((line) => line.slice(margin.length)).join("\n") : text;
  return withGaps(new Sites(style, moved), (gap) => gap.replace(/[ \t]+(?=\n)/g, ""));
}

export function withoutBlankLines(sites: Sites): string {
  return withGaps(sites, (gap) => gap.replace(/\n+/, "\n"));
}

function withGaps({ text, tokens }: Sites, change: (gap: string) => string): string {
  let result = "";
  for (let token = 0; token < tokens.count; token++) {
    const gap = token === 0 ? "" : text.slice(tokens.end[token - 1], tokens.start[token]);
    result += change(gap) + text.slice(tokens.start[token], tokens.end[token]);
  }
  return result && `${result}\n`;
}

/** The offset in the example as it was written of what stands at `offset` in the tidied text. */
export function offsetAsWritten(example: string, tidy: string, offset: number): number {
  const passed = tidy.slice(0, offset).replace(/\s/g, "").length;
  return [...example.matchAll(/\S/g)].at(passed)?.index ?? example.trimEnd().length;
}
