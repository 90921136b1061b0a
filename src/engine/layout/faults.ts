// Errors for rules that no layout can carry out.
import type { QueryError } from "../../errors/index.js";
import type { Atom } from "../plan/atoms.js";
import { offsetOfGap, type Plan, requestOf } from "../plan/plan.js";
import { ruleFault } from "../plan/scopes.js";
import { Action } from "../query/actions.js";
import type { Rule } from "../query/rule.js";
import { holds } from "./modes.js";

function atomFault(plan: Plan, atom: Atom, what: string): QueryError {
  const gap = plan.atoms.gapStart.findLastIndex((first) => first <= atom);
  return ruleFault(requestOf(plan, atom).rule, plan.marks.tree.text, offsetOfGap(plan, gap), what);
}

/**
 * The atoms before `past` do too much of `action`. Of the rules that do, the last is blamed, since a later layer is the
 * likelier to be at fault.
 */
export function unbalancedIndent(plan: Plan, modes: Uint8Array, past: Atom, action: Action): QueryError {
  const { atoms } = plan;
  const excess = new Map<Rule, { levels: number; first: Atom | undefined }>();
  for (let atom = 0; atom < past; atom++) {
    const isIndent = atoms.action[atom] === Action.IndentStart || atoms.action[atom] === Action.IndentEnd;
    if (!isIndent || !holds(atoms.guard[atom], modes)) continue;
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
  return atomFault(plan, culprit, what);
}

export function brokenDelimiter(plan: Plan, atom: Atom): QueryError {
  const advice = "ask for a blank line with @prepend_blank_line or @append_blank_line, or for a break with a hardline";
  return atomFault(plan, atom, `has a line break in its delimiter, which would spoil the indentation; ${advice}`);
}
