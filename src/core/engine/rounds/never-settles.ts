// The error for rules that undo each other's work, or repeat their own.
import { placeAt, QueryError } from "../../errors/index.js";
import { requestOf } from "../plan/plan.js";
import { nameAndPlace, type Rule } from "../query/rule.js";
import { Wish } from "../query/wishes.js";
import type { LaidOut } from "./draft.js";

export function neverSettles(layouts: readonly LaidOut[]): QueryError {
  const rules = [...new Set(layouts.flatMap(rulesAtFirstChange))];
  const names = [...new Set(rules.map(nameAndPlace))];
  const cause =
    names.length > 1
      ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)} contradict each other`
      : `${names[0] ?? "some rule"} changes the text again in each pass`;
  const advice =
    "Look for a delimiter that is added when it is already there, or a break that depends on there being none.";
  const last = rules.at(-1);
  const place = last && placeAt(last.source.text, last.entry.start, last.source.file);
  return new QueryError(`the queries never settle: ${cause}.${names.length > 1 ? "" : ` ${advice}`}`, place);
}

function rulesAtFirstChange({ draft, round, layout }: LaidOut): Rule[] {
  const { plan } = draft.layouter;
  const [deletion] = layout.edits?.byToken.values() ?? [];
  const [insertions] = layout.edits?.inserted.values() ?? [];
  const edit = deletion ?? insertions?.[0].atom;
  if (edit !== undefined) return [requestOf(plan, edit).rule];

  const changed = layout.breaks.findIndex((breaks, gap) => breaks !== draft.breaks[gap]);
  const deciding = layout.breaks[changed] > 0 ? Wish.Line | Wish.SoftLine : Wish.Antibreak | Wish.Beside;
  const rules: Rule[] = [];
  draft.layouter.layOut(round, (gap, atom, wishes) => {
    if (gap === changed && wishes & deciding) rules.push(requestOf(plan, atom).rule);
  });
  return rules;
}
