// The mistakes that tree-sitter passes over in silence, and that a pattern shows by itself.
import { mixedSyntaxIn } from "../engine/query/expression.js";
import { MAX_CAPTURES, type Pattern, type Word } from "../engine/query/syntax.js";
import { type Finding, warning } from "./finding.js";
import type { TestedQuery } from "./query.js";

export function strayPredicates({ source, entries }: TestedQuery): Finding[] {
  return entries
    .filter(({ pattern }) => pattern === undefined)
    .map(({ start, predicates: [{ name }] }) =>
      warning(source, start, {
        message: `#${name} stands outside its pattern's parentheses, so it is ignored`,
        mend: `Put one pair of parentheses around both: ((node) @capture (#${name} …)).`,
      }),
    );
}

export function patternsWithoutCapture({ source, entries }: TestedQuery): Finding[] {
  return entries
    .filter(({ pattern, captures }) => pattern && captures.every(({ value }) => value.startsWith("_")))
    .map(({ start, captures }) =>
      warning(source, start, {
        message: `this pattern has no capture${captures.length > 0 ? " but those that start with _" : ""}, so it does nothing`,
        mend: "Put a capture such as @prepend_space after a node. To turn a rule off, list its name under disable.",
      }),
    );
}

export function mixedExpressions({ source, entries }: TestedQuery): Finding[] {
  const expressions = entries
    .flatMap(({ predicates }) => predicates)
    .flatMap(({ name, args }) =>
      name === "replace!" ? args.slice(0, 1) : name.endsWith("match?") ? args.slice(1) : [],
    );
  return expressions.flatMap(({ value, offset }) => {
    const mixed = mixedSyntaxIn(value);
    if (mixed === undefined) return [];
    return warning(source, offset, {
      message: `${mixed.part} is Rust's syntax, but this expression is read as JavaScript's, since in Rust's ${mixed.cause}`,
      mend: `Write all of it in one syntax, or replace ${mixed.part} with what JavaScript has for it.`,
    });
  });
}

export function surplusCaptures({ source, entries }: TestedQuery): Finding[] {
  const dropped = new Set(entries.flatMap(({ pattern }) => (pattern ? droppedCaptures(pattern, []) : [])));
  return [...dropped].map(({ value, offset }) =>
    warning(source, offset, {
      message: `@${value} is ignored: tree-sitter keeps only three captures on one node`,
      mend: "Move the fourth capture, and any after it, to a second pattern of the same name.",
    }),
  );
}

/** The first capture that each node loses. A choice hands its own to each option, and a group to its first member. */
function droppedCaptures({ kind, captures, children }: Pattern, handed: Word[]): Word[] {
  const all = [...captures, ...handed];
  const handsTo = (index: number): boolean => kind === "choice" || (kind === "group" && index === 0);
  const below = children.flatMap((child, index) => droppedCaptures(child, handsTo(index) ? all : []));
  return kind === "choice" || kind === "group" ? below : [...all.slice(MAX_CAPTURES, MAX_CAPTURES + 1), ...below];
}
