// What `#align!` changes about a rule's `@align`.

/** A rule has a set of these bits. */
export const enum Alignment {
  Plain = 0,
  /** A run ends before a line that lies so far from the others that some token would get too much padding. */
  WithoutOutliers = 1 << 0,
  /** Where lines are indented with tabs, a run ends where their number changes, since a tab has no fixed width. */
  SameTabs = 1 << 1,
  /** Nothing is padded. A token that starts its line, right under the rule's token on the line above, stays under it. */
  Continued = 1 << 2,
}

export const ALIGN_WORDS = {
  "without-outliers": Alignment.WithoutOutliers,
  "same-tabs": Alignment.SameTabs,
  continued: Alignment.Continued,
} as const;
