import { NickelSyntaxError, type ParsedSource, parseSource, SyntaxLimitError } from "../../src-eval/syntax/index.js";
import { LimitError, ParseError, placeAt } from "../errors.js";

/** A text that Nickel's parser accepts, with its tree. */
export interface CheckedSource extends ParsedSource {
  text: string;
}

/** The checked text, or what is wrong with it. */
export function tryRead(text: string): CheckedSource | NickelSyntaxError {
  try {
    return { text, ...parseSource(text) };
  } catch (error) {
    if (error instanceof NickelSyntaxError) return error;
    throw error;
  }
}

export function read(text: string): CheckedSource {
  const source = tryRead(text);
  if (!(source instanceof NickelSyntaxError)) return source;
  const ErrorClass = source instanceof SyntaxLimitError ? LimitError : ParseError;
  throw new ErrorClass(source.message, placeAt(text, source.start));
}
