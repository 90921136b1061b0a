// The one format function behind every front end: the engine, with the meaning check around it.
import type { Span } from "../../src-eval/syntax/index.js";
import {
  describeRule,
  disposeStyle,
  type EngineOptions,
  explain,
  formatText,
  markText,
  printTree,
  type RuleInfo,
  type Style,
} from "../engine/index.js";
import type { Position } from "../errors/index.js";
import { toLineFeeds, withLineEndingOf } from "./line-endings.js";
import { loadStyle } from "./load-style.js";
import type { Settings } from "./settings.js";
import { widthOf } from "../../src-common/text-width.js";
import { loadVerifier, type Verifier } from "../verify/index.js";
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
  readonly rules: readonly RuleInfo[];
  /** By index in `rules`. */
  countMatches(text: string): number[];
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
    lineWidth: settings.lineWidth,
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
  return {
    format,
    check,
    multiLineStrings,
    printTree: (text) => printTree(style, validated(text)),
    explain: (text, position) => explain(style, validated(text), position, options),
    get rules(): RuleInfo[] {
      return style.rules.map(describeRule);
    },
    countMatches: (text) => [...markText(style, validated(text)).matchCounts],
    dispose: () => disposeStyle(style),
  };
}

function checkedNickel(style: Style, options: EngineOptions, verifier: Verifier): Checked {
  return {
    format(text, filePath): FormatResult {
      const source = verifier.prepare(text);
      const onInvalidOutput = (output: string): void => void verifier.confirm(source(), output, filePath);
      const output = withLineEndingOf(text, formatText(style, toLineFeeds(text), { ...options, onInvalidOutput }));
      return { text: output, confirmedByValue: verifier.confirm(source(), output, filePath).byValue };
    },
    check: (before, after, filePath) => void verifier.confirm(verifier.read(before), after, filePath),
    validate: (text) => void verifier.read(text),
    multiLineStrings: (text) => verifier.read(text).multiLineStrings,
  };
}

/** Another language has no second parser, so each text that the engine prints is compared with its input by tree. */
function checkedByTree(style: Style, options: EngineOptions, verifies: boolean): Checked {
  const onStep: EngineOptions["onStep"] = (plan, layout, output) => confirmSameTree(style, plan, layout, output);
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
