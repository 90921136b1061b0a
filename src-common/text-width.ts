import { host } from "./host.js";

/** In terminal columns. The tables are slow to load, and only text beyond ASCII needs them. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : host().load("stringWidth")(text);
}
