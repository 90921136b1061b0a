// The rows that measure a commit hook's work, which is mostly start-up, and a very large number of files.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Comparison, Goal, Rows } from "../comparison.js";
import { peers } from "../contenders.js";
import { configuration, repository } from "../generate.js";
import { type Files, formatted, writeFiles } from "../inputs.js";
import { type Contender, NCL_FMT, timeProcess } from "../measure.js";

const EXECUTABLE = fileURLToPath(
  new URL(`../../release/ncl-fmt${process.platform === "win32" ? ".exe" : ""}`, import.meta.url),
);

function smallFiles(count: number): Files {
  return new Map(Array.from({ length: count }, (_, n) => [`file-${n}.ncl`, configuration(4, 10 * n)]));
}

function againstNickel(work: string, command: readonly string[], files: Files, goal: Goal): Comparison {
  // One copy serves both, since the standard style is that of `nickel format`.
  const folder = writeFiles(formatted(files));
  const checking =
    (words: readonly string[]): Contender =>
    () =>
      timeProcess([...words, "--check", ...files.keys()], folder);
  const nickel = peers()["nickel format"];
  const contenders = { "ncl-fmt": checking(command), ...(nickel && { "nickel format": checking(nickel) }) };
  return { work: `--check, ${work}`, contenders, goal };
}

export const ROWS: Rows = {
  *commit() {
    const rows: [string, string[], number, number][] = [
      ["five files of 4 KB, the executable", [EXECUTABLE], 5, 0.9],
      ["one file of 4 KB, the executable", [EXECUTABLE], 1, 1.5],
      ["one file of 4 KB, the package on Node", NCL_FMT, 1, 2],
    ];
    for (const [work, command, count, timesTheTime] of rows) {
      if (!existsSync(command[0])) console.error(`"${work}" is left out: run \`npm run executable\` first.`);
      else yield { ...againstNickel(work, command, smallFiles(count), { timesTheTime }), roundsFactor: 6 };
    }
  },

  *"ten-thousand"() {
    // Each round takes `nickel format` several minutes.
    yield { ...againstNickel("10,000 files", NCL_FMT, repository(10_000), { timesAsFast: 10 }), roundsFactor: 0.2 };
  },
};
