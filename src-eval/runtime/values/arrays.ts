import { reserve } from "../budget.js";
import { BudgetError } from "../errors.js";
import type { Lazy } from "./thunk.js";

const BYTES_PER_ELEMENT = 8;
// V8 aborts the process, instead of throwing, when an array grows much beyond this.
const MAX_LENGTH = 50_000_000;

/** A window on a buffer that only ever grows, so slicing and appending at the end copy nothing. */
export class NickelArray {
  declare private readonly buffer: Lazy[];
  declare private readonly start: number;
  declare readonly length: number;
  /** A contract that every element is known to carry, so that applying it again can be skipped. */
  declare readonly checkedBy: Lazy | undefined;

  constructor(buffer: Lazy[], start = 0, length = buffer.length, checkedBy: Lazy | undefined = undefined) {
    this.buffer = buffer;
    this.start = start;
    this.length = length;
    this.checkedBy = checkedBy;
  }

  at(index: number): Lazy {
    return this.buffer[this.start + index];
  }

  toArray(): Lazy[] {
    return this.buffer.slice(this.start, this.start + this.length);
  }

  slice(from: number, to: number = this.length): NickelArray {
    return new NickelArray(this.buffer, this.start + from, to - from, this.checkedBy);
  }

  concat(other: NickelArray): NickelArray {
    if (other.length === 0) return this;
    if (this.length === 0) return other;
    const length = this.length + other.length;
    if (length > MAX_LENGTH) throw new BudgetError("an array is too long: the limit is 50 million elements");
    const checkedBy = this.checkedBy === other.checkedBy ? this.checkedBy : undefined;
    if (this.start + this.length !== this.buffer.length || other.length > this.length) {
      reserve(2 * length * BYTES_PER_ELEMENT);
      return new NickelArray(this.toArray().concat(other.toArray()), 0, length, checkedBy);
    }
    reserve(3 * other.length * BYTES_PER_ELEMENT);
    for (let index = 0; index < other.length; index++) this.buffer.push(other.at(index));
    return new NickelArray(this.buffer, this.start, length, checkedBy);
  }
}
