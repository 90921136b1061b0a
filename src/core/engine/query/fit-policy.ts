// A scope's fit policy says what is measured to tell whether it spans lines, and which layouts are tried before it is
// simply broken. Several rules can add to one scope's policy, so the order of the layouts is fixed: it is the one here.

/** A policy is a set of these bits. */
export const enum Fit {
  Plain = 0,

  /** Measure: line breaks inside bracketed nodes do not count. */
  OutsideBrackets = 1 << 0,
  /** Measure: the captured node starts a row. If the scope's lines are exactly its rows, it counts as flat. */
  Rows = 1 << 1,

  /** For a scope that spans lines: flat, if another rule breaks the line at its first softline anyway. */
  Yield = 1 << 2,
  /** For any scope: broken by the width, if the scope of the same name around it is broken. */
  WithOuter = 1 << 3,
  /** For a scope that spans lines: flat, if its measured part then fits. */
  Join = 1 << 4,
  /** The same, if what spans lines is the rest of the scope. */
  Gather = 1 << 5,
  /** For a scope that is too long: broken before anything inside it, if all after its first break then fits a line. */
  MoveDown = 1 << 6,
  /** For a scope that is too long, or whose captured node spans lines: like Hang, if what follows that node is short. */
  Hug = 1 << 7,
  /** For a scope that is too long: flat, if it fits up to where the captured node hangs. */
  Hang = 1 << 8,
  /** Takes back Gather, Hug and Hang, whichever rule asks for them. */
  NoHang = 1 << 9,

  /** The scope's line break is there only while the text needs it. */
  AsNeeded = Yield | Join | Gather,
}

/** The words that `#measure!` and `#try!` take. */
export const FIT_WORDS = {
  "measure!": { "outside-brackets": Fit.OutsideBrackets, rows: Fit.Rows },
  "try!": {
    yield: Fit.Yield,
    "with-outer": Fit.WithOuter,
    join: Fit.Join,
    gather: Fit.Gather,
    "as-needed": Fit.AsNeeded,
    "move-down": Fit.MoveDown,
    hug: Fit.Hug,
    hang: Fit.Hang,
    "no-hang": Fit.NoHang,
  },
} as const;
