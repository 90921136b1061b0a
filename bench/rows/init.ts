// The rows that measure --init against --check on the same files.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Comparison, Rows } from "../comparison.js";
import { repository } from "../generate.js";
import { type Files, formatted, writeFiles } from "../inputs.js";
import { type Contender, NCL_FMT, timeProcess } from "../measure.js";
import { respace } from "../respace.js";

const FEW_LINES = 300;

function firstLines(files: Files): Files {
  const taken: Files = new Map();
  let lines = 0;
  for (const [path, text] of files) {
    if (lines >= FEW_LINES) break;
    taken.set(path, text);
    lines += text.split("\n").length;
  }
  return taken;
}

function initComparison(work: string, files: Files): Comparison {
  const folder = writeFiles(files);
  const init: Contender = () => {
    const sample = timeProcess([...NCL_FMT, "--init", "--quiet"], folder);
    rmSync(join(folder, ".ncl-fmtrc"));
    return sample;
  };
  // Only a --check that passes can be timed, so it gets the files formatted. That is the least that it can take.
  const tidy = writeFiles(formatted(files));
  const check: Contender = () => timeProcess([...NCL_FMT, "--check", "--quiet", "."], tidy);
  return { work: `--init, ${work}`, contenders: { "ncl-fmt": init, "--check": check }, goal: { timesTheTime: 40 } };
}

export const ROWS: Rows = {
  /** Respaced code fits no settings, so the search can skip nothing. */
  *init({ repositories }) {
    yield initComparison(`${FEW_LINES} lines, respaced`, respace(firstLines(formatted(repository(30)))));
    for (const { name, files } of repositories) {
      yield initComparison(name, files());
      yield initComparison(`${name}, respaced`, respace(files()));
    }
  },
};
