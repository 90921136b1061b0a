// Finds the names that an expression takes from its surroundings, at a small part of the cost of compiling it.
import type { Expr, Metadata, Pattern, RecordLiteral } from "../syntax/ast.js";
import { boundNames } from "../syntax/index.js";
import { variableNotInAll } from "../load/alternatives.js";

class NameFinder {
  readonly free = new Set<string>();
  mustCompile = false;
  private readonly timesBound = new Map<string, number>();
  private readonly bound: string[] = [];

  visit(node: Expr | undefined): void {
    if (node === undefined || this.mustCompile) return;
    const outerCount = this.bound.length;
    this.visitParts(node);
    this.unbindTo(outerCount);
  }

  private visitAll(nodes: readonly Expr[]): void {
    for (const node of nodes) this.visit(node);
  }

  private use(name: string): void {
    if (!this.timesBound.get(name)) this.free.add(name);
  }

  private bind(name: string): void {
    this.timesBound.set(name, (this.timesBound.get(name) ?? 0) + 1);
    this.bound.push(name);
  }

  private bindPattern(pattern: Pattern): void {
    for (const { name } of boundNames(pattern)) this.bind(name);
  }

  private unbindTo(count: number): void {
    while (this.bound.length > count) {
      const name = this.bound.pop()!;
      this.timesBound.set(name, this.timesBound.get(name)! - 1);
    }
  }

  private visitParts(node: Expr): void {
    for (; node.kind === "Let"; node = node.body) {
      if (node.rec) for (const { pattern } of node.bindings) this.bindPattern(pattern);
      for (const { pattern, metadata, value } of node.bindings) {
        this.visitPattern(pattern);
        this.visitAnnotations(metadata);
        this.visit(value);
      }
      if (!node.rec) for (const { pattern } of node.bindings) this.bindPattern(pattern);
    }
    switch (node.kind) {
      case "Variable":
        return this.use(node.name);
      case "Import":
      case "PackageImport":
      case "WildcardType":
        this.mustCompile = true;
        return;
      case "InterpolatedString":
      case "SymbolicString":
        for (const chunk of node.chunks) if (typeof chunk !== "string") this.visit(chunk.expr);
        return;
      case "Record":
        return this.visitRecord(node);
      case "Fun":
        for (const param of node.params) {
          this.visitPattern(param);
          this.bindPattern(param);
        }
        return this.visit(node.body);
      case "Match":
        for (const { pattern, guard, body } of node.arms) {
          const outerCount = this.bound.length;
          this.visitPattern(pattern);
          this.bindPattern(pattern);
          this.visit(guard);
          this.visit(body);
          this.unbindTo(outerCount);
        }
        return;
      case "Annotated":
        this.visitAnnotations(node);
        return this.visit(node.expr);
      case "RecordType":
      case "EnumType":
        for (const row of node.rows) this.visit(row.type);
        return;
      case "FieldAccess":
        if (node.field.kind !== "Name") this.visit(node.field);
        return this.visit(node.record);
      case "Apply":
        this.visit(node.callee);
        return this.visitAll(node.args);
      case "Primitive":
        return this.visitAll(node.args);
      case "Array":
        return this.visitAll(node.elements);
      case "If":
        return this.visitAll([node.condition, node.consequent, node.alternative]);
      case "Binary":
        return this.visitAll([node.left, node.right]);
      case "ArrowType":
        return this.visitAll([node.domain, node.codomain]);
      case "Unary":
        return this.visit(node.operand);
      case "EnumVariant":
        return this.visit(node.arg);
      case "ArrayType":
        return this.visit(node.element);
      case "DictionaryType":
        return this.visit(node.value);
      case "ForallType":
        return this.visit(node.body);
      case "Null":
      case "Bool":
      case "Number":
      case "String":
      case "EnumTag":
      case "CurriedOperator":
      case "BuiltinType":
      case "TypeVariable":
        return;
    }
  }

  private visitAnnotations(annotations: Pick<Metadata, "type" | "contracts"> | undefined): void {
    if (!annotations) return;
    this.visit(annotations.type);
    this.visitAll(annotations.contracts);
  }

  private visitRecord({ fields }: RecordLiteral): void {
    for (const field of fields) {
      if (field.kind === "Include") this.use(field.name.name);
      else if (field.path[0].kind !== "Name") this.visit(field.path[0]);
    }
    for (const field of fields) {
      const head = field.kind === "Include" ? field.name : field.path[0];
      if (head.kind === "Name") this.bind(head.name);
    }
    for (const field of fields) {
      this.visitAnnotations(field.metadata);
      if (field.kind === "Include") continue;
      for (let depth = 1; depth < field.path.length; depth++) {
        const step = field.path[depth];
        if (step.kind !== "Name") this.visit(step);
      }
      this.visit(field.value);
    }
  }

  private visitPattern(pattern: Pattern | undefined): void {
    switch (pattern?.kind) {
      case "AliasPattern":
        return this.visitPattern(pattern.pattern);
      case "EnumPattern":
        return this.visitPattern(pattern.arg);
      case "ArrayPattern":
        return pattern.elements.forEach((element) => this.visitPattern(element));
      case "OrPattern":
        if (variableNotInAll(pattern)) this.mustCompile = true;
        return pattern.alternatives.forEach((alternative) => this.visitPattern(alternative));
      case "RecordPattern":
        for (const field of pattern.fields) {
          this.visit(field.defaultValue);
          this.visitAll(field.metadata?.contracts ?? []);
          this.visitPattern(field.pattern);
        }
        return;
      case "WildcardPattern":
      case "VariablePattern":
      case "ConstantPattern":
      case undefined:
        return;
    }
  }
}

/**
 * Undefined if compiling it cannot wait: it imports a file, has a fault to report, or has a wildcard, which may stand
 * for a contract that uses more names.
 */
export function freeNames(node: Expr): ReadonlySet<string> | undefined {
  const finder = new NameFinder();
  finder.visit(node);
  return finder.mustCompile ? undefined : finder.free;
}
