// The row that measures what the newest edition costs.
import type { Rows } from "../comparison.js";
import { flagRows } from "../contenders.js";

const LAYOUTS = { compact: [], "compact, reflowed": ["--reflow"] };

export const ROWS: Rows = {
  *edition(inputs) {
    for (const [title, layout] of Object.entries(LAYOUTS)) {
      const flags = ["--style", "compact", ...layout];
      yield* flagRows(inputs, `edition 2, ${title}`, [...flags, "--edition=2"], [...flags, "--edition=1"], 1.15);
    }
  },
};
