// The mistakes in the names of scopes and rules, which show only beside the other rules in force.
import { didYouMean, isSlipFor } from "../../../src-common/suggest.js";
import type { Rule } from "../engine/query/rule.js";
import type { Style } from "../engine/query/style.js";
import { type Entry, nameOfEntry, type Word } from "../engine/query/syntax.js";
import { type Finding, warning } from "./finding.js";
import type { TestedQuery } from "./query.js";

const NAMES_SCOPE = /^scope_id!$|_scope_only!$/;

function scopesNamedIn({ predicates }: Entry): Word[] {
  return predicates.filter(({ name }) => NAMES_SCOPE.test(name)).map(({ args }) => args[0]);
}

function scopeBegunBy({ captures, predicates }: Entry): string | undefined {
  if (!captures.some(({ value }) => value.endsWith("_begin_scope"))) return undefined;
  return predicates.findLast(({ name }) => name === "scope_id!")?.args[0].value;
}

/** `styles` are all that the query is known to run in, since a scope may exist in only one of them. */
export function scopesNeverBegun({ source, entries }: TestedQuery, styles: readonly Style[]): Finding[] {
  const inForce = styles.flatMap(({ rules }) => rules.map(({ entry }) => entry));
  const begun = new Set([...entries, ...inForce].flatMap((entry) => scopeBegunBy(entry) ?? []));
  const disabled = styles.flatMap(({ disabledRules }) => disabledRules);
  const mendFor = (scope: string): string => {
    const beginner = disabled.find(({ entry }) => scopeBegunBy(entry) === scope);
    if (beginner) return `The rule "${beginner.name}" would, but it is disabled.`;
    const begin = "Begin it with @prepend_begin_scope, and end it with @append_end_scope.";
    return `${didYouMean(scope, begun)} ${begin}`.trim();
  };
  return entries
    .flatMap((entry) => (entry.pattern ? scopesNamedIn(entry) : []))
    .filter(({ value }) => !begun.has(value))
    .map(({ value, offset }) =>
      warning(source, offset, { message: `no rule begins the scope "${value}"`, mend: mendFor(value) }),
    );
}

/** `earlier` are the rules of the layers below the query, which a rule of the very same name would replace. */
export function nearlyReplacing({ source, rules }: TestedQuery, earlier: readonly Rule[]): Finding[] {
  const names = [...new Set(earlier.flatMap(({ name }) => name ?? []))];
  const ownNames = rules.map(({ name }) => name);
  return rules.flatMap(({ name, patterns }) => {
    if (name === undefined || names.includes(name)) return [];
    const meant = names.find((other) => !ownNames.includes(other) && isNearly(name, other));
    if (meant === undefined) return [];
    return warning(source, nameOfEntry(patterns[0])!.offset, {
      message: `"${name}" does not replace the rule "${meant}", so both apply`,
      mend: `To replace it, name this rule "${meant}". To keep both, choose a name that is less alike.`,
    });
  });
}

/** Names that differ only in a number, as `step-1` and `step-2` do, differ on purpose. */
export function isNearly(name: string, other: string): boolean {
  const [unnumbered, otherUnnumbered] = [name, other].map((text) => text.replace(/[-_ ]?\d+/g, ""));
  const [words, otherWords] = [name, other].map((text) => text.split(/[-_ ]/).sort().join());
  return unnumbered !== otherUnnumbered && (isSlipFor(name, other) || words === otherWords);
}
