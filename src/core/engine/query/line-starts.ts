// Where a line may start, in a text whose line breaks are kept. "The construct" is the parent of the outermost node
// that starts the line.

export const enum LineStart {
  /** One level deeper than the line on which the construct starts. */
  Deeper,
  /** Level with that line. */
  Flush,
  /** Under the construct's first token, or under a keyword or punctuation that starts the line just before it. */
  Start,
  /** One level deeper than the line of the token before. */
  Below,
  /** Under an earlier item of the construct. For a keyword or punctuation, under any other on a line above. */
  Sibling,
  /** Level with the first line of anything that the construct ends, such as the definition whose value it is. */
  Outer,
}

/** The words that `#indent!` takes. */
export const LINE_START_WORDS = {
  deeper: LineStart.Deeper,
  flush: LineStart.Flush,
  start: LineStart.Start,
  below: LineStart.Below,
  sibling: LineStart.Sibling,
  outer: LineStart.Outer,
} as const;
