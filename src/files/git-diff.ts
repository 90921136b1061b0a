// The lines that differ between a git tree and the working files.
import type { LineRange } from "../core/ranges/lines.js";
import { git } from "./git.js";

/**
 * diff-index and not diff, since no setting of the user's changes what it prints. The marks on the old and new lines
 * are changed so that no line of a file can pass for a header.
 */
const DIFF = [
  ...["diff-index", "--patch", "--unified=0", "--text", "--find-renames", "--ignore-submodules", "--no-prefix"],
  ...["--output-indicator-old=<", "--output-indicator-new=>"],
];

const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Git writes an unusual name as a string of C, with octal bytes, and puts a tab after a name with a space. */
function readName(text: string): string {
  const name = text.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  const bytes = Buffer.from(name.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

/** The added and changed lines of the tracked files that `pathspecs` match, by their names from the folder `top`. */
export function linesAddedSince(top: string, tree: string, pathspecs: readonly string[]): Map<string, LineRange[]> {
  const byName = new Map<string, LineRange[]>();
  let ranges: LineRange[] = [];
  for (const line of git(top, [...DIFF, tree, "--", ...pathspecs]).split("\n")) {
    if (line.startsWith("+++ ")) byName.set(readName(line.slice("+++ ".length)), (ranges = []));
    const [, from, count = "1"] = /^@@ -\S+ \+(\d+)(?:,(\d+))? @@/.exec(line) ?? [];
    if (from !== undefined && count !== "0") ranges.push({ from: Number(from), to: Number(from) + Number(count) - 1 });
  }
  return byName;
}
