// A clause is one pattern of a suggested rule, as data: what it matches, what it asks for, and how to say so.
import type { Saying } from "./wording.js";

/** One child in a pattern. With neither `type` nor `tokens` it is `(_)`; with both, a node that wraps the token. */
export interface Step {
  field?: string;
  type?: string;
  /** Any one of these. */
  tokens?: readonly string[];
  /** A `.` stands before it. */
  isAnchored?: boolean;
  /** The node of the example that it was made for. */
  node?: number;
  captures: readonly string[];
}

export interface Clause {
  /** Each lists node types from the outside in, and the steps are the last one's children. With none, anywhere. */
  parents: readonly (readonly string[])[];
  steps: readonly Step[];
  parentCaptures?: readonly string[];
  /** Each without its parentheses and its `#`. */
  predicates: readonly string[];
  /** Clauses with a topic in common make one rule. */
  topics: readonly string[];
  sayings: readonly Saying[];
}

export const quoted = (text: string): string => JSON.stringify(text);

/** What makes one query shorter than another. */
export function lengthOf({ parents, steps, parentCaptures = [], predicates }: Clause): number {
  const captures = steps.flatMap((step) => step.captures).length + parentCaptures.length;
  return Math.max(parents.length, 1) * (steps.length + captures) + predicates.length;
}

export function withPredicates(clause: Clause, ...predicates: string[]): Clause {
  return { ...clause, predicates: [...clause.predicates, ...predicates] };
}

const capturesText = (captures: readonly string[]): string => captures.map((name) => ` @${name}`).join("");

function stepText({ field, type, tokens, isAnchored, captures }: Step): string {
  const choice = tokens && (tokens.length === 1 ? quoted(tokens[0]) : `[${tokens.map(quoted).join(" ")}]`);
  const node = type === undefined ? (choice ?? "(_)") : `(${type}${choice ? ` ${choice}` : ""})`;
  return `${isAnchored ? ". " : ""}${field ? `${field}: ` : ""}${node}${capturesText(captures)}`;
}

function inside(path: readonly string[], children: string): string {
  return path.reduceRight((inner, type) => `(${type} ${inner})`, children);
}

/** Laid out like the built-in rules: the node, what the rule is, its children, and then what they must satisfy. */
export function clauseText(clause: Clause, leading: readonly string[] = []): string {
  const { parents, parentCaptures = [] } = clause;
  const all = [...leading, ...clause.predicates].map((predicate) => `(#${predicate})`);
  const isFilter = (predicate: string): boolean => /^\S+\?/.test(predicate);
  const [directives, filters] = [all.filter((each) => !isFilter(each)), all.filter(isFilter)];
  const steps = clause.steps.map(stepText);
  const lines = (head: string, ...rest: string[]): string => `(${[head, ...rest].join("\n  ")})`;

  if (parents.length === 1 && parentCaptures.length === 0) {
    const [outer, ...inner] = parents[0];
    const children = inner.length === 0 ? steps : [inside(inner, steps.join(" "))];
    return lines(outer, ...directives, ...children, ...filters);
  }
  const options = parents.length === 0 ? steps : parents.map((path) => inside(path, steps.join(" ")));
  const head = options.length === 1 ? options[0] : `[${options.join("\n  ")}]`;
  return lines(head + capturesText(parentCaptures), ...directives, ...filters);
}

/** A query in the making. */
export interface Draft {
  clauses: readonly Clause[];
  /** The name of a rule in force that the clauses take the place of. */
  replaces?: string;
}

/** The topic of the clauses that do the work of the rule that is replaced. */
export const REPLACING = "replacing";

export function draftText({ clauses, replaces }: Draft): string {
  const patterns = clauses.map((clause) => clauseText(clause));
  // Until there is a clause, a pattern that asks for nothing carries the predicate.
  return [...patterns, replaces === undefined ? "" : `((_) @_any (#instead_of! ${quoted(replaces)}))`].join("\n");
}
