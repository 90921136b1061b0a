// Errors for rules that no layout can carry out.
import type { QueryError } from "../../errors/index.js";
import type { Atom } from "../plan/atoms.js";
import { offsetOfGap, type Plan, requestOf } from "../plan/plan.js";
import { ruleFault } from "../plan/scopes.js";
import { LEVELS } from "../query/action-table.js";
import { Action } from "../query/actions.js";
import type { Rule } from "../query/rule.js";
import { queryError } from "../query/syntax.js";
import { holds } from "./modes.js";

/**
 * The error for atoms before `past` that start, or end, more indents than they should: `action` says which. Of the rules
 * whose indents do not balance it blames the last, since a later layer is the likelier to be at fault.
 */
export function unbalancedIndent(plan: Plan, modes: Uint8Array, past: Atom, action: Action): QueryError {
  const { atoms } = plan;
  const excess = new Map<Rule, { levels: number; first: Atom | undefined }>();
  for (let atom = 0; atom < past; atom++) {
    if (LEVELS[atoms.action[atom]] === 0 || !holds(atoms.guard[atom], modes)) continue;
    const { rule } = requestOf(plan, atom);
    const { levels, first } = excess.get(rule) ?? { levels: 0, first: undefined };
    const isSame = atoms.action[atom] === action;
    excess.set(rule, { levels: levels + (isSame ? 1 : -1), first: first ?? (isSame ? atom : undefined) });
  }
  const culprit = [...excess.values()]
    .flatMap(({ levels, first }) => (levels > 0 && first !== undefined ? [first] : []))
    .reduce((blamed, atom) => (requestOf(plan, atom).id > requestOf(plan, blamed).id ? atom : blamed));
  const what =
    action === Action.IndentStart ? "starts an indent that no rule ends" : "ends an indent that no rule started";
  const gap = atoms.gapStart.findLastIndex((first) => first <= culprit);
  return ruleFault(requestOf(plan, culprit).rule, plan.marks.tree.text, offsetOfGap(plan, gap), what);
}

export function brokenDelimiter(plan: Plan, atom: Atom): QueryError {
  const { source, entry } = requestOf(plan, atom).rule;
  const message =
    "this rule has a line break in its delimiter, which would spoil the indentation. Ask for a blank line with " +
    "@prepend_blank_line or @append_blank_line, and for a line break with a hardline.";
  return queryError(source, entry.start, message);
}
