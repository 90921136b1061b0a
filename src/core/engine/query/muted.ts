// With no line width, most of what muted rules ask for can have no effect. Leaving it out spares matching them.
import { Action, Property } from "./actions.js";
import { NO_SCOPE, type Request, RequestKind, type Requests } from "./requests.js";
import type { Rule } from "./rule.js";

/** What a muted atom still does when no line is ever crowded. One that is not listed stays as it is. */
const REDUCED: Partial<Record<Action, Action | null>> = {
  [Action.SpacedSoftline]: Action.Space,
  [Action.Fill]: Action.Space,
  [Action.EmptySoftline]: null,
  [Action.Antibreak]: null,
  [Action.Antisoftline]: null,
  [Action.KeepBlankLine]: null,
  [Action.IndentStart]: null,
  [Action.IndentEnd]: null,
  [Action.Align]: null,
};

const ONLY_FOR_GROUPS = Property.Bracketed | Property.HugsContent | Property.Hangs | Property.BreaksOnlyToFit;

/** The requests as they are, if some rule that still has an effect depends on the muted rules' groups. */
export function withoutIdleRequests(requests: Requests, isAwake: (rule: Rule) => boolean): Requests {
  if (requests.keepsLines === undefined) return requests;
  const reduced = requests.all.map((request) => (request.isMuted ? reduce(request) : request));
  if (reduced.some((request) => request !== undefined && isAwake(request.rule) && needsGroups(request)))
    return requests;
  return {
    ...requests,
    all: reduced.map((request, id) => request ?? requests.all[id]),
    byCapture: requests.byCapture.map((captures) =>
      captures.map((list) => list.flatMap(({ id }) => reduced[id] ?? [])),
    ),
  };
}

/** Under a condition, these only choose between layouts. The space that they leave is some other rule's too. */
const BREAKING = [Action.Hardline, Action.SpacedSoftline, Action.Fill];

function reduce(request: Request): Request | undefined {
  const isConditional = request.kind === RequestKind.Atom && request.rule.condition !== undefined;
  if (isConditional && BREAKING.includes(request.action)) return undefined;
  if (request.kind === RequestKind.Scope) return undefined;
  if (request.kind === RequestKind.Property && request.action & ONLY_FOR_GROUPS) return undefined;
  const action = request.kind === RequestKind.Atom ? REDUCED[request.action as Action] : undefined;
  if (action === null) return undefined;
  return action === undefined ? request : { ...request, action, scope: NO_SCOPE };
}

const MOVING_LINES = [...BREAKING, Action.EmptySoftline, Action.IndentEnd];

/** A later rule can open a construct with a hardline, read how a group is measured, or end a muted rule's indent. */
function needsGroups({ isMuted, kind, action, rule, scope, conditionScope }: Request): boolean {
  if (scope !== NO_SCOPE || conditionScope !== NO_SCOPE || rule.condition !== undefined) return true;
  return !isMuted && kind === RequestKind.Atom && MOVING_LINES.includes(action);
}
