// Plain data is a record or an array that holds nothing but literals and more plain data. Untyped code cannot go wrong
// in it, so a parse for the type checker keeps only its place, and reads it only if anything does look inside.
import type { ArrayLiteral, Expr, RecordLiteral } from "./ast.js";
import type { DataScanner } from "./data-scanner.js";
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

class FoldedRecord extends Folded<RecordLiteral> implements RecordLiteral {
  readonly kind = "Record";
  readonly open = false;

  get fields(): RecordLiteral["fields"] {
    return this.unfold().fields;
  }
}

class FoldedArray extends Folded<ArrayLiteral> implements ArrayLiteral {
  readonly kind = "Array";

  get elements(): Expr[] {
    return this.unfold().elements;
  }
}

export function isFolded(expr: Expr): boolean {
  return expr instanceof Folded;
}

/** If the bracket that the parser is at opens plain data, steps over that. */
export function foldData(parser: Parser, scanner: DataScanner): Expr | undefined {
  const { start, token, text } = parser;
  const end = scanner.endOfData(start, parser.openBrackets.length);
  if (end === undefined) return undefined;
  parser.resumeAt(end);
  return token === "{" ? new FoldedRecord(start, end, text) : new FoldedArray(start, end, text);
}
