/** A place in a text. Both numbers start at 1, and the column counts Unicode code points. */
export interface Position {
  line: number;
  column: number;
}

export interface ErrorPlace {
  /** The file at fault, where that is not the text being formatted: a query or a configuration file. */
  file?: string;
  position?: Position;
  /** The text of the line at `position`, for showing with a caret. */
  sourceLine?: string;
}

/** Every failure that ncl-fmt reports on purpose. The message gives the cause and never the place. */
export class FormatError extends Error {
  override readonly name: string = "FormatError";
  readonly file: string | undefined;
  readonly position: Position | undefined;
  readonly sourceLine: string | undefined;

  constructor(message: string, place: ErrorPlace = {}) {
    super(message);
    this.file = place.file;
    this.position = place.position;
    this.sourceLine = place.sourceLine;
  }
}

/** The text is not a valid program. */
export class ParseError extends FormatError {
  override readonly name = "ParseError";
}

/** The output was refused, because it would not mean the same as the input. */
export class MeaningError extends FormatError {
  override readonly name = "MeaningError";
}

/** A query is invalid, or its rules do not balance or settle. */
export class QueryError extends FormatError {
  override readonly name = "QueryError";
}

/** A setting or a configuration file is invalid. */
export class ConfigError extends FormatError {
  override readonly name = "ConfigError";
}

/** The input is past one of the documented limits. */
export class LimitError extends FormatError {
  override readonly name = "LimitError";
}

/** For reading a file that settings rest on, so that callers can tell bad settings from a bad source file. */
export function asConfigFault<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError ? new ConfigError(error.message, error) : error;
  }
}

/** Describes the place of a UTF-16 offset in `text`. */
export function placeAt(text: string, offset: number, file?: string): ErrorPlace {
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) {
    line += 1;
    lineStart = at + 1;
  }
  const lineEnd = text.indexOf("\n", lineStart);
  const sourceLine = text.slice(lineStart, lineEnd === -1 ? text.length : lineEnd).replace(/\r$/, "");
  const column = text.slice(lineStart, offset).replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length + 1;
  return { file, position: { line, column }, sourceLine };
}
