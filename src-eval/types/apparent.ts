// The apparent type of an expression: what can be told at a glance, without checking it. Names get their types so.
import type { Module } from "../load/module.js";
import type { Expr } from "../syntax/index.js";
import { leadingAnnotation } from "./annotations.js";
import type { Checker } from "./context.js";
import { BOOL, collection, deferred, DYN, NUMBER, STRING, type Type } from "./model.js";

const ARRAY_OF_DYN = collection("Array", DYN);

function literalType({ kind }: Expr): Type | undefined {
  if (kind === "String" || kind === "InterpolatedString") return STRING;
  return kind === "Number" ? NUMBER : kind === "Bool" ? BOOL : undefined;
}

/** Undefined where there is no telling. As in Nickel, a file of data or text is such a case. */
function declaredType(checker: Checker, module: Module): Type | undefined {
  if (module.format !== "Nickel") return undefined;
  const { expr, source } = module;
  return expr.kind === "Annotated" ? checker.readApparent(leadingAnnotation(expr)!, source) : literalType(expr);
}

export function typeOfModule(checker: Checker, module: Module): Type {
  const isArray = module.format === "Nickel" && module.expr.kind === "Array";
  return declaredType(checker, module) ?? (isArray ? ARRAY_OF_DYN : DYN);
}

/** The type of a name that untyped code binds to `value`, under `annotation`. */
export function apparentType(checker: Checker, annotation: Expr | undefined, value: Expr | undefined): Type {
  const written = annotation ?? (value?.kind === "Annotated" ? leadingAnnotation(value) : undefined);
  if (written) {
    const { innermost } = checker.definitions;
    return deferred(() => checker.readApparent(written, checker.source, innermost) ?? DYN);
  }
  if (!value) return DYN;
  switch (value.kind) {
    case "Array":
      return ARRAY_OF_DYN;
    case "Variable":
      return checker.scope.find(value.name) ?? DYN;
    case "Import":
    case "PackageImport":
      return deferred(() => typeOfModule(checker, checker.resolveImport(value)));
    default:
      return literalType(value) ?? DYN;
  }
}

/** The same in typed code. Undefined if the type has to be inferred. */
export function evidentType(checker: Checker, annotation: Expr | undefined, value: Expr | undefined): Type | undefined {
  const written = annotation ?? (value?.kind === "Annotated" ? leadingAnnotation(value) : undefined);
  if (written) return checker.read(written, true);
  if (value?.kind === "Variable") return checker.scope.find(value.name);
  if (value?.kind === "Import" || value?.kind === "PackageImport")
    return declaredType(checker, checker.resolveImport(value));
  return value && literalType(value);
}
