// Annotations switch between the two ways of going through code: a colon starts checking, and a bar stops it.
import { boundNames, type Expr, type Span } from "../syntax/index.js";
import { type Annotations, forEachContract, leadingAnnotation } from "./annotations.js";
import type { Checker } from "./context.js";
import { DYN, type Type } from "./model.js";
import { bindUntyped } from "./patterns.js";

/** Contracts are untyped code, wherever they stand. */
export function walkType(checker: Checker, node: Expr): void {
  if (node.kind === "Variable" || node.kind === "FieldAccess") checker.walk(node);
  else forEachContract(node, (contract) => checker.walk(contract));
}

/** Goes through a value, if there is one, in the way that its annotations ask for. Without any, it is walked. */
export function visitAnnotated(checker: Checker, annotations: Annotations | undefined, value: Expr | undefined): void {
  if (annotations) {
    if (annotations.type) walkType(checker, annotations.type);
    for (const contract of annotations.contracts) walkType(checker, contract);
  }
  const type = annotations?.type;
  if (value && type) checker.checkBlock(() => checker.check(value, checker.read(type)));
  else if (value) checker.walk(value);
}

/** The same in untyped code, where a function's contract also gives its parameters their apparent types. */
export function walkAnnotated(checker: Checker, annotations: Annotations | undefined, value: Expr | undefined): void {
  const isUntypedFunction = value?.kind === "Fun" && annotations !== undefined && !annotations.type;
  let rest = isUntypedFunction ? annotations.contracts.find(({ kind }) => kind === "ArrowType") : undefined;
  if (!isUntypedFunction || !rest) return visitAnnotated(checker, annotations, value);
  visitAnnotated(checker, annotations, undefined);
  const { size } = checker.scope;
  for (const param of value.params) {
    bindUntyped(checker, param);
    if (rest.kind !== "ArrowType") continue;
    const inner = param.kind === "AliasPattern" ? param.pattern : param;
    const names = inner.kind === "VariablePattern" ? boundNames(param) : [];
    for (const { name } of names) checker.scope.bind(name, checker.read(rest.domain));
    rest = rest.codomain;
  }
  checker.walk(value.body);
  checker.scope.shrinkTo(size);
}

/** Checks a field's definition in typed code. One with neither a value nor an annotation is `Dyn`. */
export function checkAnnotated(
  checker: Checker,
  annotations: Annotations | undefined,
  value: Expr | undefined,
  expected: Type,
  name: Span,
): void {
  const leading = leadingAnnotation(annotations);
  if (!leading) return value ? checker.check(value, expected) : checker.unify(expected, DYN, name);
  visitAnnotated(checker, annotations, value);
  checker.fit(expected, checker.read(leading), value ?? name);
}
