// The row that measures the evaluator.
import type { Comparison, Goal, Rows } from "../comparison.js";
import { NICKEL, peers } from "../contenders.js";
import { EXPORT_PROGRAM } from "../generate.js";
import { writeFiles } from "../inputs.js";
import { type Contender, NCL_EVAL, timeProcess } from "../measure.js";

const EXPORT_GOAL = { timesAsFast: 2, timesTheMemory: 0.5 };

function exportComparison(work: string, args: string[], cwd: string, goal: Goal = {}): Comparison {
  const contenders: Record<string, Contender> = {
    "ncl-eval": () => timeProcess([...NCL_EVAL, "export", ...args], cwd),
  };
  if ("nickel format" in peers()) contenders["nickel export"] = () => timeProcess([NICKEL, "export", ...args], cwd);
  return { work: `export, ${work}`, contenders, goal };
}

export const ROWS: Rows = {
  *export({ keymaps }) {
    if (keymaps === undefined) {
      yield exportComparison("generated", ["program.ncl"], writeFiles(new Map([["program.ncl", EXPORT_PROGRAM]])));
      return;
    }
    for (const keymap of ["keymap-34key-seniply", "keymap-48key-rgoulter"]) {
      const sources = ["ncl/keymap-codegen.ncl", "ncl/keymap-ncl-to-json.ncl", `tests/ncl/${keymap}/keymap.ncl`];
      yield exportComparison(keymap, ["-I", "ncl", ...sources, "--field", "json_keymap"], keymaps, EXPORT_GOAL);
    }
  },
};
