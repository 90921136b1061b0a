import { readSync } from "node:fs";
import { blocking, isTerminal } from "../command/streams.js";
import { errorCode, failure } from "../files/system-errors.js";

const STANDARD_INPUT = 0;

export function inputIsTerminal(): boolean {
  return isTerminal(STANDARD_INPUT, () => process.stdin);
}

export function* inputChunks(): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (;;) {
    let length = 0;
    try {
      length = blocking(() => readSync(STANDARD_INPUT, buffer));
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) !== "EOF") throw failure("read standard input", error);
    }
    if (length === 0) return;
    yield Buffer.from(buffer.subarray(0, length));
  }
}
