import type { Expr, ParsedProgram, ParsedSource, TypeVariable } from "./ast.js";
import { DataScanner } from "./data-scanner.js";
import { conflictMarkerError, strayCharacterError } from "./diagnosis.js";
import { NickelSyntaxError, SyntaxLimitError, SyntaxStackError } from "./errors.js";
import { parseExpression } from "./expressions.js";
import { type Parser, reject } from "./parser.js";
import { parseInPieces } from "./pieces.js";
import { parsePath } from "./records.js";
import { resolveTypeVariables } from "./type-variables.js";

export type * from "./ast.js";
export { NickelSyntaxError, SyntaxLimitError, SyntaxStackError };
export { boundNames } from "./pattern-checks.js";
export { isFolded } from "./plain-data.js";

/** Reads a program to evaluate, in which every `TypeVariable` is bound. Throws NickelSyntaxError. */
export function parse(text: string): Expr {
  return parseWhole(text, parseExpression, (tail) => reject(`unbound identifier \`${tail.name}\``, tail));
}

/** Like `parse`, but lets a tail pass that no `forall` binds. To Nickel that is a fault only when it is evaluated. */
export function parseProgram(text: string): ParsedProgram {
  return parseWhole(text, (parser) => ({ expr: parseExpression(parser), colons: parser.colons }));
}

/** Like `parseProgram`, for a program that will not be evaluated. Its plain data is parsed only when it is read. */
export function parseOutline(text: string): ParsedProgram {
  return parseWhole(text, (parser) => {
    parser.dataScanner = new DataScanner(text);
    return { expr: parseExpression(parser), colons: parser.colons };
  });
}

/** Accepts what Nickel's parser accepts, and also a text with nothing but comments. Throws NickelSyntaxError. */
export function parseSource(text: string): ParsedSource {
  return parseWhole(text, (parser) => ({
    expr: parser.at("end") ? noProgram(text) : parseExpression(parser),
    comments: parser.comments,
    multiLineStrings: parser.multiLineStrings,
    colons: parser.colons,
  }));
}

/** With carriage returns for line endings, a first comment runs to the end of the file and hides the program. */
function noProgram(text: string): undefined {
  const offset = text.search(/\r(?!\n)/);
  if (offset !== -1) throw strayCharacterError(text, offset);
  return undefined;
}

/**
 * Throws what `parseSource` would, in a fraction of the memory that the tree would take.
 * Returns the number of expressions.
 */
export function skim(text: string): number {
  return parseWhole(text, (parser) => {
    parser.keepsItems = false;
    if (parser.at("end")) noProgram(text);
    else parseExpression(parser);
    return parser.expressionCount;
  });
}

/** Reads a path such as `a."b c".d`. The empty text is the empty path. */
export function parseFieldPath(text: string): string[] {
  return parseWhole(text, (parser) => (parser.at("end") ? [] : parsePath(parser))).map((name) =>
    name.kind === "Name" ? name.name : reject("a field path cannot contain an interpolation", name),
  );
}

function parseWhole<Result>(
  text: string,
  rule: (parser: Parser) => Result,
  onUnboundTail?: (tail: TypeVariable) => void,
): Result {
  try {
    return parseInPieces(text, (parser) => {
      const result = rule(parser);
      if (!parser.at("end")) parser.fail("an operator or the end of the file");
      for (const tail of resolveTypeVariables(parser.foralls, parser.tails)) onUnboundTail?.(tail);
      return result;
    });
  } catch (error) {
    throw (error instanceof NickelSyntaxError && conflictMarkerError(text, error.start)) || error;
  }
}
