// Places in a text that has been cut into tokens. Each is a small integer, which indexes flat arrays.
//
//   text        let     x     =
//   token        0      1     2
//   gap      0       1     2     3
//   point      0   1   2 3   4 5

/** A piece of text that is printed whole, counted from 0. */
export type Token = number;
/** The white space before the token of the same number. One more gap follows the last token. */
export type Gap = number;
/** The start or the end of a token. Points compare in the order of the text. */
export type Point = number;

export const NO_TOKEN: Token = -1;
export const NO_GAP: Gap = -1;

export function startOf(token: Token): Point {
  return 2 * token;
}

export function endOf(token: Token): Point {
  return 2 * token + 1;
}

export function pointCount(tokenCount: number): number {
  return 2 * tokenCount;
}

export function isEnd(point: Point): boolean {
  return (point & 1) === 1;
}

export function tokenAt(point: Point): Token {
  return point >> 1;
}

/** The gap that a point touches. */
export function gapAt(point: Point): Gap {
  return (point + 1) >> 1;
}
