// Typed code. A literal or a function is checked against the type that its place expects. The type of a variable or a
// call is inferred instead, and must then fit the expected one.
import { tick } from "../runtime/budget.js";
import type { CurriedOperator, Expr, Fun, Match, Span, SymbolicString, Variable } from "../syntax/index.js";
import { forEachContract } from "./annotations.js";
import { typeOfModule } from "./apparent.js";
import type { Checker } from "./context.js";
import { StaticTypeError } from "./explain.js";
import { infer, isInferred } from "./infer.js";
import { makeRigid } from "./instantiate.js";
import { checkLet } from "./lets.js";
import {
  arrow,
  BOOL,
  CLOSED,
  collection,
  DYN,
  enumKey,
  functionType,
  NUMBER,
  resolveUnlessWildcard,
  row,
  singleRow,
  STRING,
  type Type,
} from "./model.js";
import { bindAll, PatternTyper, typeOfSolePattern, type Variables } from "./patterns.js";
import { checkRecord } from "./records.js";

const LITERAL_TYPES = { Null: DYN, Bool: BOOL, Number: NUMBER, String: STRING };

/** The part of an expression that is left to check, where a chain can go on. */
type Rest = [node: Expr, expected: Type] | undefined;

function checkFun(checker: Checker, node: Fun, expected: Type): Rest {
  const variables = node.params.map((): Variables => []);
  const domains = node.params.map((param, index) => typeOfSolePattern(checker, param, variables[index]));
  const result = checker.fresh();
  checker.unify(expected, functionType(domains, result), node);
  // If two parameters have one name, Nickel gives it the type of the first.
  for (const own of variables.reverse()) bindAll(checker, own);
  return [node.body, result];
}

/** As in Nickel, the arms learn nothing from the expected type, and their variables stay in scope for later arms. */
function checkMatch(checker: Checker, node: Match, expected: Type): void {
  checker.typedMatches.add(node);
  const typer = new PatternTyper(checker, true);
  const type = arrow(checker.fresh(), checker.fresh());
  const patternTypes = node.arms.map(({ pattern, guard, body }) => {
    const variables: Variables = [];
    const patternType = typer.typeOf(pattern, variables);
    bindAll(checker, variables);
    if (guard) check(checker, guard, BOOL);
    check(checker, body, type.codomain);
    return patternType;
  });
  for (const patternType of patternTypes) checker.unify(type.domain, patternType, node);
  typer.closeEnums(true);
  checker.unify(expected, type, node);
}

function checkArray(checker: Checker, elements: readonly Expr[], expected: Type, place: Span): void {
  const type = checker.fresh();
  checker.unify(expected, collection("Array", type), place);
  for (const element of elements) check(checker, element, type);
}

/** The record that a symbolic string stands for. */
function checkSymbolicString(checker: Checker, node: SymbolicString, expected: Type): void {
  const place = { start: node.start, end: node.end };
  const elements = node.chunks.map((chunk): Expr =>
    typeof chunk === "string" ? { kind: "String", ...place, value: chunk } : chunk.expr,
  );
  const values: Record<string, Expr> = {
    tag: { kind: "EnumTag", ...place, tag: "SymbolicString" },
    prefix: { kind: "EnumTag", ...place, tag: node.prefix },
    fragments: { kind: "Array", ...place, elements },
  };
  const types = new Map(Object.keys(values).map((name) => [name, checker.fresh()]));
  checker.fit(expected, row("Record", new Map(types), CLOSED), node);
  for (const [name, type] of types) check(checker, values[name], type);
}

/** `(+)` is `fun x y => x + y`. */
function asFunction({ operator, start, end }: CurriedOperator): Fun {
  const place = { start, end };
  const [left, right] = ["x", "y"].map((name): Variable => ({ kind: "Variable", ...place, name }));
  const params = (operator === "!" ? [left] : [left, right]).map((it) => ({ ...it, kind: "VariablePattern" as const }));
  const chunks = [{ kind: "Interpolation" as const, ...place, expr: right, indent: 0 }];
  let body: Expr = {
    kind: "FieldAccess",
    ...place,
    record: left,
    field: { kind: "InterpolatedString", ...place, chunks },
  };
  if (operator === "!") body = { kind: "Unary", ...place, operator, operand: left };
  else if (operator !== ".") body = { kind: "Binary", ...place, operator, left, right };
  return { kind: "Fun", ...place, params, body };
}

/** As in Nickel, a type that stands where a value does can have any type, but may not hold a contract. */
function checkTypeAsValue(checker: Checker, node: Expr): void {
  forEachContract(node, (contract) => {
    throw new StaticTypeError("in typed code, a type that is used as a value cannot hold a contract", {
      marks: [
        { site: checker.site(node), text: "this type is used as a value" },
        { site: checker.site(contract), text: "this is a contract" },
      ],
      notes: ["Write `| Dyn` after the type, to make it untyped code."],
    });
  });
}

function checkParts(checker: Checker, node: Expr, expected: Type): Rest | void {
  if (isInferred(node)) return checker.fit(expected, infer(checker, node), node);
  switch (node.kind) {
    case "Null":
    case "Bool":
    case "Number":
    case "String":
      return checker.unify(expected, LITERAL_TYPES[node.kind], node);
    case "InterpolatedString":
      checker.unify(expected, STRING, node);
      for (const chunk of node.chunks) if (typeof chunk !== "string") check(checker, chunk.expr, STRING);
      return;
    case "SymbolicString":
      return checkSymbolicString(checker, node, expected);
    case "EnumTag":
      return checker.unify(expected, singleRow("Enum", enumKey(node.tag, false), DYN, checker.fresh()), node);
    case "EnumVariant": {
      const argument = checker.fresh();
      checker.unify(expected, singleRow("Enum", enumKey(node.tag, true), argument, checker.fresh()), node);
      return [node.arg, argument];
    }
    case "Array":
      return checkArray(checker, node.elements, expected, node);
    case "Record":
      return checkRecord(checker, node.fields, expected, node);
    case "Let":
      checkLet(checker, node);
      return [node.body, expected];
    case "Fun":
      return checkFun(checker, node, expected);
    case "CurriedOperator":
      return checkFun(checker, asFunction(node), expected);
    case "If":
      check(checker, node.condition, BOOL);
      check(checker, node.consequent, expected);
      return [node.alternative, expected];
    case "Match":
      return checkMatch(checker, node, expected);
    case "Import":
    case "PackageImport":
      return checker.unify(expected, typeOfModule(checker, checker.resolveImport(node)), node);
    default:
      return checkTypeAsValue(checker, node);
  }
}

export function check(checker: Checker, node: Expr, expected: Type): void {
  tick();
  const { level } = checker;
  const { size } = checker.scope;
  const { innermost } = checker.definitions;
  for (let rest: Rest | void = [node, expected]; rest;) {
    const type = resolveUnlessWildcard(rest[1]);
    rest = checkParts(checker, rest[0], type.kind === "Forall" ? makeRigid(type, ++checker.level) : type);
  }
  checker.level = level;
  checker.leave(size, innermost);
}
