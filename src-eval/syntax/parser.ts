import type { Expr, ForallType, Name, Span, TypeVariable } from "./ast.js";
import type { DataScanner } from "./data-scanner.js";
import { describeToken } from "./diagnosis.js";
import { NickelSyntaxError, SyntaxLimitError } from "./errors.js";
import { Lexer } from "./lexer.js";
import { MAX_BRACKET_DEPTH, MAX_CHAIN_LENGTH } from "./limits.js";
import { isFieldNameToken, type Token } from "./tokens.js";

/** An expression that pieces.ts had parsed ahead, with the parser that read it. */
export interface Piece {
  expr: Expr;
  parser: Parser;
}

/** The state of one parse, and the steps that every rule of the grammar uses. */
export class Parser extends Lexer {
  /** Every `forall` and every row tail, in the order they end. type-variables.ts ties them together afterwards. */
  readonly foralls: ForallType[] = [];
  readonly tails: TypeVariable[] = [];
  readonly multiLineStrings: Span[] = [];
  /** The offset of each colon that starts a type annotation, in order. */
  readonly colons: number[] = [];
  /** Off for a run that only looks for errors, and keeps no element of an array, and one field of a record. */
  keepsItems = true;
  /** With one, plain data is folded: see plain-data.ts. */
  dataScanner: DataScanner | undefined;
  /** The longest chain in what was parsed since a rule last set this to 0. */
  chainLength = 0;
  /** How many operands, and runs of `let`, `fun` and `if`, have been met. */
  expressionCount = 0;
  /** The offsets of the brackets that are open. */
  readonly openBrackets: number[];
  /** By depth in brackets, where the latest possible piece starts. */
  readonly pieceStarts: number[] = [];
  private readonly pieces: ReadonlyMap<number, Piece> | undefined;

  constructor(text: string, pieces: ReadonlyMap<number, Piece> | undefined, openBrackets: number[]) {
    super(text);
    this.pieces = pieces;
    this.openBrackets = openBrackets;
  }

  /** Notes that an operand, or a `let`, `fun` or `if`, starts here. If it was parsed ahead, steps over it and returns it. */
  beginPiece(): Expr | undefined {
    this.expressionCount += 1;
    this.pieceStarts[this.openBrackets.length] = this.start;
    const piece = this.pieces?.get(this.start);
    if (piece === undefined) return undefined;
    const { colons, comments, foralls, tails, multiLineStrings, chainLength, previousEnd } = piece.parser;
    for (const comment of comments) if (comment.start < previousEnd) this.comments.push(comment);
    for (const forall of foralls) this.foralls.push(forall);
    for (const colon of colons) this.colons.push(colon);
    for (const tail of tails) this.tails.push(tail);
    for (const string of multiLineStrings) this.multiLineStrings.push(string);
    this.chainLength = Math.max(this.chainLength, chainLength);
    this.resumeAt(previousEnd);
    return piece.expr;
  }

  /** A method, because after a comparison TypeScript takes `token` to stay the same across `next()`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  atWord(word: "or" | "as" | "include"): boolean {
    return this.token === "name" && this.word === word;
  }

  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token, expected?: string): void {
    if (this.token !== token) this.fail(expected ?? `\`${token}\``);
    this.next();
  }

  name(expected = "a name"): Name {
    if (this.token !== "name") this.fail(expected);
    return this.fieldName();
  }

  fieldName(): Name {
    if (!isFieldNameToken(this.token)) this.fail("a field name");
    const name: Name = { kind: "Name", start: this.start, end: this.end, name: this.word };
    this.next();
    return name;
  }

  /** Steps over an opening bracket, and returns its offset. */
  open(): number {
    const start = this.start;
    this.enterBracket(start);
    this.next();
    return start;
  }

  close(token: Token, expected: string): void {
    this.leaveBracket(token, expected);
    this.next();
  }

  enterBracket(offset: number): void {
    if (this.openBrackets.push(offset) <= MAX_BRACKET_DEPTH) return;
    const limit = MAX_BRACKET_DEPTH.toLocaleString("en-US");
    throw new SyntaxLimitError(`brackets are nested deeper than the limit of ${limit} levels`, offset, offset + 1);
  }

  leaveBracket(token: Token, expected: string): void {
    if (this.token !== token) this.fail(expected);
    this.openBrackets.pop();
  }

  /** Returns `length`, if a chain may be that long. */
  checkChain(length: number): number {
    if (length <= MAX_CHAIN_LENGTH) return length;
    const limit = MAX_CHAIN_LENGTH.toLocaleString("en-US");
    const message = `a chain of lets, operators, conditions or calls is longer than the limit of ${limit} links`;
    throw new SyntaxLimitError(message, this.start, this.end);
  }

  fail(expected: string): never {
    const message = `expected ${expected}, found ${describeToken(this.token, this.text.slice(this.start, this.end))}`;
    if (this.token !== "end") throw new NickelSyntaxError(message, this.start, this.end);
    // The last token is a better place to show than the empty line after it.
    throw new NickelSyntaxError(message + this.unclosedBracketNote(), this.previousEnd, this.previousEnd);
  }

  private unclosedBracketNote(): string {
    const offset = this.openBrackets.at(-1);
    if (offset === undefined) return "";
    let line = 1;
    for (let at = this.text.indexOf("\n"); at !== -1 && at < offset; at = this.text.indexOf("\n", at + 1)) line += 1;
    return `; the \`${this.text[offset]}\` on line ${line} is never closed`;
  }
}

export function reject(message: string, place: Span): never {
  throw new NickelSyntaxError(message, place.start, place.end);
}
