// Compiles types and annotations to contracts.
//
// The type checker proves what a statically typed expression promises, so the run time checks only what it demands of
// its surroundings. Where the checker is switched off, the promises are checked too, but in ways that a well-typed
// program cannot notice: nothing is sealed, and no record is frozen.
import type { Expr, ForallType, RecordType, Type } from "../syntax/ast.js";
import { deferContract } from "../runtime/contracts/contracts.js";
import { UnboundNameError } from "../runtime/errors.js";
import { Label } from "../runtime/contracts/labels.js";
import { provenDictionary, recordType, type Tail } from "../runtime/contracts/record-types.js";
import { withOrigin } from "../runtime/records/repeats.js";
import { defer, type Lazy, Thunk } from "../runtime/values/thunk.js";
import * as contracts from "../runtime/contracts/type-contracts.js";
import type { Contract, Frame, Value } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";
import { freeNames } from "./free-names.js";
import { ANY_NAME, fetch, fetchAll, isConstant, type Operand } from "./scope.js";

const BUILTIN_TYPES = { Dyn: contracts.DYN, Number: contracts.NUMBER, String: contracts.STRING, Bool: contracts.BOOL };

const TYPE_KINDS: ReadonlySet<string> = new Set<Type["kind"]>([
  "BuiltinType",
  "WildcardType",
  "TypeVariable",
  "ArrayType",
  "ArrowType",
  "ForallType",
  "RecordType",
  "DictionaryType",
  "EnumType",
]);

export function isType(node: Expr): node is Type {
  return TYPE_KINDS.has(node.kind);
}

interface Variable {
  isProven: boolean;
  excluded: Set<string>;
}

interface Position {
  /** Within a static annotation: a promise of the expression, or a demand on its surroundings. */
  role: "promise" | "demand" | "contract";
  variables: ReadonlyMap<string, Variable>;
  /** Promises go unchecked. */
  isTrusted: boolean;
}

/** `type` is what follows a colon. Of a `trusted type`, only the demands are checked. */
export type AnnotationKind = "contract" | "type" | "trusted type";

const OPPOSITE = { promise: "demand", demand: "promise", contract: "contract" } as const;
const NO_VARIABLES = new Map<string, Variable>();
const OPEN: Tail = { kind: "open", excluded: new Set() };

/** Whether Nickel has nothing left to check at run time when a typed expression promises this type. */
function isFirstOrder(node: Expr): boolean {
  switch (node.kind) {
    case "ArrayType":
      return isFirstOrder(node.element);
    case "DictionaryType":
      return node.flavour === "type" && isFirstOrder(node.value);
    case "ForallType":
      return isFirstOrder(node.body);
    case "RecordType":
    case "EnumType":
      return node.rows.every((row) => !row.type || isFirstOrder(row.type));
    default:
      return isType(node) && node.kind !== "ArrowType";
  }
}

function needsNoCheck({ isTrusted, role }: Position, parts: readonly Operand[]): boolean {
  return isTrusted && role === "promise" && parts.every((part) => part === contracts.DYN);
}

/** Whether the type is checked at run time only because the type checker is switched off. */
function standsInForProof({ isTrusted, role }: Position, node: Expr): boolean {
  return !isTrusted && role === "promise" && isFirstOrder(node);
}

function isInScope({ scope }: Compiler, contract: Expr): boolean {
  const names = freeNames(contract);
  return names !== undefined && [...names].every((name) => scope.find(name));
}

/** A type without terms in it is built once, here. */
function combine(parts: readonly Operand[], build: (parts: readonly Lazy[]) => Contract): Operand {
  if (parts.every(isConstant)) return build(parts);
  return (frame) => build(fetchAll(parts, frame));
}

const isPath = (node: Expr): boolean =>
  node.kind === "Variable" || (node.kind === "FieldAccess" && node.field.kind === "Name" && isPath(node.record));

/** Nickel does not take two numbers for the same argument. */
const COMPARABLE_ATOMS = new Set<Expr["kind"]>(["BuiltinType", "String", "EnumTag", "Bool", "Null"]);

function partsOf(node: Expr): readonly Expr[] | undefined {
  if (node.kind === "Apply") return [node.callee, ...node.args];
  return node.kind === "Array" ? node.elements : node.kind === "ArrayType" ? [node.element] : undefined;
}

/** The form of an expression of calls and arrays, such as `Apply(_,Array(_,_))`. Collects its paths and atoms. */
function formOf(node: Expr, leaves: Expr[]): string | undefined {
  if (isPath(node) || COMPARABLE_ATOMS.has(node.kind)) return (leaves.push(node), "_");
  const forms = partsOf(node)?.map((part) => formOf(part, leaves));
  return forms && !forms.includes(undefined) ? `${node.kind}(${forms.join()})` : undefined;
}

/** Whether the contract is written so that it can be recognised if it comes again. */
export function isNamed(node: Expr): boolean {
  return node.kind === "Apply" ? formOf(node, []) !== undefined : isPath(node) || node.kind === "ArrayType";
}

function compileTerm(compiler: Compiler, node: Expr): Operand {
  const leaves: Expr[] = [];
  const form = node.kind === "Apply" ? formOf(node, leaves) : undefined;
  if (form === undefined) return compiler.delay(node);
  const operands = leaves.map((leaf) => compiler.delay(leaf));
  const call = compiler.run(node);
  const run = (frame: Frame): Value => withOrigin(call(frame), { form, leaves: fetchAll(operands, frame) });
  const site = compiler.site(node);
  return (frame) => new Thunk(run, frame, site);
}

