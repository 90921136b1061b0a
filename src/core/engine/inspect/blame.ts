// Finds which change made an output unacceptable, by bisecting the changes, and which rule made it.
import { FormatError } from "../../errors/index.js";
import { isDeletion } from "../layout/editor.js";
import type { Change } from "../layout/print.js";
import type { Atom } from "../plan/atoms.js";
import { nodeOf, requestOf } from "../plan/plan.js";
import { Action } from "../query/actions.js";
import { nameAndPlace } from "../query/rule.js";
import type { Style } from "../query/style.js";
import { Wish } from "../query/wishes.js";
import type { Printed } from "../rounds/draft.js";
import type { EngineOptions } from "../rounds/drafts.js";
import { lastPrinted } from "../rounds/format.js";
import type { NodeId } from "../syntax/tree.js";
import { changesOf, offsetBefore, stepsLeadingTo } from "./history.js";
import { quote } from "./print-tree.js";

export interface Blame<Fault> {
  /** What is wrong with the text once that change is made. */
  fault: Fault;
  /** In the source. */
  offset: number;
  /** The rule and what it did, as a clause. */
  cause: string;
}

/** Changes that make sense only together, such as those of a pair of brackets. */
interface Unit {
  changes: Change[];
  edit: Atom | undefined;
}

/** `faultIn` judges a text. The result is nothing if it accepts every text on the way. */
export function blame<Fault>(
  style: Style,
  source: string,
  options: EngineOptions,
  faultIn: (text: string) => Fault | undefined,
): Blame<Fault> | undefined {
  const printed: Printed[] = [];
  try {
    lastPrinted(style, source, { ...options, onStep: (step) => printed.push(step) });
  } catch (error) {
    // An output that does not parse ends the work, and is among those printed.
    if (!(error instanceof FormatError)) throw error;
  }
  for (const step of printed) {
    const fault = faultIn(step.output);
    if (fault === undefined) continue;
    const units = unitsOf(step, changesOf(step, options.indent));
    const culprit = bisect(step, units, fault, faultIn);
    const { offset, cause } = describe(step, culprit.unit);
    const earlier = stepsLeadingTo(step, printed, source).slice(0, -1);
    const sourceOffset = earlier.reduceRight(
      (at, before) => offsetBefore(changesOf(before, options.indent), at),
      offset,
    );
    return { fault: culprit.fault, offset: sourceOffset, cause };
  }
  return undefined;
}

function unitsOf({ plan, layout: { edits } }: Printed, changes: Change[]): Unit[] {
  const units = new Map<NodeId | Change, Unit>();
  for (const change of changes) {
    const { token, isGap } = change;
    const inserted = isGap ? edits?.inserted.get(token)?.[0].atom : undefined;
    const edit = inserted ?? edits?.byToken.get(token) ?? (isGap ? edits?.byToken.get(token - 1) : undefined);
    const node = edit === undefined ? undefined : nodeOf(plan, edit);
    const isBracket = edit !== undefined && plan.atoms.action[edit] === Action.DeleteBracket;
    const key = node === undefined ? change : isBracket ? plan.marks.tree.parent[node] : node;
    if (!units.get(key)?.changes.push(change)) units.set(key, { changes: [change], edit });
  }
  return [...units.values()];
}

function bisect<Fault>(
  { plan }: Printed,
  units: Unit[],
  faultOfAll: Fault,
  faultIn: (text: string) => Fault | undefined,
): { unit: Unit; fault: Fault } {
  let [good, bad, fault] = [0, units.length, faultOfAll];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    const changes = units.slice(0, middle).flatMap((unit) => unit.changes);
    const found = faultIn(withChanges(plan.marks.tree.text, changes));
    if (found === undefined) good = middle;
    else [bad, fault] = [middle, found];
  }
  return { unit: units[bad - 1], fault };
}

function withChanges(source: string, changes: Change[]): string {
  let copied = 0;
  const pieces = changes
    .sort((left, right) => left.start - right.start || left.end - right.end)
    .map(({ start, end, text }) => {
      const piece = source.slice(copied, start) + text;
      copied = end;
      return piece;
    });
  return pieces.join("") + source.slice(copied);
}

function describe({ plan, draft, round }: Printed, { changes, edit }: Unit): { offset: number; cause: string } {
  const { tokens, marks } = plan;
  const change = changes.find(({ isGap }) => !isGap) ?? changes[0];
  if (edit !== undefined) {
    const { rule } = requestOf(plan, edit);
    const action: Action = plan.atoms.action[edit];
    const edited = quote(marks.tree, nodeOf(plan, edit));
    const deed =
      action === Action.Delimiter
        ? `inserts ${JSON.stringify(rule.delimiter)}`
        : `${isDeletion(action) ? "deletes" : "changes"} ${edited}`;
    return { offset: change.start, cause: `${nameAndPlace(rule)} ${deed} here` };
  }
  if (!change.isGap) return { offset: change.start, cause: "a rule moves the lines of this text" };

  const adds = change.text.length > change.end - change.start;
  const deciding = adds ? Wish.Space | Wish.Line | Wish.SoftLine : Wish.Antispace | Wish.Antibreak | Wish.Beside;
  let cause = "no rule keeps the white space before this";
  draft.layouter.layOut(round, (gap, atom, wishes) => {
    if (gap !== change.token || (wishes & deciding) === 0) return;
    cause = `${nameAndPlace(requestOf(plan, atom).rule)} ${adds ? "puts" : "removes the"} white space before this`;
  });
  return { offset: tokens.start[change.token] ?? change.start, cause };
}
