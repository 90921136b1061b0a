import picocolors from "picocolors";
import { type ColourChoice, usesColour } from "../../src-common/colour.js";

/** Colours the headings, margins and underlines of error reports, for standard error. */
export function coloured(reports: string, choice: ColourChoice): string {
  if (!usesColour(choice, { isTerminal: process.stderr.isTTY })) return reports;
  const { blue, bold, red } = picocolors.createColors(true);
  return reports
    .replace(/^(error):(.*)/gm, (_, word: string, message: string) => bold(`${red(word)}:${message}`))
    .replace(/(?<=^ + │ +)([\^-]).*/gm, (underline, mark: string) => (mark === "^" ? red : blue)(underline))
    .replace(/^ *\d* (│|┌─|·|=)/gm, (margin) => blue(margin));
}
