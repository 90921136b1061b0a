// Compiles a syntax tree to JavaScript closures. No text of the program ever becomes code.
import type { Annotated, ArrayLiteral, Expr, FieldAccess, If, Span, Variable } from "../syntax/ast.js";
import { NickelArray } from "../runtime/values/arrays.js";
import { tick } from "../runtime/budget.js";
import { newFrame } from "../runtime/calls.js";
import { located, type Site, type Source } from "../runtime/errors.js";
import { forceBool } from "../runtime/values/inspect.js";
import { force, forceFor, type Lazy, placed, Thunk } from "../runtime/values/thunk.js";
import { EnumVariant, type Run, tag, type Value } from "../runtime/values/values.js";
import { compileFieldAccess } from "./access.js";
import {
  compileBinary,
  compileCall,
  compileCurriedOperator,
  compilePrimitive,
  compileUnary,
  delayCounter,
} from "./applications.js";
import { compileFun, compileLet, compileMatch } from "./bindings.js";
import type { Compiler, Linker } from "./context.js";
import { literalValue } from "./patterns.js";
import { compileRecord } from "./records.js";
import { fetch, fetchAll, globalBinding, isConstant, type Operand, Scope } from "./scope.js";
import { compileInterpolatedString, compileSymbolicString } from "./strings.js";
import { compileContract, compileGuard, isType } from "./types.js";

function forcing(operand: Operand): Run {
  if (typeof operand === "number") return (frame) => force(frame[operand] as Lazy);
  return typeof operand === "function" ? (frame, thunk) => forceFor(thunk, operand(frame)) : () => force(operand);
}

function constantValue(node: Expr, site: Site): Value | undefined {
  switch (node.kind) {
    case "Null":
    case "Bool":
    case "Number":
    case "String":
      try {
        return literalValue(node);
      } catch (error) {
        throw located(error, site);
      }
    case "EnumTag":
      return tag(node.tag);
    default:
      return undefined;
  }
}

class ExpressionCompiler implements Compiler {
  constructor(
    private readonly source: Source,
    readonly scope: Scope,
    readonly linker: Linker,
  ) {}

  site({ start, end }: Span): Site {
    return { source: this.source, start, end };
  }

  within(scope: Scope): Compiler {
    return new ExpressionCompiler(this.source, scope, this.linker);
  }

  delay(node: Expr): Operand {
    if (node.kind === "Variable") return this.variable(node);
    if (node.kind === "Fun" || node.kind === "Match") return this.run(node);
    const counter = node.kind === "Binary" ? delayCounter(this, node) : undefined;
    if (counter !== undefined) return counter;
    const site = this.site(node);
    const constant = constantValue(node, site);
    if (constant !== undefined) return placed(constant, site);
    const run = this.run(node);
    return (frame) => new Thunk(run, frame, site);
  }

  run(node: Expr, isTail = false): Run {
    tick();
    if (isType(node)) return forcing(compileContract(this, node));
    switch (node.kind) {
      case "Null":
      case "Bool":
      case "Number":
      case "String":
      case "EnumTag": {
        const value = constantValue(node, this.site(node)) as Value;
        return () => value;
      }
      case "Variable":
        return forcing(this.variable(node));
      case "InterpolatedString":
        return compileInterpolatedString(this, node);
      case "SymbolicString":
        return compileSymbolicString(this, node);
      case "EnumVariant": {
        const { name } = tag(node.tag);
        const arg = this.delay(node.arg);
        return (frame) => new EnumVariant(name, fetch(arg, frame));
      }
      case "Array":
        return this.array(node);
      case "Record":
        return compileRecord(this, node);
      case "FieldAccess":
        return this.fieldAccess(node);
      case "Let":
        return compileLet(this, node, isTail);
      case "Fun":
        return compileFun(this, node);
      case "Match":
        return compileMatch(this, node);
      case "If":
        return this.conditional(node, isTail);
      case "Apply":
        return compileCall(this, node, isTail);
      case "Unary":
        return compileUnary(this, node);
      case "Binary":
        return compileBinary(this, node, isTail);
      case "CurriedOperator":
        return compileCurriedOperator(this, node);
      case "Primitive":
        return compilePrimitive(this, node, isTail);
      case "Annotated":
        return this.annotated(node);
      case "Import":
      case "PackageImport":
        return forcing(this.linker.link(node));
    }
  }

  private variable(node: Variable): Operand {
    return this.scope.read(node.name, this.site(node));
  }

  private array(node: ArrayLiteral): Run {
    const elements = node.elements.map((element) => this.delay(element));
    if (elements.every(isConstant)) {
      const array = new NickelArray(elements);
      return () => array;
    }
    return (frame) => new NickelArray(fetchAll(elements, frame));
  }

  /** A path such as `std.array.map` is looked up once. */
  private fieldAccess(node: FieldAccess): Run {
    const run = compileFieldAccess(this, node);
    let root: Expr = node;
    for (let steps = 0; steps < 3 && root.kind === "FieldAccess" && root.field.kind === "Name"; steps++)
      root = root.record;
    if (root.kind !== "Variable" || this.scope.find(root.name)?.kind !== "global") return run;
    let known: Value | undefined;
    return (frame) => (known ??= run(frame));
  }

  private conditional(node: If, isTail: boolean): Run {
    const condition = this.run(node.condition);
    const site = this.site(node.condition);
    const branches = [node.consequent, node.alternative];
    const [consequent, alternative] = this.scope.branches(branches, (branch) => this.run(branch, isTail));
    return (frame) => {
      const value = condition(frame);
      return value === true || (value !== false && forceBool(value, site)) ? consequent(frame) : alternative(frame);
    };
  }

  private annotated(node: Annotated): Run {
    const guard = compileGuard(this, node);
    if (!guard) return this.run(node.expr);
    const operand = this.delay(node.expr);
    return (frame) => force(guard(fetch(operand, frame), frame));
  }
}

/** Throws if a name is unbound. Gives code that evaluates the whole file. */
export function compile(expr: Expr, source: Source, globals: ReadonlyMap<string, Lazy>, linker: Linker): () => Value {
  const scope = new Scope(Array.from(globals, ([name, lazy]) => globalBinding(name, lazy)));
  const run = new ExpressionCompiler(source, scope, linker).run(expr);
  const { frameSize } = scope;
  return () => run(newFrame(frameSize, undefined));
}
