/** A growable list of integers that the garbage collector need not look into. */
export class IntList {
  items: Int32Array;
  length = 0;
  /** The length of `items`, which unoptimised code is slow to ask for. */
  private capacity: number;

  constructor(capacity = 64) {
    this.items = new Int32Array(Math.max(capacity, 16));
    this.capacity = this.items.length;
  }

  push(value: number): void {
    const index = this.length++;
    if (index === this.capacity) {
      const grown = new Int32Array((this.capacity *= 2));
      grown.set(this.items);
      this.items = grown;
    }
    this.items[index] = value;
  }
}

/** For two arrays of one length. */
export function areEqual(left: Uint8Array | Int32Array, right: Uint8Array | Int32Array): boolean {
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
