// When both commands use colour.
import { host } from "./host.js";

export const COLOUR_CHOICES = ["auto", "always", "never"] as const;
export type ColourChoice = (typeof COLOUR_CHOICES)[number];

/** No variable forces colour, since one that is set for a whole CI job would spoil `--diff | git apply`. */
export function usesColour(choice: ColourChoice, output: { readonly isTerminal: boolean }): boolean {
  if (choice !== "auto") return choice === "always";
  return output.isTerminal && !host().environmentVariable("NO_COLOR") && host().environmentVariable("TERM") !== "dumb";
}

type Palette = Record<"bold" | "blue" | "cyan" | "green" | "red", (text: string) => string>;

const NO_COLOURS: Palette = { bold: String, blue: String, cyan: String, green: String, red: String };

/** picocolors is loaded late because it opens Node's standard output, which is slow to start. */
export function palette(isColoured: boolean): Palette {
  return (isColoured ? host().load("picocolors")?.createColors(true) : undefined) ?? NO_COLOURS;
}
