// The meaning check. It reads both texts with the evaluator's parser, which shares nothing with the formatter's.
import { NickelSyntaxError } from "../../src-eval/syntax/index.js";
import { MeaningError, placeAt } from "../errors.js";
import type { Settings } from "../settings.js";
import { commentDifference, type Difference, invalidOutput, programDifference } from "./differences.js";
import { type CheckedSource, read, tryRead } from "./source.js";

export type { CheckedSource };

export interface Verifier {
  /** Throws ParseError or LimitError unless Nickel's parser would accept the text. Runs first, in every verify mode. */
  read(text: string): CheckedSource;
  /** Throws MeaningError unless `after` may replace the source. */
  confirm(before: CheckedSource, after: string, filePath?: string): { byValue: boolean };
}

export function loadVerifier(settings: Settings): Promise<Verifier> {
  return Promise.resolve({
    read,
    confirm: (before, after) => ({ byValue: confirm(settings, before, after) }),
  });
}

/** Returns whether values were compared in full. */
function confirm(settings: Settings, before: CheckedSource, afterText: string): boolean {
  if (settings.verify === "off" || afterText === before.text) return false;
  const after = tryRead(afterText);
  if (after instanceof NickelSyntaxError) refuse(before, invalidOutput(before, afterText, after));
  const difference = programDifference(before, after) ?? commentDifference(before, after);
  if (difference !== undefined) refuse(before, difference);
  return false;
}

function refuse(before: CheckedSource, { offset, description }: Difference): never {
  throw new MeaningError(description, placeAt(before.text, offset));
}
