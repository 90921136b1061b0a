import {
  NickelSyntaxError,
  type ParsedSource,
  parseSource,
  skim,
  SyntaxLimitError,
} from "../../src-eval/syntax/index.js";
import { MAX_SOURCE_LENGTH } from "../../src-eval/syntax/limits.js";
import { LimitError, ParseError, placeAt } from "../errors.js";

/** Past this, a tree is large enough that it should not be built only for the text to be refused near its end. */
const LENGTH_TO_SKIM_FIRST = 4 * 2 ** 20;

/** A text that Nickel's parser accepts, with its tree. */
export interface CheckedSource extends ParsedSource {
  text: string;
}

/** The checked text, or what is wrong with it. */
export function tryRead(text: string): CheckedSource | NickelSyntaxError {
  try {
    if (text.length > LENGTH_TO_SKIM_FIRST) skim(text);
    return { text, ...parseSource(text) };
  } catch (error) {
    if (error instanceof NickelSyntaxError) return error;
    throw error;
  }
}

export function read(text: string): CheckedSource {
  if (text.length > MAX_SOURCE_LENGTH) {
    throw new LimitError(`the text is larger than the limit of ${MAX_SOURCE_LENGTH / 2 ** 20} MB`, placeAt("", 0));
  }
  const source = tryRead(text);
  if (!(source instanceof NickelSyntaxError)) return source;
  const ErrorClass = source instanceof SyntaxLimitError ? LimitError : ParseError;
  throw new ErrorClass(source.message, placeAt(text, source.start));
}
