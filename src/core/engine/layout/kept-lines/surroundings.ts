import type { Token } from "../../plan/places.js";
import type { Plan } from "../../plan/plan.js";
import type { Columns } from "../columns.js";
import type { Choices } from "./choices.js";
import type { LineRole } from "./structure.js";
import type { Written } from "./written.js";

/** A text as it stands, and what was read off it. */
export interface Surroundings {
  plan: Plan;
  columns: Columns;
  roleOf: (line: Token) => LineRole;
  written: Written;
  choices: Choices;
  lineWidth: number;
}
