/** Text that Nickel's parser rejects. The message gives the cause, and the offsets the place. */
export class NickelSyntaxError extends Error {
  override readonly name: string = "NickelSyntaxError";
  readonly start: number;
  readonly end: number;

  constructor(message: string, start: number, end: number) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

/** Text that may be valid, but is past one of the limits in limits.ts. */
export class SyntaxLimitError extends NickelSyntaxError {
  override readonly name = "SyntaxLimitError";
}

/** The parser ran out of stack, and might succeed on a larger one. */
export class SyntaxStackError extends SyntaxLimitError {}