function compile(compiler: Compiler, node: Expr, position: Position): Operand {
  if (!isType(node)) return compileTerm(compiler, node);
  const tail = node.kind === "RecordType" || node.kind === "EnumType" ? node.tail : undefined;
  if (tail?.kind === "TypeVariable" && !position.variables.has(tail.name)) {
    return defer(() => {
      throw new UnboundNameError(tail.name, compiler.site(tail), position.variables.keys());
    });
  }
  switch (node.kind) {
    case "BuiltinType":
      return needsNoCheck(position, []) ? contracts.DYN : BUILTIN_TYPES[node.name];
    case "WildcardType": {
      const { proof } = compiler.linker;
      if (!proof || position.role === "contract") return contracts.DYN;
      const inferred = proof.inferredType(node, position.role === "promise", (contract) =>
        isInScope(compiler, contract),
      );
      return compile(compiler, inferred, position);
    }
    case "TypeVariable": {
      const variable = position.variables.get(node.name);
      return !variable || variable.isProven ? contracts.DYN : contracts.typeVariable(node.name, variable);
    }
    case "ArrayType": {
      const site = compiler.site(node.element);
      const element = compile(compiler, node.element, position);
      if (needsNoCheck(position, [element])) return contracts.DYN;
      return combine([element], (parts) => contracts.arrayOf(parts[0], site));
    }
    case "ArrowType": {
      const sites = [compiler.site(node.domain), compiler.site(node.codomain)];
      const domain = compile(compiler, node.domain, { ...position, role: OPPOSITE[position.role] });
      const codomain = compile(compiler, node.codomain, position);
      const isProven = standsInForProof(position, node.codomain);
      return combine([domain, codomain], (parts) => contracts.functionOf(parts[0], parts[1], sites, isProven));
    }
    case "DictionaryType": {
      const site = compiler.site(node.value);
      const element = compile(compiler, node.value, position);
      if (needsNoCheck(position, [element])) return contracts.DYN;
      const isProven = standsInForProof(position, node);
      return combine([element], ([value]) =>
        isProven ? provenDictionary(value, site) : contracts.dictionaryOf(value, node.flavour, site),
      );
    }
    case "EnumType": {
      const parts = compiler.scope.tolerating(ANY_NAME, () =>
        node.rows.map((row) => (row.type ? compile(compiler, row.type, position) : contracts.DYN)),
      );
      if (needsNoCheck(position, parts)) return contracts.DYN;
      return combine(parts, (payloads) => {
        const rows = node.rows.map((row, index) => [row.tag, row.type && payloads[index]] as const);
        return contracts.enumType(rows, node.tail !== undefined);
      });
    }
    case "ForallType":
      return compileForall(compiler, node, position);
    case "RecordType":
      return compileRecordType(compiler, node, position);
  }
}

function compileForall(compiler: Compiler, node: ForallType, position: Position): Operand {
  const isProven = position.role === "promise";
  const keys = node.variables.map((): Variable => ({ isProven, excluded: new Set() }));
  const variables = new Map(position.variables);
  node.variables.forEach(({ name }, index) => variables.set(name, keys[index]));
  const body = compile(compiler, node.body, { ...position, variables });
  return isProven ? body : combine([body], (parts) => contracts.forall(keys, parts[0]));
}

function compileRecordType(compiler: Compiler, node: RecordType, position: Position): Operand {
  const isPromise = position.role === "promise";
  let rows = node.rows.map(({ name, type }) => ({
    name: name.name,
    site: compiler.site(type),
    isProven: standsInForProof(position, type),
    contract: compile(compiler, type, position),
  }));
  let tail: Tail = node.tail ? OPEN : { kind: "closed" };
  const variable = node.tail?.kind === "TypeVariable" ? position.variables.get(node.tail.name) : undefined;
  if (variable) {
    const { excluded } = variable;
    for (const row of rows) excluded.add(row.name);
    if (!variable.isProven) tail = { kind: "variable", key: variable, excluded };
    else if (!isPromise) tail = { kind: "open", excluded };
  }
  if (isPromise && position.isTrusted && tail.kind !== "variable") {
    // The fields that need no check stay as they are, and so still follow a later merge.
    rows = rows.filter(({ contract }) => contract !== contracts.DYN);
    if (rows.length === 0) return contracts.DYN;
    tail = OPEN;
  }
  return combine(
    rows.map(({ contract }) => contract),
    recordType(rows, tail, isPromise),
  );
}

export function compileContract(compiler: Compiler, node: Expr, kind: AnnotationKind = "contract"): Operand {
  const role = kind === "contract" ? "contract" : "promise";
  const isTrusted = kind === "trusted type" || compiler.linker.proof !== undefined;
  return compile(compiler, node, { role, variables: NO_VARIABLES, isTrusted });
}

interface Annotations {
  type: Expr | undefined;
  contracts: readonly Expr[];
}

type Guard = (value: Lazy, frame: Frame) => Lazy;

/** Code that puts a value under its annotations, forcing nothing. Undefined if there are none. */
export function compileGuard(compiler: Compiler, annotations: Annotations | undefined): Guard | undefined {
  if (!annotations) return undefined;
  const { type } = annotations;
  const steps = [...(type ? [type] : []), ...annotations.contracts].map((node) => ({
    contract: compileContract(compiler, node, node === type ? "type" : "contract"),
    label: new Label(compiler.site(node)),
  }));
  if (type && steps[0].contract === contracts.DYN) steps.shift();
  if (steps.length === 0) return undefined;
  return (value, frame) => {
    for (const { contract, label } of steps) value = deferContract(fetch(contract, frame), label, value);
    return value;
  };
}
