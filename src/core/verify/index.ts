// The meaning check. It reads both texts with the evaluator's parser, which shares nothing with the formatter's.
import { NickelSyntaxError } from "../../../src-eval/syntax/index.js";
import { MeaningError, placeAt } from "../errors/index.js";
import type { Settings } from "../format/settings.js";
import {
  commentDifference,
  type Difference,
  haveSameComments,
  invalidOutput,
  programDifference,
} from "./differences.js";
import { SortingCheck } from "./sorting.js";
import { type CheckedSource, noteAccepted, prepare, read, tryRead } from "./source.js";
import { checkValues, type ValueOutcome } from "./value/index.js";

export type { CheckedSource };

export interface Verifier {
  /** Throws ParseError or LimitError unless Nickel's parser would accept the text. Runs first, in every verify mode. */
  read(text: string): CheckedSource;
  /** `read` in two steps. The first does all the throwing, and holds little memory. */
  prepare(text: string): () => CheckedSource;
  /** Throws MeaningError unless `after` may replace the source. */
  confirm(before: CheckedSource, after: string, filePath?: string): { byValue: boolean };
  /** What `confirm` would throw. */
  refusalOf(before: CheckedSource, after: string, filePath?: string): MeaningError | undefined;
}

/** With `sorts`, a sorting rule is in force, so a reordering that cannot change any value is accepted. */
export function loadVerifier(givenSettings: Settings, sorts = false): Promise<Verifier> {
  const settings = { ...givenSettings, sorts };
  return Promise.resolve({
    read,
    prepare,
    confirm: (before, after, filePath) => ({ byValue: confirm(settings, before, after, filePath) }),
    refusalOf(before, after, filePath): MeaningError | undefined {
      try {
        confirm(settings, before, after, filePath);
        return undefined;
      } catch (error) {
        if (error instanceof MeaningError) return error;
        throw error;
      }
    },
  });
}

/** Returns whether the values were evaluated in full and found equal. */
function confirm(
  settings: Settings & { sorts: boolean },
  before: CheckedSource,
  afterText: string,
  filePath: string | undefined,
): boolean {
  const { verify, importPaths, verifyBudget, sorts } = settings;
  if (verify === "off" || afterText === before.text) return false;
  const after = tryRead(afterText);
  if (after instanceof NickelSyntaxError) refuse(before, invalidOutput(before, afterText, after));
  if (sorts) noteAccepted(afterText);

  const sorting = sorts ? new SortingCheck() : undefined;
  const inProgram = programDifference(before, after, sorting?.undoSorting);
  const inOrder = commentDifference(before, after);
  const inComments = inOrder && sorts && haveSameComments(before, after) ? undefined : inOrder;
  const question = { before: before.text, after: afterText, filePath, importPaths };
  if (inProgram === undefined) {
    if (inComments !== undefined) refuse(before, inComments);
    const sideEffect = sorting?.sideEffect(before, question, verifyBudget);
    if (sideEffect !== undefined) refuse(before, sideEffect);
    if (verify === "program" || before.expr === undefined) return false;
  }

  const values = checkValues({ ...question, persistent: inProgram !== undefined }, verifyBudget);
  if (inProgram === undefined) {
    if (values.kind === "different") refuse(before, { offset: 0, description: values.description });
    return values.kind === "equal";
  }
  if (verify === "value" && values.kind === "equal") {
    if (inComments !== undefined) refuse(before, inComments);
    return true;
  }
  refuse(before, { ...inProgram, description: inProgram.description + valueNote(values, settings) });
}

function valueNote(values: ValueOutcome, { verify, verifyBudget }: Settings): string {
  if (values.kind === "different") return `; ${values.description}`;
  if (verify !== "value" || values.kind === "equal") return "";
  const cause = values.kind === "failed" ? `failed (${values.reason})` : `ran out of its budget of ${verifyBudget} ms`;
  return `; the values could not be compared, because evaluation ${cause}`;
}

function refuse(before: CheckedSource, { offset, description }: Difference): never {
  throw new MeaningError(description, placeAt(before.text, offset));
}
