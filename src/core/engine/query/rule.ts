// Checks one pattern's captures and predicates, and turns it into a rule.
import { didYouMean } from "../../../../src-common/suggest.js";
import type { Vocabulary } from "../syntax/tree.js";
import { isEditing } from "./action-table.js";
import { ALIGN_WORDS, Alignment } from "./align-words.js";
import { type Capture, CAPTURES } from "./captures.js";
import { type CommentWarning, readCommentWarning } from "../comment-warning.js";
import { compileExpression } from "./expression.js";
import { compileFilter, type Filter, FILTER_NAMES, type FilterContext } from "./filters.js";
import { Fit, FIT_WORDS } from "./fit-policy.js";
import { LINE_START_WORDS, type LineStart } from "./line-starts.js";
import { type Entry, type Predicate, queryError, type QuerySource, type Word } from "./syntax.js";
import { Fact } from "./wishes.js";

/** Makes a rule depend on whether a scope, or else the captured node's parent, spans lines. */
export interface Condition {
  multiLine: boolean;
  scope?: string;
}

/** On which lines a rule applies. */
export const enum Timing {
  Always,
  /** Only where the line width lays the text out: on lines that are too long, and everywhere in a reflow. */
  Width,
  /** Everywhere else. */
  AsWritten,
  /** Only in a reflow. */
  Reflow,
}

export interface StringOptions {
  lastInsignificant: boolean;
  tabSignificant: boolean;
  blockOnly: boolean;
  movesWithLine: boolean;
}

export interface Rule {
  name?: string;
  /** The names of the earlier rules that it replaces, beside those of its own name. */
  insteadOf: string[];
  source: QuerySource;
  entry: Entry;
  captureNames: string[];
  filters: Filter[];
  /** The captures whose text a filter reads. */
  readCaptures: number[];
  delimiter?: string;
  scope?: string;
  condition?: Condition;
  timing: Timing;
  /** Its white space counts only where the input has a line break, or only where it has none. */
  input: Fact.None | Fact.LineBreak | Fact.SameLine;
  /** What its `@fit_scope` adds to the scope's policy. */
  fit: Fit;
  alignment: Alignment;
  /** The places of its `#indent!`, the usual one first. */
  lineStarts: LineStart[];
  blankLines?: number;
  replace?: (text: string) => string;
  string: StringOptions;
  warnings?: CommentWarning[];
}

interface Directive {
  values: number;
  apply(rule: Rule, args: Word[]): void;
}

const MAX_BLANK_LINES = 9;

const bare = (apply: (rule: Rule) => void): Directive => ({ values: 0, apply });
const withValue = (apply: (rule: Rule, value: string) => void): Directive => ({
  values: 1,
  apply: (rule, [{ value }]) => apply(rule, value),
});

/** A directive that takes one or more words of a fixed list. */
function withWords<Meaning>(meanings: Record<string, Meaning>, add: (rule: Rule, meaning: Meaning) => void): Directive {
  const words = Object.keys(meanings);
  const apply = (rule: Rule, args: Word[]): void => {
    for (const { value, offset } of args) {
      if (words.includes(value)) add(rule, meanings[value]);
      else throw queryError(rule.source, offset, `expected one of ${words.join(", ")}; found "${value}"`);
    }
  };
  return { values: 1, apply };
}

const DIRECTIVES = new Map<string, Directive>([
  ["query_name!", withValue((rule, name) => (rule.name = name))],
  ["instead_of!", withValue((rule, name) => rule.insteadOf.push(name))],
  ["delimiter!", withValue((rule, delimiter) => (rule.delimiter = delimiter))],
  ["scope_id!", withValue((rule, scope) => (rule.scope = scope))],
  ["blank_lines!", { values: 1, apply: setBlankLines }],
  ["replace!", { values: 2, apply: setReplacement }],
  ["warn!", { values: 3, apply: (rule, args) => (rule.warnings ??= []).push(readCommentWarning(args, rule.source)) }],
  ["single_line_only!", bare((rule) => (rule.condition = { multiLine: false }))],
  ["multi_line_only!", bare((rule) => (rule.condition = { multiLine: true }))],
  ["single_line_scope_only!", withValue((rule, scope) => (rule.condition = { multiLine: false, scope }))],
  ["multi_line_scope_only!", withValue((rule, scope) => (rule.condition = { multiLine: true, scope }))],
  ["width_only!", bare((rule) => (rule.timing = Timing.Width))],
  ["as_written_only!", bare((rule) => (rule.timing = Timing.AsWritten))],
  ["reflow_only!", bare((rule) => (rule.timing = Timing.Reflow))],
  ["line_break_only!", bare((rule) => (rule.input = Fact.LineBreak))],
  ["same_line_only!", bare((rule) => (rule.input = Fact.SameLine))],
  ["measure!", withWords(FIT_WORDS["measure!"], (rule, fit) => (rule.fit |= fit))],
  ["try!", withWords(FIT_WORDS["try!"], (rule, fit) => (rule.fit |= fit))],
  ["align!", withWords(ALIGN_WORDS, (rule, alignment) => (rule.alignment |= alignment))],
  ["indent!", withWords(LINE_START_WORDS, (rule, place) => rule.lineStarts.push(place))],
  ["multi_line_string.last_insignificant!", bare((rule) => (rule.string.lastInsignificant = true))],
  ["multi_line_string.tab_significant!", bare((rule) => (rule.string.tabSignificant = true))],
  ["multi_line_string.block_only!", bare((rule) => (rule.string.blockOnly = true))],
  ["multi_line_string.moves_with_line!", bare((rule) => (rule.string.movesWithLine = true))],
  // Only injections have properties, and ../injections.ts reads them.
  ["set!", bare(() => {})],
  // Re-indenting never drops or moves a carriage return, so this one is always honoured.
  ["multi_line_string.carriage_return_significant!", bare(() => {})],
]);

