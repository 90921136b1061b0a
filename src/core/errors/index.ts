import { lineAround, type Position, positionAt } from "../../../src-common/excerpt.js";
import { causeOf } from "../../../src-common/system-errors.js";

export type { Position };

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

/** One setting is at fault, or one `item` of its list. Whoever knows where the settings came from can point at it. */
export class SettingError extends ConfigError {
  constructor(
    message: string,
    readonly setting: string,
    readonly item?: string,
  ) {
    super(message);
  }
}

/** No rule has the name that `enable` or `disable` gives. */
export class RuleNameError extends SettingError {}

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
  const { start, end } = lineAround(text, offset);
  return { file, position: positionAt(text, offset), sourceLine: text.slice(start, end) };
}

/** Turns a failed system call into a FormatError such as "cannot read the file: permission denied". */
export function failure(action: string, error: unknown, file?: string): FormatError {
  return error instanceof FormatError ? error : new FormatError(`cannot ${action}: ${causeOf(error)}`, { file });
}

/** For a caller to which a refused text or setting is an ordinary answer. Any other error is a bug, and is thrown on. */
export function unlessFormatError(error: unknown): undefined {
  if (!(error instanceof FormatError)) throw error;
}
