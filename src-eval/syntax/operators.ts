import type { BinaryOperator, Expr } from "./ast.js";
import { parseOperand } from "./operands.js";
import type { Parser } from "./parser.js";
import type { Token } from "./tokens.js";
import { asType } from "./types.js";

const NEGATION_LEVEL = 1;
const NOT_LEVEL = 5;
const ARROW_LEVEL = 11;
const END_LEVEL = 12;

/** A lower level binds tighter. Only the arrow groups to the right. */
const INFIX_LEVELS: ReadonlyMap<Token, number> = new Map([
  ["++", 2],
  ["@", 2],
  ["*", 3],
  ["/", 3],
  ["%", 3],
  ["+", 4],
  ["-", 4],
  ["&", 6],
  ["|>", 6],
  ["<", 7],
  ["<=", 7],
  [">", 7],
  [">=", 7],
  ["==", 8],
  ["!=", 8],
  ["&&", 9],
  ["||", 10],
  ["->", ARROW_LEVEL],
]);

export function isBinaryOperator(token: Token): token is BinaryOperator {
  return token !== "->" && INFIX_LEVELS.has(token);
}

/** An operator that waits for the end of its right operand. */
interface Waiting {
  operator: Token;
  level: number;
  start: number;
  /** Absent for a prefix operator. */
  left: Expr | undefined;
  leftChainLength: number;
  depth: number;
  outer: Waiting | undefined;
}

/** Operands joined by operators, by precedence and without recursion. */
export function parseOperators(parser: Parser): Expr {
  const earlierChainLength = parser.chainLength;
  let waiting: Waiting | undefined;
  for (;;) {
    while (parser.token === "-" || parser.token === "!") waiting = takePrefix(parser, waiting);
    let start = parser.start;
    parser.chainLength = 0;
    let expr = parser.beginPiece() ?? parseOperand(parser);
    const level = INFIX_LEVELS.get(parser.token) ?? END_LEVEL;
    for (; waiting !== undefined && appliesBefore(waiting.level, level); waiting = waiting.outer) {
      expr = apply(parser, waiting, expr);
      start = waiting.start;
    }
    if (level === END_LEVEL) {
      if (parser.chainLength < earlierChainLength) parser.chainLength = earlierChainLength;
      return expr;
    }
    waiting = takeOperator(parser, waiting, level, start, expr);
  }
}

function appliesBefore(level: number, nextLevel: number): boolean {
  return level < nextLevel || (level === nextLevel && level !== ARROW_LEVEL);
}

function takePrefix(parser: Parser, outer: Waiting | undefined): Waiting {
  const level = parser.at("-") ? NEGATION_LEVEL : NOT_LEVEL;
  if (outer !== undefined && outer.level < level) {
    parser.fail(`an operand of \`${outer.operator}\` (a \`!\` here needs parentheses)`);
  }
  parser.chainLength = 0;
  return takeOperator(parser, outer, level, parser.start, undefined);
}

function takeOperator(parser: Parser, outer: Waiting | undefined, level: number, start: number, left?: Expr): Waiting {
  const depth = parser.checkChain((outer?.depth ?? 0) + 1);
  const waiting = { operator: parser.token, level, start, left, leftChainLength: parser.chainLength, depth, outer };
  parser.next();
  return waiting;
}

function apply(parser: Parser, { operator, start, left, leftChainLength }: Waiting, right: Expr): Expr {
  const end = parser.previousEnd;
  parser.chainLength = parser.checkChain(Math.max(leftChainLength, parser.chainLength) + 1);
  if (left === undefined) return { kind: "Unary", start, end, operator: operator as "-" | "!", operand: right };
  if (operator === "->") return { kind: "ArrowType", start, end, domain: asType(left), codomain: asType(right) };
  return { kind: "Binary", start, end, operator: operator as BinaryOperator, left, right };
}
