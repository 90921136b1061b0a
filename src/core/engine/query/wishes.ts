// The terms in which an action says what white space it wants, and when.

/** What an atom asks for in its gap. They are bits, so that adding up a gap's wishes is an "or". */
export const enum Wish {
  Nothing = 0,
  Space = 1 << 0,
  Antispace = 1 << 1,
  Line = 1 << 2,
  /** A line break that NoSoftLine cancels. */
  SoftLine = 1 << 3,
  /** The input's blank lines. */
  BlankLine = 1 << 4,
  Antibreak = 1 << 5,
  /** One space, whatever else is wished. */
  Beside = 1 << 6,
  /** Cancels a SoftLine, and no other line break. */
  NoSoftLine = 1 << 7,
  /** A line break if the next item would not fit. The pass, which knows the column, turns it into a Line. */
  LineIfFull = 1 << 8,
}

/** How a group is laid out. */
export const enum Mode {
  Flat,
  /** It spans lines in the text as it stands. */
  Broken,
  /** Broken, with several items to a line. */
  Table,
  /** Broken because it does not fit. */
  Wrapped,
  /** Undecided: it is on one line so far, and is Wrapped if it does not fit. */
  FlatIfFits,
  /** Undecided: it spans lines, but its fit policy may yet make it Flat. */
  JoinedIfFits,
  /** Undecided: the node that it hugs spans lines, and it is Flat if the text around that node fits. */
  HuggedIfFits,
}

export const MODE_COUNT = Mode.HuggedIfFits + 1;

export function isBroken(mode: Mode): boolean {
  return mode === Mode.Broken || mode === Mode.Wrapped || mode === Mode.Table;
}

export function isUndecided(mode: Mode): boolean {
  return mode >= Mode.FlatIfFits;
}

/** What is true of a gap when a layout reaches it. An atom can require some of these, and is idle without them. */
export const enum Fact {
  None = 0,
  /** The input has a line break here. */
  LineBreak = 1 << 0,
  /** It has none. */
  SameLine = 1 << 1,
  /** It has a blank line. */
  BlankLine = 1 << 2,
  /** The gap is on a line that the line width is laying out. */
  Crowded = 1 << 3,
  /** It is not. */
  AsWritten = 1 << 4,
}

export const FACT_COMBINATIONS = Fact.AsWritten << 1;

export function factsOf(inputBreaks: number, isCrowded: boolean): Fact {
  const input =
    inputBreaks === 0 ? Fact.SameLine : inputBreaks === 1 ? Fact.LineBreak : Fact.LineBreak | Fact.BlankLine;
  return input | (isCrowded ? Fact.Crowded : Fact.AsWritten);
}
