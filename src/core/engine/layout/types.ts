import type { Atom } from "../plan/atoms.js";
import type { Gap, Token } from "../plan/places.js";

export interface LayoutOptions {
  /** The columns that a tab counts for. The default is 4. */
  tabWidth?: number;
  /** One level of indentation. */
  indent: string;
  lineWidth?: number;
  /** The terminal columns of a line without tabs. */
  widthOf(text: string): number;
}

/** What one layout starts from. The arrays are indexed by Gap. A class, so that V8 sees one shape in every round. */
export class Round {
  constructor(
    /** The line breaks of the text as it stands. */
    readonly breaks: Uint8Array,
    /** Those that the text came with, before any layout. */
    readonly authorsBreaks: Uint8Array,
    /** The gaps that the line width lays out. Without them, no line is broken for the width. */
    readonly crowded?: Uint8Array,
    /** The author's line breaks have been forgotten, so nothing is a table, and no text is edited yet. */
    readonly isReflowing?: boolean,
    /** The layout that found the crowded gaps. Where line breaks are kept, the pass takes each line's column from it. */
    readonly standing?: Layout,
  ) {}
}

/** The white space of every gap, and what else changes. The arrays are indexed by Gap. */
export interface Layout {
  /** How many line breaks. */
  breaks: Uint8Array;
  /** After a line break, the levels of indentation. */
  levels: Int32Array;
  /** The spaces between two tokens, or after the indentation. */
  spaces: Uint16Array;
  edits: Edits | undefined;
  /** The atoms for blank lines and alignment. They are carried out once the line breaks have settled. */
  touches: Touch[];
  /** The gaps on lines past the line width. Nothing if there is no such line. */
  crowded: Uint8Array | undefined;
  /** It keeps columns of the author's that may read differently in its output, so that must be laid out again. */
  isTentative: boolean;
}

export const MAX_SPACES = 0xffff;

export interface Touch {
  atom: Atom;
  gap: Gap;
}

/** What a layout changes besides white space. */
export interface Edits {
  /** The atom that deletes, rewrites or recases each token. */
  byToken: Map<Token, Atom>;
  /** The delimiters put into each gap, each with the white space before it. */
  inserted: Map<Gap, { atom: Atom; text: string }[]>;
  /** They only put text between tokens, on the same line, so the layout's line breaks are those of its output. */
  keepsLines: boolean;
  /** A delimiter whose line break leaves a line unindented, or ending in blanks. A later layout may yet mend that. */
  spoilsIndentation: Atom | undefined;
}

export function whitespace(breaks: number, level: number, spaces: number, indent: string): string {
  return (breaks > 0 ? "\n".repeat(breaks) + indent.repeat(level) : "") + " ".repeat(spaces);
}

export function insertedText({ edits }: Layout, gap: Gap): string {
  return edits?.inserted.get(gap)?.reduce((all, { text }) => all + text, "") ?? "";
}
