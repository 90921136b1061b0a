// A request is one effect of one capture of one rule, with everything about it looked up once for each style.
import { Action, MatchAction, ScopeAction, Side } from "./actions.js";
import { CAPTURES, type Effect } from "./captures.js";
import { type Rule, Timing } from "./rule.js";

/** An index into the names of a style's scopes. */
export type ScopeName = number;
export const NO_SCOPE: ScopeName = -1;

export const enum RequestKind {
  Atom,
  Scope,
  Property,
  Match,
}

/** On one side of a token, scopes begin first and end last. All else keeps the order of the matches. */
export const enum Rank {
  BeginScope,
  BeginMeasuring,
  Other,
  EndMeasuring,
  EndScope,
}

/** One shape for every kind, since these are read in the hottest loops. */
export interface Request {
  /** Its index in the style's requests. */
  id: number;
  rule: Rule;
  kind: RequestKind;
  /** By `kind`: an Action, a ScopeAction, a Property or a MatchAction. */
  action: number;
  side: Side;
  rank: Rank;
  /** The scope that it acts on, or that its softline follows. */
  scope: ScopeName;
  /** The scope that the rule's condition names. */
  conditionScope: ScopeName;
  timing: Timing;
}

export interface Requests {
  all: Request[];
  /** By a rule's index, and then by the index of one of its capture names. */
  byCapture: Request[][][];
  scopeNames: string[];
}

const SCOPE_RANKS: Partial<Record<ScopeAction, Rank>> = {
  [ScopeAction.Begin]: Rank.BeginScope,
  [ScopeAction.BeginMeasuring]: Rank.BeginMeasuring,
  [ScopeAction.EndMeasuring]: Rank.EndMeasuring,
  [ScopeAction.End]: Rank.EndScope,
};

export function compileRequests(rules: readonly Rule[]): Requests {
  const all: Request[] = [];
  const scopeNames: string[] = [];
  const scopeNamed = (name: string | undefined): ScopeName => {
    if (name === undefined) return NO_SCOPE;
    return scopeNames.includes(name) ? scopeNames.indexOf(name) : scopeNames.push(name) - 1;
  };
  const request = (rule: Rule, effect: Effect): Request => {
    const usesScope = effect.kind === "scope" || (effect.kind === "atom" && effect.isScoped);
    const made: Request = {
      id: all.length,
      rule,
      ...kindAndAction(effect),
      side: "side" in effect ? effect.side : Side.Before,
      rank: (effect.kind === "scope" ? SCOPE_RANKS[effect.action] : undefined) ?? Rank.Other,
      scope: usesScope ? scopeNamed(rule.scope) : NO_SCOPE,
      conditionScope: scopeNamed(rule.condition?.scope),
      timing: mayComeAndGo(effect) ? rule.timing : Timing.Always,
    };
    all.push(made);
    return made;
  };
  const byCapture = rules.map((rule) =>
    rule.captureNames.map((name) => CAPTURES.get(name)?.effects.map((effect) => request(rule, effect)) ?? []),
  );
  return { all, byCapture, scopeNames };
}

function kindAndAction(effect: Effect): Pick<Request, "kind" | "action"> {
  switch (effect.kind) {
    case "atom":
      return { kind: RequestKind.Atom, action: effect.action };
    case "scope":
      return { kind: RequestKind.Scope, action: effect.action };
    case "property":
      return { kind: RequestKind.Property, action: effect.property };
    case "match":
      return { kind: RequestKind.Match, action: effect.action satisfies MatchAction };
  }
}

const WHITE_SPACE_ACTIONS: ReadonlySet<Action> = new Set([
  Action.Space,
  Action.Antispace,
  Action.Hardline,
  Action.Antibreak,
  Action.InputAntibreak,
  Action.InputAntisoftline,
  Action.StayOnLine,
  Action.EmptySoftline,
  Action.SpacedSoftline,
  Action.InputSoftline,
  Action.EmptyInputSoftline,
  Action.Fill,
  Action.TableCell,
  Action.KeepBlankLine,
]);

/** Whether it only says what white space its own gap has. */
export function isWhiteSpace(action: Action): boolean {
  return WHITE_SPACE_ACTIONS.has(action);
}

/** An indent or a deletion that counted at one end only would not balance. */
function mayComeAndGo(effect: Effect): boolean {
  return effect.kind === "atom" && isWhiteSpace(effect.action);
}
