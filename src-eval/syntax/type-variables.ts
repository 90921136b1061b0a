// A `forall` binds its variables only through type constructors: inside a contract they are out of scope.
import type { Expr, ForallType, Span, TypeVariable, Variable } from "./ast.js";
import { reject } from "./parser.js";

type Role = "a type" | "the tail of a record type" | "the tail of an enum type";

/** For each name, the role of each of its nested bindings, innermost last; undefined until its first use. */
type Scopes = Map<string, (Role | undefined)[]>;

/**
 * Turns each `Variable` that a `forall` binds into a `TypeVariable`, and returns the tails that none binds.
 * `foralls` are in the order they end, so the outer ones come last.
 */
export function resolveTypeVariables(foralls: readonly ForallType[], tails: readonly TypeVariable[]): TypeVariable[] {
  const resolved = new Set<Span>();
  for (const forall of foralls.toReversed()) {
    if (!resolved.has(forall)) resolveUnder(forall, resolved);
  }
  return tails.filter((tail) => !resolved.has(tail));
}

function resolveUnder(root: ForallType, resolved: Set<Span>): void {
  const scopes: Scopes = new Map();
  const work: (Expr | { kind: "end of scope"; forall: ForallType })[] = [root];
  for (let type = work.pop(); type !== undefined; type = work.pop()) {
    switch (type.kind) {
      case "ForallType":
        resolved.add(type);
        for (const { name } of type.variables) {
          if (!scopes.get(name)?.push(undefined)) scopes.set(name, [undefined]);
        }
        work.push({ kind: "end of scope", forall: type }, type.body);
        break;
      case "end of scope":
        for (const { name } of type.forall.variables) scopes.get(name)?.pop();
        break;
      case "Variable":
        if (use(scopes, type, "a type")) (type as Variable | TypeVariable).kind = "TypeVariable";
        break;
      case "ArrowType":
        work.push(type.codomain, type.domain);
        break;
      case "ArrayType":
        work.push(type.element);
        break;
      case "DictionaryType":
        if (type.flavour === "type") work.push(type.value);
        break;
      case "RecordType":
      case "EnumType": {
        const role = type.kind === "RecordType" ? "the tail of a record type" : "the tail of an enum type";
        if (type.tail?.kind === "TypeVariable" && use(scopes, type.tail, role)) resolved.add(type.tail);
        for (const row of type.rows) if (row.type !== undefined) work.push(row.type);
        break;
      }
      default:
        // A term is a contract, and cannot use the variables of a `forall` around it.
        break;
    }
  }
}

/** Returns whether the variable is bound. */
function use(scopes: Scopes, variable: Variable | TypeVariable, role: Role): boolean {
  const roles = scopes.get(variable.name);
  if (roles === undefined || roles.length === 0) return false;
  const earlier = (roles[roles.length - 1] ??= role);
  if (earlier !== role) reject(`the type variable \`${variable.name}\` is both ${earlier} and ${role}`, variable);
  return true;
}