function setBlankLines(rule: Rule, [{ value, offset }]: Word[]): void {
  if (!/^\d+$/.test(value) || Number(value) > MAX_BLANK_LINES) {
    throw queryError(rule.source, offset, `#blank_lines! needs a number from 0 to ${MAX_BLANK_LINES}`);
  }
  rule.blankLines = Number(value);
}

function setReplacement(rule: Rule, [pattern, replacement]: Word[]): void {
  const expression = compileExpression(pattern, rule.source, "g");
  rule.replace = (text) => text.replace(expression, replacement.value);
}

export function compileRule(entry: Entry, source: QuerySource, vocabulary: Vocabulary): Rule {
  const captureNames = [...new Set(entry.captures.map((capture) => capture.value))];
  const rule: Rule = {
    name: undefined,
    insteadOf: [],
    source,
    entry,
    captureNames,
    filters: [],
    readCaptures: [],
    delimiter: undefined,
    scope: undefined,
    condition: undefined,
    timing: Timing.Always,
    input: Fact.None,
    fit: Fit.Plain,
    alignment: Alignment.Plain,
    lineStarts: [],
    blankLines: undefined,
    replace: undefined,
    warnings: undefined,
    string: { lastInsignificant: false, tabSignificant: false, blockOnly: false, movesWithLine: false },
  };
  const context: FilterContext = { source, vocabulary, captureNames, readCaptures: rule.readCaptures };
  for (const predicate of entry.predicates) {
    if (!FILTER_NAMES.includes(predicate.name)) applyDirective(rule, predicate);
    else if (entry.pattern) rule.filters.push(compileFilter(predicate, context));
  }
  for (const { value, offset } of entry.captures) {
    const fault = captureFault(rule, value);
    if (fault) throw queryError(source, offset, fault);
  }
  return rule;
}

function applyDirective(rule: Rule, { name, offset, args }: Predicate): void {
  const fail = (message: string): never => {
    throw queryError(rule.source, offset, message);
  };
  const directive =
    DIRECTIVES.get(name) ??
    fail(`unknown predicate #${name}.${didYouMean(name, [...DIRECTIVES.keys(), ...FILTER_NAMES])}`);
  const { values } = directive;
  if (args.length < values || args.slice(0, values).some((arg) => arg.kind !== "text")) {
    fail(`#${name} needs ${["a string", "two strings", "three strings"][values - 1]}`);
  }
  const { condition, timing, input } = rule;
  directive.apply(rule, args);
  if (condition && rule.condition !== condition) fail("a rule can have only one single-line or multi-line condition");
  if (timing !== Timing.Always && rule.timing !== timing) {
    fail("a rule can have only one of #width_only!, #as_written_only! and #reflow_only!");
  }
  if (input !== Fact.None && rule.input !== input) {
    fail("a rule can have only one of #line_break_only! and #same_line_only!");
  }
}

function captureFault(rule: Rule, name: string): string | undefined {
  if (name.startsWith("_")) return undefined;
  const capture = CAPTURES.get(name);
  if (!capture) {
    const hint = didYouMean(name, CAPTURES.keys()) || " One that only serves a predicate starts with _.";
    return `unknown capture @${name}.${hint}`;
  }
  if (lacksPredicate(rule, capture)) return `@${name} needs a #${capture.needs} in its pattern`;
  if (name === "fit_scope" && rule.fit === Fit.Plain) return `@${name} needs a #measure! or a #try! in its pattern`;
  if (name === "multi_line_string") {
    const missing = [`${name}.start`, `${name}.end`].find((part) => !rule.captureNames.includes(part));
    if (missing) return `@${name} needs @${missing} in its pattern`;
  }
  if (name === "sort.key" && !rule.captureNames.includes("sort")) return "@sort.key needs @sort in its pattern";
  const precedesLayout = capture.effects[0].kind === "scope" || name === "sort";
  if (precedesLayout && rule.condition?.scope !== undefined) return `@${name} cannot have a scope's condition`;
  return undefined;
}

function lacksPredicate({ scope, delimiter, replace, blankLines, lineStarts }: Rule, { needs }: Capture): boolean {
  const given = {
    "scope_id!": scope,
    "delimiter!": delimiter,
    "replace!": replace,
    "blank_lines!": blankLines,
    "indent!": lineStarts[0],
  };
  return needs !== undefined && given[needs] === undefined;
}

export function editsText({ captureNames }: Rule): boolean {
  return captureNames.some((name) =>
    CAPTURES.get(name)?.effects.some((effect) => effect.kind === "atom" && isEditing(effect.action)),
  );
}

export function lineOf({ source, entry }: Rule): number {
  return source.text.slice(0, entry.start).split("\n").length;
}

/** How a message names a rule. */
export function nameAndPlace(rule: Rule): string {
  const place = `${rule.source.file}, line ${lineOf(rule)}`;
  return rule.name === undefined ? `the rule at ${place}` : `the rule "${rule.name}" (${place})`;
}
