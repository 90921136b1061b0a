import { host } from "./host.js";

/** Letters of Latin, Greek and Cyrillic, and common punctuation and signs: one column each. */
const NARROW =
  /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u20ac\u2190-\u22ff\u2500-\u259f\u26a0\u2713-\u2718]*$/;

/** In terminal columns. The tables take as long to load as a small file takes to format, and most text needs none. */
export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : host().load("stringWidth")(text);
}
