import type { Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import type { Columns } from "../columns.js";
import type { LineRole } from "./structure.js";
import type { Written } from "./written.js";

/** A text as it stands, with what is needed to measure and place its lines. */
export interface Surroundings {
  plan: Plan;
  columns: Columns;
  roleOf: (line: Token) => LineRole;
  written: Written;
  lineWidth: number;
}
