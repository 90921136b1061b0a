/** Finds the line of an offset. The table is built on first use. */
export class LineIndex {
  private newlines: number[] | undefined;

  constructor(private readonly text: string) {}

  /** Counts from 0. */
  lineOf(offset: number): number {
    const newlines = (this.newlines ??= Array.from(this.text.matchAll(/\n/g), (match) => match.index));
    let [low, high] = [0, newlines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (newlines[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  lineStart(offset: number): number {
    const line = this.lineOf(offset);
    return line === 0 ? 0 : (this.newlines as number[])[line - 1] + 1;
  }

  spansLines(start: number, end: number): boolean {
    return this.lineOf(start) !== this.lineOf(end);
  }
}
