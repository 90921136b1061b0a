// The engine with a meaning check around it: Nickel's own, or the one for any other language.
import type { Span } from "../../../src-eval/syntax/index.js";
import { blame, type EngineOptions, formatText, type Style } from "../engine/index.js";
import { MeaningError, placeAt } from "../errors/index.js";
import type { Sorting } from "../sorting/index.js";
import type { CheckedSource, Verifier } from "../verify/index.js";
import { confirmSameTokens, confirmSameTree } from "../verify/same-tree.js";
import { toLineFeeds, withLineEndingOf } from "./line-endings.js";

export interface FormatResult {
  text: string;
  confirmedByValue: boolean;
}

/** Formatting and checking, for one language. It is all that one formatter needs to hand a text to another. */
export interface Checked {
  /** Takes text without a byte order mark. Keeps LF or CRLF, reaches a fixed point and runs the meaning check. */
  format(text: string, filePath?: string): FormatResult;
  /** The meaning check alone, for a partly applied result. Throws MeaningError. */
  check(before: string, after: string, filePath?: string): void;
  /** Throws if the text is invalid or past a limit, where there is a parser that can say so. */
  validate(text: string): void;
  /** The UTF-16 offsets of each multi-line string. Another language has none. */
  multiLineStrings(text: string): readonly Span[];
  /** Only if a rule sorts. */
  sorting?: Sorting;
}

export function checkedNickel(style: Style, options: EngineOptions, verifier: Verifier): Checked {
  /** The refusal, placed at the change that caused it. */
  const blameRule = (source: CheckedSource, filePath?: string): MeaningError | undefined => {
    const text = toLineFeeds(source.text);
    const found = blame(style, text, options, (output) => verifier.refusalOf(source, output, filePath));
    return found && new MeaningError(`${found.fault.message}; ${found.cause}`, placeAt(text, found.offset));
  };
  return {
    format(text, filePath): FormatResult {
      const source = verifier.prepare(text);
      const confirm = (output: string): FormatResult => {
        if (output === text) return { text, confirmedByValue: false };
        const before = source();
        try {
          return { text: output, confirmedByValue: verifier.confirm(before, output, filePath).byValue };
        } catch (error) {
          throw error instanceof MeaningError ? (blameRule(before, filePath) ?? error) : error;
        }
      };
      const onInvalidOutput = (output: string): void => void confirm(output);
      return confirm(withLineEndingOf(text, formatText(style, toLineFeeds(text), { ...options, onInvalidOutput })));
    },
    check: (before, after, filePath) => void verifier.confirm(verifier.read(before), after, filePath),
    validate: (text) => void verifier.read(text),
    multiLineStrings: (text) => verifier.read(text).multiLineStrings,
  };
}

/** Another language has no second parser, so each text that the engine prints is compared with its input by tree. */
export function checkedByTree(style: Style, options: EngineOptions, verifies: boolean): Checked {
  const onStep: EngineOptions["onStep"] = (step) => confirmSameTree(style, step);
  const format = (text: string): string =>
    formatText(style, toLineFeeds(text), verifies ? { ...options, onStep } : options);
  return {
    format: (text) => ({ text: withLineEndingOf(text, format(text)), confirmedByValue: false }),
    check(before, after): void {
      if (verifies) confirmSameTokens(style, format(before), format(after));
    },
    validate: () => {},
    multiLineStrings: () => [],
  };
}
