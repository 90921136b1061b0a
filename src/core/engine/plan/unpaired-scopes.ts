// Topiary passes over a scope that is only begun or only ended, and its queries for OCaml rely on that.
import { ScopeAction } from "../query/actions.js";
import { type Request, RequestKind, type Requests } from "../query/requests.js";
import type { Mark, Marks } from "./marks.js";
import { type MarkLists, NO_MARK } from "./sort-marks.js";

/** The marks that begin a scope that is never ended, or end one that was never begun. */
export function unpairedScopeMarks(marks: Marks, { first, next }: MarkLists, requests: Requests): Set<Mark> {
  const open = requests.scopeNames.map((): Mark[] => []);
  const unpaired: Mark[] = [];
  for (const head of first) {
    for (let mark = head; mark !== NO_MARK; mark = next[mark]) {
      const { kind, action, scope }: Request = requests.all[marks.requestId.items[mark]];
      if (kind !== RequestKind.Scope) continue;
      if (action === ScopeAction.Begin) open[scope].push(mark);
      else if (action === ScopeAction.End && open[scope].pop() === undefined) unpaired.push(mark);
    }
  }
  return new Set([...unpaired, ...open.flat()]);
}
