// Standard output and error, for both commands. Node's own streams are used only at a terminal: elsewhere they cost
// start-up time, and buffer without bound.
import { fstatSync, statSync, writeSync } from "node:fs";
import { type ColourChoice, usesColour } from "../../src-common/colour.js";
import { errorCode } from "../../src-common/system-errors.js";

/** Repeats a read or a write until it stops failing with EAGAIN, as it can on a non-blocking descriptor. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function isTerminal(descriptor: number, stream: () => { isTTY?: boolean }): boolean {
  return (process.platform === "win32" || mayBeTerminal(descriptor)) && stream().isTTY === true;
}

/** Rules out files, pipes and /dev/null without loading Node's streams. */
function mayBeTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
}

export class Output {
  /** Nothing more can be written, usually because the reader has gone, as `head` does. */
  closed = false;
  /** Set if output was lost for any other reason. */
  error: unknown;
  colour: ColourChoice = "auto";
  readonly #descriptor: number;
  readonly #stream: () => NodeJS.WriteStream;
  #isTerminal: boolean | undefined;

  constructor(descriptor: number, stream: () => NodeJS.WriteStream) {
    this.#descriptor = descriptor;
    this.#stream = stream;
  }

  get isTerminal(): boolean {
    return (this.#isTerminal ??= isTerminal(this.#descriptor, this.#stream));
  }

  get hasColour(): boolean {
    return usesColour(this.colour, this);
  }

  get columns(): number {
    return this.#stream().columns || 80;
  }

  write(data: string | Uint8Array): void {
    if (this.closed) return;
    // A Windows console shows UTF-8 only through Node's stream.
    if (process.platform === "win32" && this.isTerminal) return void this.#stream().write(data);
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    try {
      for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(this.#descriptor, bytes, done));
    } catch (error) {
      this.closed = true;
      if (!["EPIPE", "ECONNRESET", "EOF"].includes(errorCode(error) ?? "")) this.error = error;
    }
  }
}

export const stdout = new Output(1, () => process.stdout);
export const stderr = new Output(2, () => process.stderr);
