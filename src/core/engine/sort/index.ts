// Sorting. It rewrites a text before the layout reads it, so no other stage knows of it.
import { placeAt, QueryError } from "../../errors/index.js";
import { nameAndPlace } from "../query/rule.js";
import type { Style } from "../query/style.js";
import { findItems } from "./items.js";
import { findRuns, type Run, type Runs } from "./runs.js";

export { sharingTrees } from "./last-tree.js";
export { sortingEdits } from "./reorder.js";
export type { Run, Runs };

/** The runs of a text that are out of order. A text with a syntax error has none. */
export function unsortedRuns(style: Style, text: string): Runs {
  return findRuns(findItems(style, style.grammar.parse(text)));
}

/** Who sorts a run, as a clause for a message that points at the run. */
export function causeOf({ rule }: Run): string {
  return `${nameAndPlace(rule)} sorts the items that start here`;
}

export function neverSorted({ rule }: Run): QueryError {
  const place = placeAt(rule.source.text, rule.entry.start, rule.source.file);
  return new QueryError(`the queries never settle: ${nameAndPlace(rule)} finds another order in each pass`, place);
}
