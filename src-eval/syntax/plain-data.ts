// Plain data is a record or an array that holds nothing but literals and more plain data. Untyped code cannot go wrong
// in it, so a parse for the type checker keeps only its place, and reads it again if anything does look inside.
import type { ArrayLiteral, Expr, Field, Include, RecordLiteral } from "./ast.js";
import { parseOperand } from "./operands.js";
import { Parser } from "./parser.js";

abstract class Folded<Literal extends Expr> {
  private literal: Literal | undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    private readonly text: string,
  ) {}

  protected unfold(): Literal {
    if (this.literal !== undefined) return this.literal;
    const parser = new Parser(this.text.slice(0, this.end), undefined, []);
    parser.resumeAt(this.start);
    return (this.literal = parseOperand(parser) as Literal);
  }
}

export class FoldedRecord extends Folded<RecordLiteral> implements RecordLiteral {
  readonly kind = "Record";
  readonly open = false;

  get fields(): RecordLiteral["fields"] {
    return this.unfold().fields;
  }
}

export class FoldedArray extends Folded<ArrayLiteral> implements ArrayLiteral {
  readonly kind = "Array";

  get elements(): Expr[] {
    return this.unfold().elements;
  }
}

export function isFolded(expr: Expr): boolean {
  return expr instanceof Folded;
}

export function isPlainValue(expr: Expr): boolean {
  switch (expr.kind) {
    case "Null":
    case "Bool":
    case "Number":
    case "String":
    case "EnumTag":
      return true;
    case "Unary":
      return expr.operand.kind === "Number";
    default:
      return isFolded(expr);
  }
}

export function isPlainField(field: Field | Include): boolean {
  if (field.kind !== "Field" || field.metadata !== undefined || field.value === undefined) return false;
  return isPlainValue(field.value) && field.path.every((name) => name.kind === "Name");
}
