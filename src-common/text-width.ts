import { createRequire } from "node:module";

type WidthModule = typeof import("./string-width.entry.js");
let widthModule: WidthModule | undefined;

/** In terminal columns. The tables are slow to load, and only text beyond ASCII needs them. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  widthModule ??= createRequire(import.meta.url)("./string-width.entry.js") as WidthModule;
  return widthModule.stringWidth(text);
}
