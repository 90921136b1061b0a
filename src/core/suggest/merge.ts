// Shortens a draft as a person would: what two clauses share is written once. Each step is tried on the example.
import { MAX_CAPTURES } from "../engine/query/syntax.js";
import { type Clause, type Draft, quoted, type Step } from "./clause.js";
import { ownScopeFor } from "./indentation.js";
import { apartFromNames } from "./run-together.js";
import type { Saying } from "./wording.js";
import type { Workshop } from "./workshop.js";

type Merge = (first: Clause, second: Clause) => Clause | undefined;

const isSame = (left: unknown, right: unknown): boolean =>
  JSON.stringify(left, withoutNode) === JSON.stringify(right, withoutNode);
const withoutNode = (key: string, value: unknown): unknown => (key === "node" || value === false ? undefined : value);
const union = <Item>(left: readonly Item[], right: readonly Item[]): Item[] => [
  ...left,
  ...right.filter((item) => !left.some((other) => isSame(item, other))),
];
const nodeOf = (step: Step): Step => ({ ...step, captures: [] });
const namesScope = (predicate: string): boolean => predicate.startsWith("scope_id!");

function joined(first: Clause, second: Clause, changes: Partial<Clause>): Clause {
  return {
    ...first,
    topics: union(first.topics, second.topics),
    sayings: [...first.sayings, ...second.sayings],
    ...changes,
  };
}

const haveSameFrame = (first: Clause, second: Clause): boolean =>
  isSame(
    [first.parents, first.predicates, first.parentCaptures],
    [second.parents, second.predicates, second.parentCaptures],
  );

/** `"=" @prepend_antispace @append_antispace` */
const bothSides: Merge = (first, second) => {
  // Only the scoped captures read the name of a scope, so the others do not mind it.
  const scope = first.predicates.some(namesScope) ? [] : second.predicates.filter(namesScope);
  const framed = { ...first, predicates: [...first.predicates, ...scope] };
  if (!haveSameFrame(framed, second) || !isSame(first.steps.map(nodeOf), second.steps.map(nodeOf))) return undefined;
  const steps = first.steps.map((step, index) => {
    const captures = [...step.captures, ...second.steps[index].captures];
    return {
      ...step,
      captures: captures.toSorted((a, b) => Number(a.startsWith("append")) - Number(b.startsWith("append"))),
    };
  });
  const fits = steps.every(
    ({ captures }) =>
      captures.length <= MAX_CAPTURES &&
      !captures.some((name, index) => name.includes("scope") && captures.indexOf(name) < index),
  );
  return fits ? joined(framed, second, { steps }) : undefined;
};

/** `"[" @append_space (_) "]" @prepend_space` */
const bothBrackets: Merge = (first, second) => {
  const [opening, closing] = [first.sayings[0], second.sayings[0]];
  const isPair =
    opening?.brackets &&
    opening.brackets === closing?.brackets &&
    opening.side === "after" &&
    closing.side === "before";
  const isSimple = ({ steps }: Clause): boolean =>
    steps.filter(({ tokens, captures }) => tokens || captures.length > 0).length === 1;
  if (!isPair || !haveSameFrame(first, second) || !isSimple(first) || !isSimple(second)) return undefined;
  // Both ask for an item or neither does, since otherwise one side of empty brackets would change its behaviour.
  return first.steps.length === second.steps.length
    ? joined(first, second, { steps: union(first.steps, second.steps) })
    : undefined;
};

