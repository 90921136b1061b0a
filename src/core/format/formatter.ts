// The one format function behind every front end: the engine, with the meaning check around it.
import {
  countMatches,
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
import { findWarnings, mayWarn, type Warning } from "../engine/warnings.js";
import type { Position } from "../errors/index.js";
import type { Checked, FormatResult } from "./checked.js";
import { markdownFormatter } from "./embedded/markdown-formatter.js";
import type { FileSettings } from "./file-settings.js";
import { toLineFeeds } from "./line-endings.js";
import { loadLanguages } from "./load-languages.js";
import { describeRules } from "./load-style.js";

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
  /** Comments that do not keep the code that they seem to. */
  warnings(text: string): Warning[];
  /** Each pattern of the rules that are on, then of those that are off. */
  readonly rules: readonly RuleInfo[];
  /** By index in `rules`, for those that are on. */
  countMatches(text: string): MatchCount[];
  /** The nodes that the rules of one query capture. */
  matchedRanges(text: string, queryFile: string): MatchedRange[];
  /**
   * Only for Markdown: replaces each block by what `formatBlock` makes of its code, which starts on the file's line
   * `firstLine`. A ParseError leaves the block, and a line that comes back unchanged keeps its bytes.
   */
  formatBlocks?(
    text: string,
    formatBlock: (nickel: Formatter, code: string, firstLine: number) => string,
  ): FormatResult;
  dispose(): void;
}

/** Throws QueryError for an invalid query, and ConfigError for a missing file or an unknown rule name. */
export async function loadFormatter(settings: FileSettings): Promise<Formatter> {
  const { language, style, options, checked, dispose } = await loadLanguages(settings);
  const validated = (text: string): string => {
    checked.validate(text);
    return toLineFeeds(text);
  };
  const explanation = (text: string, position: Position): Explanation =>
    explain(style, validated(text), position, options);
  let rules: RuleInfo[] | undefined;
  const formatter: Formatter = {
    ...checked,
    printTree: (text) => printTree(style, validated(text)),
    explain: (text, position) => explanationText(explanation(text, position)),
    explanation,
    tree: (text) => parseWithRecovery(style.grammar, text),
    outline: (text) => outline(style, text),
    warnings: (text) => findWarnings(style, text),
    get rules(): RuleInfo[] {
      return (rules ??= describeRules(language, style));
    },
    countMatches: (text) => countMatches(style, validated(text)),
    matchedRanges: (text, queryFile) => matchedRanges(style, text, queryFile),
    dispose,
  };
  return settings.isMarkdown ? markdownFormatter(formatter, (text) => mayWarn(style, text)) : formatter;
}
