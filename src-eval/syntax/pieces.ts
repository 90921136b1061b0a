// The stack holds the deepest allowed nesting of plain brackets, but not of every mix of brackets, lets and contracts.
// When it runs out, the piece halfway down is parsed first, on an empty stack, and the next attempt steps over it.
import { isStackOverflow } from "../../src-common/stack-overflow.js";
import { SyntaxStackError } from "./errors.js";
import { parseExpression } from "./expressions.js";
import { parseOperand } from "./operands.js";
import { Parser, type Piece } from "./parser.js";

interface PieceStart {
  offset: number;
  openBrackets: number[];
}

/** Runs `rule` on a parser that is at the first token of `text`. */
export function parseInPieces<Result>(text: string, rule: (parser: Parser) => Result): Result {
  const pieces = new Map<number, Piece>();
  const unparsed: PieceStart[] = [];
  for (;;) {
    const start = unparsed.at(-1);
    const parser = new Parser(text, pieces.size > 0 ? pieces : undefined, start?.openBrackets.slice() ?? []);
    try {
      parser.resumeAt(start?.offset ?? 0);
      if (start === undefined) return rule(parser);
      const isOperand = !parser.at("let") && !parser.at("fun") && !parser.at("if");
      pieces.set(start.offset, { expr: isOperand ? parseOperand(parser) : parseExpression(parser), parser });
      unparsed.pop();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      unparsed.push(halfwayDown(parser, start?.openBrackets.length ?? 0));
    }
  }
}

function halfwayDown({ openBrackets, pieceStarts, start, end }: Parser, outermost: number): PieceStart {
  for (let depth = (outermost + openBrackets.length) >> 1; depth > outermost; depth--) {
    // In a pattern there is no piece, and the entry is left over from an earlier bracket.
    const offset = pieceStarts[depth];
    if (offset > openBrackets[depth - 1]) return { offset, openBrackets: openBrackets.slice(0, depth) };
  }
  throw new SyntaxStackError("patterns are nested deeper than the limit of the stack", start, end);
}
