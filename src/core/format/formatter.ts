// The one format function behind every front end: the engine, with the meaning check around it.
import type { Span } from "../../../src-eval/syntax/index.js";
import {
  blame,
  countMatches,
  DEFAULT_WIDTH,
  disposeStyle,
  type EngineOptions,
  explain,
  type Explanation,
  explanationText,
  formatText,
  type MatchCount,
  type MatchedRange,
  matchedRanges,
  parseWithRecovery,
  printTree,
  type RuleInfo,
  type Style,
  type Tree,
} from "../engine/index.js";
import { MeaningError, placeAt, type Position } from "../errors/index.js";
import { toLineFeeds, withLineEndingOf } from "./line-endings.js";
import { describeRules, loadStyle } from "./load-style.js";
import type { Settings } from "./settings.js";
import { widthOf } from "../../../src-common/text-width.js";
import { type CheckedSource, loadVerifier, type Verifier } from "../verify/index.js";
import { confirmSameTokens, confirmSameTree } from "../verify/same-tree.js";

export interface FormatResult {
  text: string;
  confirmedByValue: boolean;
}

export interface Formatter {
  /** Takes text without a byte order mark. Keeps LF or CRLF, reaches a fixed point and runs the meaning check. */
  format(text: string, filePath?: string): FormatResult;
  /** The meaning check alone, for a partly applied result. Throws MeaningError. */
  check(before: string, after: string, filePath?: string): void;
  /** The UTF-16 offsets of each multi-line string. Another language has none. */
  multiLineStrings(text: string): readonly Span[];
  printTree(text: string): string;
  explain(text: string, position: Position): string;
  /** What `explain` says, as data. Its offsets are those of the text with LF line endings. */
  explanation(text: string, position: Position): Explanation;
  /** The tree that queries see. A text with syntax errors has one too. */
  tree(text: string): Promise<Tree>;
  /** Each pattern of the rules that are on, then of those that are off. */
  readonly rules: readonly RuleInfo[];
  /** By index in `rules`, for those that are on. */
  countMatches(text: string): MatchCount[];
  /** The nodes that the rules of one query capture. */
  matchedRanges(text: string, queryFile: string): MatchedRange[];
  dispose(): void;
}

/** Formatting and checking, for one language. */
interface Checked {
  format(text: string, filePath?: string): FormatResult;
  check(before: string, after: string, filePath?: string): void;
  /** Throws if the text is invalid or past a limit, where there is a parser that can say so. */
  validate(text: string): void;
  multiLineStrings(text: string): readonly Span[];
}

/** Throws QueryError for an invalid query, and ConfigError for a missing file or an unknown rule name. */
export async function loadFormatter(settings: Settings): Promise<Formatter> {
  const style = await loadStyle(settings);
  const isNickel = settings.grammar === undefined;
  const options: EngineOptions = {
    indent: settings.indent === "tab" ? "\t" : " ".repeat(settings.indent),
    lineWidth: settings.lineWidth ?? (settings.reflow ? DEFAULT_WIDTH : undefined),
    reflow: settings.reflow,
    widthOf,
    isFreeForm: isNickel,
  };
  const { format, check, validate, multiLineStrings } = isNickel
    ? checkedNickel(style, options, await loadVerifier(settings))
    : checkedByTree(style, options, settings.verify !== "off");
  const validated = (text: string): string => {
    validate(text);
    return toLineFeeds(text);
  };
  const explanation = (text: string, position: Position): Explanation =>
    explain(style, validated(text), position, options);
  let rules: RuleInfo[] | undefined;
  return {
    format,
    check,
    multiLineStrings,
    printTree: (text) => printTree(style, validated(text)),
    explain: (text, position) => explanationText(explanation(text, position)),
    explanation,
    tree: (text) => parseWithRecovery(style.grammar, text),
    get rules(): RuleInfo[] {
      return (rules ??= describeRules(settings, style));
    },
    countMatches: (text) => countMatches(style, validated(text)),
    matchedRanges: (text, queryFile) => matchedRanges(style, text, queryFile),
    dispose: () => disposeStyle(style),
  };
}

function checkedNickel(style: Style, options: EngineOptions, verifier: Verifier): Checked {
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
function checkedByTree(style: Style, options: EngineOptions, verifies: boolean): Checked {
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
