// The indents and widths that are worth trying, read off the text.
import { widthOf } from "../../../src-common/text-width.js";
import { MAX_INDENT } from "../../core/format/settings.js";
import type { Choice } from "./choice.js";

const CUSTOMARY_WIDTHS = [80, 100, 120];
const WIDTHS = { least: 20, most: 200 };
/** How many columns on each side of a width are compared. */
const WINDOW = 4;

function mostCommon<Value>(values: Value[], count: number): Value[] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, count);
}

/** The commonest steps by which a line is indented further than the one before. */
export function likelyIndents(lines: readonly string[]): Choice["indent"][] {
  const margins = lines.flatMap((line) => /^[ \t]*(?=\S)/.exec(line) ?? []);
  const steps = margins.flatMap((margin, index): Choice["indent"][] => {
    const step = margin.length - (margins[index - 1] ?? "").length;
    return step <= 0 || step > MAX_INDENT ? [] : [margin.startsWith("\t") ? "tab" : step];
  });
  return mostCommon(steps, 3);
}

/** The customary widths, and those at which the lengths of the lines fall off most steeply. */
export function likelyWidths(lines: readonly string[]): number[] {
  const counts = new Array<number>(WIDTHS.most + WINDOW + 1).fill(0);
  for (const line of lines) if (line.length < counts.length) counts[widthOf(line.replaceAll("\t", "    "))]++;
  const sum = (from: number): number => counts.slice(from, from + WINDOW).reduce((a, b) => a + b);
  const fall = (width: number): number => {
    const [within, beyond] = [sum(width - WINDOW + 1), sum(width + 1)];
    return (within - beyond) / Math.sqrt(within + beyond + 1) / (beyond + 1) ** 0.25;
  };
  const widths = Array.from({ length: WIDTHS.most - WIDTHS.least + 1 }, (_, index) => WIDTHS.least + index);
  const steepest: number[] = [];
  for (const width of widths.sort((a, b) => fall(b) - fall(a))) {
    if (steepest.length < 2 && steepest.every((other) => Math.abs(other - width) > WINDOW)) steepest.push(width);
  }
  return [...new Set([...CUSTOMARY_WIDTHS, ...steepest])];
}
