// The one format function behind every front end: the engine, with the meaning check around it.
import { widthOf } from "../../../src-common/text-width.js";
import {
  countMatches,
  DEFAULT_WIDTH,
  disposeStyle,
  type EngineOptions,
  explain,
  type Explanation,
  explanationText,
  type MatchCount,
  type MatchedRange,
  matchedRanges,
  parseWithRecovery,
  printTree,
  type RuleInfo,
  type Tree,
} from "../engine/index.js";
import { type Outline, outline } from "../engine/outline.js";
import type { Position } from "../errors/index.js";
import type { Checked, FormatResult } from "./checked.js";
import { languageOf } from "./language.js";
import { toLineFeeds } from "./line-endings.js";
import { describeRules, loadStyle } from "./load-style.js";
import type { Settings } from "./settings.js";

export type { FormatResult };

export interface Formatter extends Checked {
  printTree(text: string): string;
  explain(text: string, position: Position): string;
  /** What `explain` says, as data. Its offsets are those of the text with LF line endings. */
  explanation(text: string, position: Position): Explanation;
  /** The tree that queries see. A text with syntax errors has one too. */
  tree(text: string): Promise<Tree>;
  /** The tree and the tokens of a valid text, for formatting a part of it. */
  outline(text: string): Outline;
  /** Each pattern of the rules that are on, then of those that are off. */
  readonly rules: readonly RuleInfo[];
  /** By index in `rules`, for those that are on. */
  countMatches(text: string): MatchCount[];
  /** The nodes that the rules of one query capture. */
  matchedRanges(text: string, queryFile: string): MatchedRange[];
  dispose(): void;
}

/** Throws QueryError for an invalid query, and ConfigError for a missing file or an unknown rule name. */
export async function loadFormatter(settings: Settings): Promise<Formatter> {
  const language = languageOf(settings);
  const style = await loadStyle(settings, language);
  const options: EngineOptions = {
    indent: settings.indent === "tab" ? "\t" : " ".repeat(settings.indent),
    lineWidth: settings.lineWidth ?? (settings.reflow ? DEFAULT_WIDTH : undefined),
    reflow: settings.reflow,
    widthOf,
    isFreeForm: language.isFreeForm,
  };
  const checked = await language.checked(style, options);
  const validated = (text: string): string => {
    checked.validate(text);
    return toLineFeeds(text);
  };
  const explanation = (text: string, position: Position): Explanation =>
    explain(style, validated(text), position, options);
  let rules: RuleInfo[] | undefined;
  return {
    ...checked,
    printTree: (text) => printTree(style, validated(text)),
    explain: (text, position) => explanationText(explanation(text, position)),
    explanation,
    tree: (text) => parseWithRecovery(style.grammar, text),
    outline: (text) => outline(style, text),
    get rules(): RuleInfo[] {
      return (rules ??= describeRules(language, style));
    },
    countMatches: (text) => countMatches(style, validated(text)),
    matchedRanges: (text, queryFile) => matchedRanges(style, text, queryFile),
    dispose: () => disposeStyle(style),
  };
}
