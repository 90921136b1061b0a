// A request is one effect of one capture of one rule, with everything about it looked up once for each style.
import { isWhiteSpace } from "./action-table.js";
import { Action, MatchAction, ScopeAction, Side } from "./actions.js";
import { CAPTURES, type Effect } from "./captures.js";
import { Fit } from "./fit-policy.js";
import { type Rule, Timing } from "./rule.js";
import { Fact } from "./wishes.js";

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
  /** What must be true of the gap for its atom to count. */
  needs: Fact;
  /** See `AtomEffect.hasTopiarysView`. */
  hasTopiarysView: boolean;
  /** What it adds to its scope's policy. */
  fit: Fit;
  /** Its rule comes before one with `@keep_lines`. See plan/voices.ts. */
  isMuted: boolean;
}

export interface Requests {
  all: Request[];
  /** By a rule's index, and then by the index of one of its capture names. */
  byCapture: Request[][][];
  scopeNames: string[];
  /** The first rule with `@keep_lines`, if there is one. */
  keepsLines: Rule | undefined;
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
  const keeper = rules.findIndex((rule) => rule.captureNames.includes("keep_lines"));
  const request = (rule: Rule, effect: Effect, isMuted: boolean): Request => {
    const usesScope = effect.kind === "scope" || (effect.kind === "atom" && effect.isScoped);
    const made: Request = {
      id: all.length,
      rule,
      ...kindAndAction(rule, effect),
      side: "side" in effect ? effect.side : Side.Before,
      rank: (effect.kind === "scope" ? SCOPE_RANKS[effect.action] : undefined) ?? Rank.Other,
      scope: usesScope ? scopeNamed(rule.scope) : NO_SCOPE,
      conditionScope: scopeNamed(rule.condition?.scope),
      needs: needsOf(rule, effect),
      hasTopiarysView: effect.kind === "atom" && effect.hasTopiarysView === true,
      fit: effect.kind === "scope" ? effect.fit || rule.fit : Fit.Plain,
      isMuted,
    };
    all.push(made);
    return made;
  };
  const byCapture = rules.map((rule, index) =>
    rule.captureNames.map(
      (name) => CAPTURES.get(name)?.effects.map((effect) => request(rule, effect, index < keeper)) ?? [],
    ),
  );
  return { all, byCapture, scopeNames, keepsLines: rules[keeper] };
}

function kindAndAction(rule: Rule, effect: Effect): Pick<Request, "kind" | "action"> {
  switch (effect.kind) {
    case "atom": {
      const isWidthsFill = effect.action === Action.Fill && rule.timing === Timing.Width;
      return { kind: RequestKind.Atom, action: isWidthsFill ? Action.FillIfWrapped : effect.action };
    }
    case "scope":
      return { kind: RequestKind.Scope, action: effect.action };
    case "property":
      return { kind: RequestKind.Property, action: effect.property };
    case "match":
      return { kind: RequestKind.Match, action: effect.action satisfies MatchAction };
  }
}

/** A rule for a reflow needs no fact, since it is matched only in one. */
const TIMING_FACTS: Record<Timing, Fact> = {
  [Timing.Always]: Fact.None,
  [Timing.Width]: Fact.Crowded,
  [Timing.AsWritten]: Fact.AsWritten,
  [Timing.Reflow]: Fact.None,
};

/** Only white space depends on its gap. An indent or a deletion that counted at one end only would not balance. */
function needsOf(rule: Rule, effect: Effect): Fact {
  if (effect.kind !== "atom" || !isWhiteSpace(effect.action)) return Fact.None;
  return TIMING_FACTS[rule.timing] | rule.input | (effect.needs ?? Fact.None);
}
