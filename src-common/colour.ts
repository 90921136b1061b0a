// When both commands use colour.
import { host } from "./host.js";

export const COLOUR_CHOICES = ["auto", "always", "never"] as const;
export type ColourChoice = (typeof COLOUR_CHOICES)[number];

/** No variable forces colour, since one that is set for a whole CI job would spoil `--diff | git apply`. */
export function usesColour(choice: ColourChoice, output: { readonly isTerminal: boolean }): boolean {
  if (choice !== "auto") return choice === "always";
  return output.isTerminal && !host().environmentVariable("NO_COLOR") && host().environmentVariable("TERM") !== "dumb";
}
