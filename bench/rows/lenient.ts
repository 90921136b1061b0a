// The row that measures the lenient style against the standard one.
import type { Rows } from "../comparison.js";
import { flagRows } from "../contenders.js";

export const ROWS: Rows = {
  lenient: (inputs) => flagRows(inputs, "the lenient style", ["--style", "lenient"], [], 1.3),
};
