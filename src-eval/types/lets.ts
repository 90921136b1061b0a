// `let` blocks. Each function here brings a block's names into scope, and leaves the body to its caller.
import { type Binding, boundNames, type Let } from "../syntax/index.js";
import { visitAnnotated, walkAnnotated } from "./annotated.js";
import { leadingAnnotation } from "./annotations.js";
import { apparentType, evidentType } from "./apparent.js";
import type { Checker } from "./context.js";
import { DYN, type Type } from "./model.js";
import { bindAll, bindUntyped, typeOfSolePattern, type Variables } from "./patterns.js";

/** As in Nickel, each variable of a pattern counts as a name for the whole value when contracts are compared. */
function define({ definitions }: Checker, bindings: readonly Binding[]): void {
  const outer = definitions.innermost;
  for (const { pattern, value } of bindings) {
    for (const { name } of boundNames(pattern)) definitions.define(name, value, outer);
  }
}

/** The names of a recursive block hide outer ones before their own types are known. */
function bindPlaceholders(checker: Checker, bindings: readonly Binding[], placeholder: () => Type): void {
  for (const { pattern } of bindings) {
    for (const { name } of boundNames(pattern)) checker.scope.bind(name, placeholder());
  }
}

function bindApparent(checker: Checker, { pattern }: Binding, type: Type): void {
  if (pattern.kind !== "VariablePattern") bindUntyped(checker, pattern);
  const inner = pattern.kind === "AliasPattern" ? pattern.pattern : pattern;
  if (inner.kind === "VariablePattern") checker.scope.bind(inner.name, type);
  if (pattern.kind === "AliasPattern") checker.scope.bind(pattern.name.name, type);
}

export function walkLet(checker: Checker, { rec, bindings }: Let): void {
  if (rec) bindPlaceholders(checker, bindings, () => DYN);
  const types = bindings.map(({ metadata, value }) => apparentType(checker, leadingAnnotation(metadata), value));
  if (rec) bindings.forEach((binding, index) => bindApparent(checker, binding, types[index]));
  for (const { metadata, value } of bindings) walkAnnotated(checker, metadata, value);
  if (!rec) bindings.forEach((binding, index) => bindApparent(checker, binding, types[index]));
  define(checker, bindings);
}

function typeOfBinding(checker: Checker, { pattern, metadata, value }: Binding, variables: Variables): Type {
  const type = evidentType(checker, leadingAnnotation(metadata), value) ?? checker.fresh();
  if (pattern.kind === "VariablePattern") variables.push([pattern.name, type]);
  else checker.unify(typeOfSolePattern(checker, pattern, variables), type, value);
  return type;
}

export function checkLet(checker: Checker, { rec, bindings }: Let): void {
  if (rec) bindPlaceholders(checker, bindings, () => checker.fresh());
  const variables: Variables = [];
  const types = bindings.map((binding) => typeOfBinding(checker, binding, variables));
  if (rec) bindAll(checker, variables);
  bindings.forEach(({ metadata, value }, index) => {
    if (leadingAnnotation(metadata)) visitAnnotated(checker, metadata, value);
    else checker.check(value, types[index]);
  });
  if (!rec) bindAll(checker, variables);
  define(checker, bindings);
}
