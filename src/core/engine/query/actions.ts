// What a capture can ask for. action-table.ts says what each Action does.

/** What an atom does to the gap that it stands in. */
export const enum Action {
  /** A space, unless a line breaks here. */
  Space,
  /** No space, whatever other atoms ask. */
  Antispace,
  /** One space and nothing else, whatever other atoms ask. */
  Hardspace,
  /** A line break. */
  Hardline,
  /** No line break, whatever other atoms ask, unless a comment ends here. */
  Antibreak,
  /** No softline breaks here. A hardline still does. */
  Antisoftline,
  /** A line break if its group is broken, else nothing. */
  EmptySoftline,
  /** A line break if its group is broken, else a space. */
  SpacedSoftline,
  /** In a broken group, a line break only if the next item would not fit. It overrules softlines. */
  Fill,
  /** The Fill of a rule for the width. The width joins no lines, so it fills only a group that it has broken itself. */
  FillIfWrapped,
  /** If its group is a table, the next item stays in its row and keeps its padding. */
  TableCell,
  /** The input's blank lines stay. */
  KeepBlankLine,
  /** A blank line here, or above the comments that stand directly above. */
  BlankLineAbove,
  /** A blank line here, or after the punctuation and the comment that end this line. */
  BlankLineBelow,
  /** The next token stands in one column with its like on the lines around it. */
  Align,
  /** An item starts here whose Align belongs with those of its siblings. */
  AlignRow,
  /** Where the line breaks are kept, a line that starts here stands where the rule's `#indent!` says. */
  LineStart,
  /** The lines that follow are one level deeper. */
  IndentStart,
  /** The lines that follow are one level less deep. */
  IndentEnd,
  /** The rule's delimiter is inserted. */
  Delimiter,
  /** Tokens and atoms are dropped from here on. */
  DeleteStart,
  /** Ends a DeleteStart. */
  DeleteEnd,
  /** The next token, one of a pair of brackets, is dropped with the white space asked for on its inner side. */
  DeleteBracket,
  /** The next token's text is replaced, as the rule's `#replace!` says. */
  Rewrite,
  /** Tokens are put in lower case from here on. */
  LowerCaseStart,
  /** Tokens are put in upper case from here on. */
  UpperCaseStart,
  /** Ends the last LowerCaseStart or UpperCaseStart. */
  CaseEnd,
}

/** What a capture does to a scope. These are used up while the plan is made, and leave groups behind. */
export const enum ScopeAction {
  Begin,
  End,
  /** The part that decides whether the scope spans lines starts here. */
  BeginMeasuring,
  EndMeasuring,
  /** If the scope is broken, the rest of it is one level deeper. */
  Indent,
  /** The same, one level less deep. */
  Outdent,
  /** Adds to the scope's fit policy. */
  Fit,
}

/** What a capture says of the node itself. A node can have several, so they are bits. */
export const enum Property {
  /** It is one token, printed as written. */
  Leaf = 1 << 0,
  /** It opens and closes with brackets, inside which lines can break alone. */
  Bracketed = 1 << 1,
  /** Its own brackets are broken, and indent, only if a line breaks outside the brackets nested in them. */
  HugsContent = 1 << 2,
  /** Its parent can stay on its first line up to here, and break only further on. */
  Hangs = 1 << 3,
  /** Inside it, the width makes no break after which the text is still too long. */
  BreaksOnlyToFit = 1 << 4,
  /** It keeps the line breaks that it ends in. */
  KeepsWhitespace = 1 << 5,
  /** Its later lines move with its first. */
  IndentsAllLines = 1 << 6,
  /** It starts a line, with no indentation. */
  NotIndented = 1 << 7,
  /** A comment that keeps the next item as written. */
  KeepsNext = 1 << 8,
  /** A comment that keeps its own line as written. */
  KeepsLine = 1 << 9,
  /** A comment after which the text is kept as written. */
  KeepsFrom = 1 << 10,
  /** A comment that ends a KeepsFrom. */
  KeepsUntil = 1 << 11,
  /** Where a KeepsNext item starts with this node, only this node is kept. */
  KeptAlone = 1 << 12,
  /** Where a KeepsNext item is this node, the item after it is kept too. */
  KeptWithNext = 1 << 13,
  /** Code inside a multi-line string. */
  Interpolation = 1 << 14,
  /** A rule changes the case of this very node. */
  OwnCase = 1 << 15,
  /** A rule deletes this very node, if its condition holds. */
  Deleted = 1 << 16,
  /** Inside it, padding that lines something up stays, where the line breaks are kept. */
  KeepsColumns = 1 << 17,
  /** Code in another language. It is one token, without the blanks that end it. */
  Injected = 1 << 18,
}

/** What a capture does to the match as a whole. */
export const enum MatchAction {
  /** Nothing: the capture is read by another, or cancels the match. */
  None,
  /** The node is a string to re-indent, between the delimiters that the match captures. */
  MultiLineString,
  /** Inside the node, as many blank lines are kept in a row as the rule's `#blank_lines!` says. */
  LimitBlankLines,
}

export const enum Side {
  Before,
  After,
}
