import { palette } from "../../src-common/colour.js";

// Escaped, since one character past ASCII makes V8 keep the whole bundle in two bytes for each.
const UNDERLINE = /(?<=^ + \u2502 +)([\^-]).*/gm;
const MARGIN = /^ *\d* (\u2502|\u250c\u2500|\u00b7|=)/gm;

/** Colours the headings, margins and underlines of error reports. */
export function coloured(reports: string): string {
  const { blue, bold, red } = palette(true);
  return reports
    .replace(/^(error):(.*)/gm, (_, word: string, message: string) => bold(`${red(word)}:${message}`))
    .replace(UNDERLINE, (underline, mark: string) => (mark === "^" ? red : blue)(underline))
    .replace(MARGIN, (margin) => blue(margin));
}
