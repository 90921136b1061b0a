import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from "diff";
import { palette } from "../../../src-common/colour.js";
import { decode, type DecodedText } from "../../core/text/decode.js";
import { isInside } from "../../files/paths.js";
import { changedLines, splitLines } from "../../core/ranges/changes.js";
import type { Change } from "../format-task.js";
import { portableRealPath, printableLines } from "../printable.js";

const CONTEXT_LINES = 3;

/** The two sides of a change as text. Each keeps its byte order mark, whose removal can be part of the change. */
export function textsOf({ original, formatted }: Change): [before: string, after: string] {
  const textOf = ({ text, encoding }: DecodedText): string => (encoding === "utf-8" ? text : `\ufeff${text}`);
  return [textOf(decode(original)), textOf(decode(formatted))];
}

export function patchText(path: string, change: Change): string {
  return unifiedDiff(path, ...textsOf(change));
}

/** For `git apply`, which needs the old lines as they are on disk, also in UTF-16. */
export function patchBytes(path: string, change: Change): Buffer {
  if (change.encoding.startsWith("utf-8")) return Buffer.from(patchText(path, change));
  const [before, after] = [change.original, change.formatted].map((bytes) => Buffer.from(bytes).toString("latin1"));
  return Buffer.from(unifiedDiff(path, before, after), "latin1");
}

export function patchForTerminal(path: string, change: Change, coloured: boolean): string {
  const { bold, cyan, green, red } = palette(coloured);
  const colours: Record<string, (line: string) => string> = { "@": cyan, "+": green, "-": red };
  return printableLines(patchText(path, change))
    .split("\n")
    .map((line, index) => (index < 2 ? bold(line) : (colours[line[0]]?.(line) ?? line)))
    .join("\n");
}

function unifiedDiff(path: string, before: string, after: string): string {
  // Git patches neither a symbolic link nor anything beyond one.
  const name = portableRealPath(path);
  const names = { oldFileName: `a/${name}`, newFileName: `b/${name}`, oldHeader: undefined, newHeader: undefined };
  const patch = formatPatch({ ...names, hunks: hunksOf(before, after) }, FILE_HEADERS_ONLY);
  // A tab tells patch(1) where a name with spaces ends.
  return name.includes(" ") ? patch.replace(/^(.*)\n(.*)\n/, "$1\t\n$2\t\n") : patch;
}

/** Whether `path` is in the working folder, but links to a place for which git would reject a whole patch. */
export function leadsOutOfPatch(path: string): boolean {
  const name = portableRealPath(path);
  return isInside(".", path) && (!isInside(".", name) || name.split("/").includes(".git"));
}

/** Built from changedLines, since a general diff takes quadratic time when most lines change. */
function hunksOf(before: string, after: string): StructuredPatchHunk[] {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const changes = changedLines(before, after);
  const hunks: StructuredPatchHunk[] = [];
  let shownUpTo = -1;
  for (const [index, { oldStart, oldEnd, newStart, newEnd }] of changes.entries()) {
    if (shownUpTo < oldStart - CONTEXT_LINES || hunks.length === 0) {
      shownUpTo = Math.max(0, oldStart - CONTEXT_LINES);
      const start = shownUpTo + 1;
      hunks.push({ oldStart: start, oldLines: 0, newStart: start + newStart - oldStart, newLines: 0, lines: [] });
    }
    const hunk = hunks[hunks.length - 1];
    addLines(hunk, " ", oldLines.slice(shownUpTo, oldStart));
    addLines(hunk, "-", oldLines.slice(oldStart, oldEnd));
    addLines(hunk, "+", newLines.slice(newStart, newEnd));
    shownUpTo = Math.min(oldEnd + CONTEXT_LINES, changes[index + 1]?.oldStart ?? oldLines.length);
    addLines(hunk, " ", oldLines.slice(oldEnd, shownUpTo));
  }
  return hunks;
}

function addLines(hunk: StructuredPatchHunk, mark: " " | "-" | "+", lines: readonly string[]): void {
  if (mark !== "+") hunk.oldLines += lines.length;
  if (mark !== "-") hunk.newLines += lines.length;
  for (const line of lines) {
    if (line.endsWith("\n")) hunk.lines.push(mark + line.slice(0, -1));
    else hunk.lines.push(mark + line, "\\ No newline at end of file");
  }
}
