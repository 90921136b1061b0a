// Tries extra rules on a text, quickly enough to try hundreds.
import type { Atom } from "../plan/atoms.js";
import type { Gap } from "../plan/places.js";
import { nodeOf, requestOf } from "../plan/plan.js";
import { Action } from "../query/actions.js";
import { directMatcher } from "../query/direct-matcher.js";
import { compileRequests } from "../query/requests.js";
import { type Rule, Timing } from "../query/rule.js";
import { rulesIn, type Style } from "../query/style.js";
import type { QuerySource } from "../query/syntax.js";
import type { Printed } from "../rounds/draft.js";
import { Drafts, type EngineOptions } from "../rounds/drafts.js";
import type { NodeId } from "../syntax/tree.js";

/**
 * The style with one more layer. It shares the style's matchers, and tree-sitter does not check the new patterns, so
 * it needs no disposing. A query that works here must still be run in the ordinary way before it is trusted.
 */
export function withTrialLayer(style: Style, source: QuerySource): Style {
  const added = rulesIn(style.grammar, source);
  const rules = [...style.rules, ...added];
  const replaced = new Set(added.flatMap(({ insteadOf }) => insteadOf));
  const requests = compileRequests(rules);
  const byCapture = requests.byCapture.map((captures, index) =>
    replaced.has(rules[index].name ?? "") ? captures.map(() => []) : captures,
  );
  // A muted rule that could have no effect was left out of the style's matchers. The new layer may give it one.
  const wasLeftOut = ({ timing }: Rule, index: number): boolean =>
    style.requests.byCapture[index].flat().length === 0 && (timing === Timing.Always || timing === Timing.AsWritten);
  const unmatched = rules.flatMap((rule, index) =>
    index >= style.rules.length || (style.requests.keepsLines && wasLeftOut(rule, index)) ? [{ rule, index }] : [],
  );
  const matchers = [...style.matchers, directMatcher(style.grammar.vocabulary, unmatched)];
  return { ...style, rules, requests: { ...requests, byCapture }, matchers };
}

/** The first layout alone. Each gap is decided from the text's own line breaks, so no change follows from another. */
export function layOutOnce(style: Style, text: string, options: EngineOptions): Printed {
  const drafts = new Drafts(style, text, options);
  return drafts.print(drafts.layOut(drafts.read(text)));
}

/** Something that a rule does in a gap. */
export interface Influence {
  kind: "softline" | "indent" | "blank line" | "alignment" | "other";
  rule: Rule;
  /** The node that it captures. */
  node: NodeId;
  /** The scope on which it depends, if any. */
  scope: string | undefined;
}

const KINDS: Partial<Record<Action, Influence["kind"]>> = {
  [Action.EmptySoftline]: "softline",
  [Action.SpacedSoftline]: "softline",
  [Action.IndentStart]: "indent",
  [Action.BlankLineAbove]: "blank line",
  [Action.BlankLineBelow]: "blank line",
  [Action.Align]: "alignment",
};

/** By Gap, those whose conditions hold. */
export function influencesIn({ draft, round, plan }: Printed): Influence[][] {
  const influences = Array.from({ length: plan.tokens.count + 1 }, (): Influence[] => []);
  const add = (gap: Gap, atom: Atom): void => {
    const { rule, scope, conditionScope } = requestOf(plan, atom);
    const name = scope >= 0 ? rule.scope : conditionScope >= 0 ? rule.condition?.scope : undefined;
    influences[gap].push({
      kind: KINDS[plan.atoms.action[atom] as Action] ?? "other",
      rule,
      node: nodeOf(plan, atom),
      scope: name,
    });
  };
  // A blank line below a node is asked for in one gap, and made in the one where the line ends.
  for (const { gap, atom } of draft.layouter.layOut(round, add).touches) add(gap, atom);
  return influences;
}
