import {
  NickelSyntaxError,
  type ParsedSource,
  parseSource,
  skim,
  SyntaxLimitError,
} from "../../../src-eval/syntax/index.js";
import { MAX_SOURCE_LENGTH } from "../../../src-eval/syntax/limits.js";
import { LimitError, ParseError, placeAt } from "../errors/index.js";

/** A longer text is only skimmed, and its tree is built when needed: holding the tree costs more than a second parse. */
const LENGTH_TO_SKIM_FIRST = 100_000;

/** About as many array elements as tree-sitter's memory holds. Only a text that is skimmed can have more. */
const MAX_EXPRESSIONS = 2_500_000;

/** A text that Nickel's parser accepts, with its tree. */
export interface CheckedSource extends ParsedSource {
  text: string;
}

/** The last sorted text that the check has parsed. It is laid out next, and `prepare` need not parse it again. */
let lastAccepted: string | undefined;

export function noteAccepted(text: string): void {
  lastAccepted = text;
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

/** Throws ParseError or LimitError. Only a text that can have too many expressions is skimmed first. */
export function read(text: string): CheckedSource {
  return text.length <= 2 * MAX_EXPRESSIONS ? { text, ...placingErrors(text, parseSource) } : prepare(text)();
}

export function prepare(text: string): () => CheckedSource {
  if (text.length > MAX_SOURCE_LENGTH) {
    throw new LimitError(`the text is larger than the limit of ${MAX_SOURCE_LENGTH / 2 ** 20} MB`, placeAt("", 0));
  }
  const parse = (): CheckedSource => ({ text, ...placingErrors(text, parseSource) });
  const isAccepted = text === lastAccepted;
  lastAccepted = undefined;
  if (isAccepted) return parse;
  if (text.length <= LENGTH_TO_SKIM_FIRST) {
    const source = parse();
    return () => source;
  }
  if (placingErrors(text, skim) > MAX_EXPRESSIONS) {
    const limit = MAX_EXPRESSIONS.toLocaleString("en-US");
    throw new LimitError(`the text has more expressions than the limit of ${limit}`, placeAt("", 0));
  }
  return parse;
}

function placingErrors<Result>(text: string, parse: (text: string) => Result): Result {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof NickelSyntaxError)) throw error;
    const ErrorClass = error instanceof SyntaxLimitError ? LimitError : ParseError;
    throw new ErrorClass(error.message, placeAt(text, error.start));
  }
}
