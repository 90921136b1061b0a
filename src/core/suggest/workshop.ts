// The example with the settings in force, on which drafts of a query are tried.
import type { Printed } from "../engine/index.js";
import { layOutOnce, withTrialLayer } from "../engine/inspect/trial.js";
import { lastPrinted } from "../engine/rounds/format.js";
import { unlessFormatError } from "../errors/index.js";
import { type Draft, draftText } from "./clause.js";
import { Differences, type Spacing, spacingsIn } from "./differences.js";
import { Nouns } from "./nouns.js";
import type { Setup } from "./setup.js";
import { Sites } from "./sites.js";

export const NO_RULES: Draft = { clauses: [] };

export class Workshop {
  readonly sites: Sites;
  readonly nouns: Nouns;
  /** By gap: what the example has. */
  readonly wanted: Spacing[];

  /** Rules must lead from `text` to `example`, which has the same tokens. As a rule the two are the same. */
  constructor(
    readonly setup: Setup,
    readonly text: string,
    readonly example = text,
  ) {
    this.sites = new Sites(setup.style, text);
    this.nouns = new Nouns(setup.style.grammar, setup.nouns, this.sites);
    this.wanted = spacingsIn(example === text ? this.sites : new Sites(setup.style, example));
  }

  get keepsLines(): boolean {
    return this.setup.style.requests.keepsLines !== undefined;
  }

  /** Nothing if the draft's indents or scopes do not balance. A reflow has no first layout that says anything. */
  try(draft: Draft): Differences | undefined {
    const printed = this.run(this.setup.options.reflow ? lastPrinted : layOutOnce, draft, this.text);
    return printed && this.compare(printed);
  }

  keeps(draft: Draft): boolean {
    const differences = this.try(draft);
    return differences !== undefined && differences.first === undefined;
  }

  isProgram(text: string): boolean {
    try {
      this.setup.checked.validate(text);
      return !this.setup.style.grammar.parse(text).hasError;
    } catch (error) {
      return unlessFormatError(error) ?? false;
    }
  }

  meansTheSame(other: string): boolean {
    try {
      this.setup.checked.check(this.text, other);
      return true;
    } catch (error) {
      return unlessFormatError(error) ?? false;
    }
  }

  /** Any text, formatted to the end, but without the meaning check. */
  format(draft: Draft, text: string): Printed | undefined {
    return this.run(lastPrinted, draft, text);
  }

  compare(printed: Printed): Differences {
    return new Differences(this.sites, this.wanted, printed, this.setup.options.indent);
  }

  private run(layOut: typeof layOutOnce, draft: Draft, text: string): Printed | undefined {
    const { style, options } = this.setup;
    try {
      return layOut(withTrialLayer(style, { file: "draft", text: draftText(draft) }), text, options);
    } catch (error) {
      return unlessFormatError(error);
    }
  }
}
