// Untyped code. It is only walked, to give its names their apparent types and to find the typed code inside.
import { tick } from "../runtime/budget.js";
import { type Expr, isFolded, type Match } from "../syntax/index.js";
import { walkAnnotated, walkType } from "./annotated.js";
import type { Checker } from "./context.js";
import { walkLet } from "./lets.js";
import { bindUntyped } from "./patterns.js";
import { walkRecord, walkUntypedRecord } from "./records.js";

function walkArms(checker: Checker, { arms }: Match): void {
  const { size } = checker.scope;
  for (const { pattern, guard, body } of arms) {
    bindUntyped(checker, pattern);
    if (guard) walk(checker, guard);
    walk(checker, body);
    checker.scope.shrinkTo(size);
  }
}

/** Walks the parts of a node, but gives back the last one, if a chain can go on there. */
function walkParts(checker: Checker, node: Expr): Expr | void {
  switch (node.kind) {
    case "Null":
    case "Bool":
    case "Number":
    case "String":
    case "EnumTag":
    case "CurriedOperator":
      return;
    case "Variable":
      return void checker.typeOfName(node);
    case "InterpolatedString":
    case "SymbolicString":
      for (const chunk of node.chunks) if (typeof chunk !== "string") walk(checker, chunk.expr);
      return;
    case "EnumVariant":
      return node.arg;
    case "Array":
      for (const element of node.elements) walk(checker, element);
      return;
    case "Record":
      return checker.hasTypedCode(node) ? walkRecord(checker, node.fields) : walkUntypedRecord(checker, node.fields);
    case "FieldAccess":
      if (node.field.kind !== "Name") walk(checker, node.field);
      return node.record;
    case "Let":
      walkLet(checker, node);
      return node.body;
    case "Fun":
      for (const param of node.params) bindUntyped(checker, param);
      return node.body;
    case "If":
      walk(checker, node.condition);
      walk(checker, node.consequent);
      return node.alternative;
    case "Match":
      return walkArms(checker, node);
    case "Apply":
    case "Primitive":
      if (node.kind === "Apply") walk(checker, node.callee);
      for (const arg of node.args) walk(checker, arg);
      return;
    case "Unary":
      return node.operand;
    case "Binary": {
      const operands: Expr[] = [];
      for (; node.kind === "Binary"; node = node.left) operands.push(node.right);
      walk(checker, node);
      while (operands.length > 0) walk(checker, operands.pop()!);
      return;
    }
    case "Annotated":
      return walkAnnotated(checker, node, node.expr);
    case "Import":
    case "PackageImport":
      return void checker.resolveImport(node);
    default:
      return walkType(checker, node);
  }
}

export function walk(checker: Checker, node: Expr): void {
  if (checker.skipsUntypedCode && !checker.hasTypedCode(node)) return;
  tick();
  const { size } = checker.scope;
  const { innermost } = checker.definitions;
  let next: Expr | void = node;
  while (next && !isFolded(next)) next = walkParts(checker, next);
  checker.leave(size, innermost);
}
