// The expressions of typed code whose types come from their parts: variables, calls, operators and annotations.
import type { Apply, Binary, BinaryOperator, Expr, FieldAccess, Primitive } from "../syntax/index.js";
import { visitAnnotated } from "./annotated.js";
import { leadingAnnotation } from "./annotations.js";
import type { Checker } from "./context.js";
import { instantiate } from "./instantiate.js";
import {
  BOOL,
  collection,
  DYN,
  enumKey,
  functionType,
  NUMBER,
  resolve,
  row,
  singleRow,
  STRING,
  type Type,
} from "./model.js";
import { primitiveType } from "./primitive-types.js";
import { gather } from "./rows.js";

const INFERRED = ["Variable", "Apply", "Unary", "Binary", "FieldAccess", "Primitive", "Annotated"] as const;
const INFERRED_KINDS: ReadonlySet<string> = new Set(INFERRED);

export function isInferred(node: Expr): node is Extract<Expr, { kind: (typeof INFERRED)[number] }> {
  return INFERRED_KINDS.has(node.kind);
}

type Signature = [left: Type, right: Type, result: Type];

function signatureOf(checker: Checker, operator: Exclude<BinaryOperator, "|>">): Signature {
  switch (operator) {
    case "++":
      return [STRING, STRING, STRING];
    case "&":
      return [DYN, DYN, DYN];
    case "&&":
    case "||":
      return [BOOL, BOOL, BOOL];
    case "<":
    case "<=":
    case ">":
    case ">=":
      return [NUMBER, NUMBER, BOOL];
    case "==":
    case "!=":
      return [checker.fresh(), checker.fresh(), BOOL];
    case "@": {
      const array = collection("Array", checker.fresh());
      return [array, array, array];
    }
    default:
      return [NUMBER, NUMBER, NUMBER];
  }
}

/** The types of `count` arguments, and then that of the result. */
function splitFunction(checker: Checker, callee: Type, count: number, place: Expr): Type[] {
  const type = instantiate(callee, checker.level);
  const parts: Type[] = [];
  let rest = type;
  for (; parts.length < count && rest.kind === "Arrow"; rest = resolve(rest.codomain)) parts.push(rest.domain);
  if (parts.length === count) return [...parts, rest];
  const domains = Array.from({ length: count }, () => checker.fresh());
  const result = checker.fresh();
  checker.unify(functionType(domains, result), type, place);
  return [...domains, result];
}

function applyTo(checker: Checker, callee: Type, args: readonly Expr[], place: Expr): Type {
  const types = splitFunction(checker, callee, args.length, place);
  args.forEach((arg, index) => checker.check(arg, types[index]));
  return types[args.length];
}

/** `(f a) b` has the tree of `f a b`, but unlike that it lets `f a` have a type that starts with `forall`. */
function inferCall(checker: Checker, { callee, args, start }: Apply): Type {
  let type = infer(checker, callee);
  if (start === callee.start) return applyTo(checker, type, args, callee);
  let first = 0;
  args.forEach((arg, index) => {
    if (index + 1 < args.length && !endsCall(checker.source.text, args[index - 1] ?? callee, arg, args[index + 1]))
      return;
    type = applyTo(checker, type, args.slice(first, index + 1), callee);
    first = index + 1;
  });
  return type;
}

/** Whether more parentheses close after an argument than opened before it. */
function endsCall(text: string, before: Expr, arg: Expr, after: Expr): boolean {
  const count = (from: Expr, to: Expr, mark: string): number =>
    text.slice(from.end, to.start).replace(/#.*/g, "").split(mark).length;
  return count(arg, after, ")") > count(before, arg, "(");
}

/** A chain of operators nests to the left, and can be too long to recurse along. */
function inferOperators(checker: Checker, last: Binary): Type {
  const links: { node: Binary; left: Type; right: Type | undefined; result: Type }[] = [];
  for (let node = last; ; node = node.left as Binary) {
    if (node.operator === "|>") {
      const [left, result] = splitFunction(checker, infer(checker, node.right), 1, node.right);
      links.push({ node, left, right: undefined, result });
    } else {
      const [left, right, result] = signatureOf(checker, node.operator);
      links.push({ node, left, right, result });
    }
    if (node.left.kind !== "Binary" || resolve(links.at(-1)!.left).kind === "Forall") break;
  }
  let type: Type | undefined;
  for (const { node, left, right, result } of links.reverse()) {
    if (type) checker.fit(left, type, node.left);
    else checker.check(node.left, left);
    if (right) checker.check(node.right, right);
    type = result;
  }
  return type!;
}

function inferAccess(checker: Checker, node: FieldAccess): Type {
  const { record, field } = node;
  if (field.kind !== "Name") {
    const element = checker.fresh();
    checker.check(field, STRING);
    checker.check(record, collection("Dictionary", element));
    return element;
  }
  const whole = isInferred(record) ? instantiate(infer(checker, record), checker.level) : undefined;
  const known = whole?.kind === "Record" ? gather(whole).fields.get(field.name) : undefined;
  if (known) return instantiate(known, checker.level);
  const type = checker.fresh();
  const wanted = singleRow("Record", field.name, type, checker.fresh());
  if (whole) checker.fit(wanted, whole, node);
  else checker.check(record, wanted);
  return type;
}

function inferPrimitive(checker: Checker, node: Primitive): Type {
  const [first, value] = node.args;
  if (node.name !== "enum/embed" || first.kind !== "EnumTag") {
    return applyTo(checker, primitiveType(node.name), node.args, node);
  }
  const tail = checker.fresh();
  checker.check(value, row("Enum", new Map(), tail));
  return singleRow("Enum", enumKey(first.tag, false), DYN, tail);
}

export function infer(checker: Checker, node: Expr): Type {
  switch (node.kind) {
    case "Variable":
      return checker.typeOfName(node);
    case "Apply":
      return inferCall(checker, node);
    case "Unary": {
      const type = node.operator === "-" ? NUMBER : BOOL;
      checker.check(node.operand, type);
      return type;
    }
    case "Binary":
      return inferOperators(checker, node);
    case "FieldAccess":
      return inferAccess(checker, node);
    case "Primitive":
      return inferPrimitive(checker, node);
    case "Annotated":
      visitAnnotated(checker, node, node.expr);
      return checker.read(leadingAnnotation(node)!);
    default: {
      const type = checker.fresh();
      checker.check(node, type);
      return type;
    }
  }
}