/** `["then" "else"] @prepend_spaced_softline`, and for operators `op: (_)` with a list of their texts. */
const eitherToken: Merge = (first, second) => {
  const differing = first.steps.flatMap((step, index) => (isSame(step, second.steps[index]) ? [] : [index]));
  if (first.steps.length !== second.steps.length || differing.length !== 1) return undefined;
  const [index] = differing;
  const [one, other] = [first.steps[index], second.steps[index]];
  const frameOf = (step: Step): unknown => ({ ...step, type: step.type && "_", tokens: undefined });
  const isAlike = isSame(frameOf(one), frameOf(other)) && (one.type === undefined || one.field !== undefined);
  if (!isAlike || !one.tokens || !other.tokens || first.sayings[0]?.brackets || second.sayings[0]?.brackets)
    return undefined;
  const tokens = union(one.tokens, other.tokens);
  // A rule for indentation names its scope after its tokens.
  const [renamed, otherRenamed] = [first, second].map((clause): Clause => {
    const isOwnScope = (predicate: string): boolean =>
      clause.sayings.some(
        (saying) => predicate === ownScopeFor({ ...saying, marks: clause.steps[index].tokens ?? [] }),
      );
    return {
      ...clause,
      predicates: clause.predicates.map((each) =>
        isOwnScope(each) ? ownScopeFor({ ...clause.sayings[0], marks: tokens }) : each,
      ),
    };
  });
  if (!haveSameFrame(renamed, otherRenamed)) return undefined;
  const type = one.type === other.type ? one.type : "_";
  return joined(renamed, second, { steps: first.steps.with(index, { ...one, type, tokens }) });
};

/** A token that the example treats alike in two constructs is meant everywhere. */
const anyParent: Merge = (first, second) => {
  const isLoneToken = ({ type, tokens, isAnchored, captures }: Step): boolean =>
    type === undefined && tokens !== undefined && !isAnchored && !captures.some((name) => /indent|scope/.test(name));
  const isPlain = ({ steps, parents, parentCaptures }: Clause): boolean =>
    steps.every(isLoneToken) && parents.every((path) => path.length === 1) && parentCaptures === undefined;
  if (
    !isPlain(first) ||
    !isPlain(second) ||
    !isSame([first.steps, first.predicates], [second.steps, second.predicates])
  )
    return undefined;
  const anywhere = (saying: Saying): Saying => ({ ...saying, places: [] });
  return joined(first, second, {
    parents: [],
    sayings: union(first.sayings.map(anywhere), second.sayings.map(anywhere)),
  });
};

const eitherParent: Merge = (first, second) => {
  const body = ({ steps, predicates, parentCaptures }: Clause): unknown => [steps, predicates, parentCaptures];
  if (!isSame(body(first), body(second)) || first.parents.length === 0 || second.parents.length === 0) return undefined;
  return joined(first, second, { parents: union(first.parents, second.parents) });
};

/** A choice inside a node would leave the pattern to tree-sitter's slower matcher. A predicate says the same. */
function withOperatorsListed(clause: Clause): Clause {
  const index = clause.steps.findIndex(({ type, tokens = [] }) => type !== undefined && tokens.length > 1);
  if (index === -1) return clause;
  const { field, tokens = [], captures, isAnchored } = clause.steps[index];
  const listed = `any-of? @${captures[0]} ${tokens.map(quoted).join(" ")}`;
  return {
    ...clause,
    steps: clause.steps.with(index, { field, captures, isAnchored }),
    predicates: [...clause.predicates, listed],
  };
}

export function merged(shop: Workshop, draft: Draft): Draft {
  let { clauses } = draft;
  const adopt = (other: readonly Clause[]): boolean => {
    const isKept = shop.keeps({ ...draft, clauses: other });
    if (isKept) clauses = other;
    return isKept;
  };
  // A later clause may grant an earlier wish too.
  for (const clause of clauses.slice(0, -1)) adopt(clauses.filter((other) => other !== clause));
  const mergeAll = (merge: Merge): void => {
    for (let first = 0; first < clauses.length; first++) {
      for (let second = first + 1; second < clauses.length; second++) {
        const both = merge(clauses[first], clauses[second]) ?? merge(clauses[second], clauses[first]);
        if (both && adopt(clauses.with(first, both).toSpliced(second, 1))) second -= 1;
      }
    }
  };
  mergeAll(bothSides);
  // This comes between, so that both sides of the token keep their space, and no other token does.
  clauses.forEach((clause, index) => {
    const guarded = apartFromNames(shop, clause);
    if (guarded !== clause) adopt(clauses.with(index, guarded));
  });
  [bothBrackets, anyParent, eitherToken, eitherParent].forEach(mergeAll);
  return { ...draft, clauses: clauses.map(withOperatorsListed) };
}
