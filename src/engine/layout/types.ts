export interface LayoutOptions {
  /** One level of indentation. */
  indent: string;
  lineWidth?: number;
  /** The terminal columns of a line without tabs. */
  widthOf(text: string): number;
}

/** In rising order: of several in one gap, the greatest wins. */
export const enum Gap {
  Nothing,
  Space,
  Line,
  BlankLine,
}

export const enum TokenEdit {
  None,
  Delete,
  LowerCase,
  UpperCase,
}

/** What a layout changes besides white space. */
export interface Edits {
  byToken: Uint8Array;
  /** For a gap, the delimiters put into it, each with the white space before it. */
  inserted: Map<number, string>;
}

export interface Layout {
  /** For each gap, its kind in the low two bits. Above them, for a line break, the level of indentation. */
  gaps: Int32Array;
  /** In the form of the tokens' own `breaks`. */
  breaks: Uint8Array;
  edits: Edits | undefined;
  /** For each gap, whether it is on a line past the line width. Nothing if there is no such line. */
  crowded: Uint8Array | undefined;
}

export function whitespace(gap: number, indent: string): string {
  const kind: Gap = gap & 3;
  if (kind < Gap.Line) return kind === Gap.Space ? " " : "";
  return (kind === Gap.Line ? "\n" : "\n\n") + indent.repeat(gap >> 2);
}
