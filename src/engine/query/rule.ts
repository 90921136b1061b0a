// Checks one pattern's captures and predicates, and turns it into a rule.
import { didYouMean } from "../../../src-common/suggest.js";
import type { Vocabulary } from "../syntax/tree.js";
import { Action, CAPTURES, type Effect, Side } from "./captures.js";
import { compileFilter, type Filter, FILTER_NAMES } from "./filters.js";
import { type Entry, type Predicate, queryError, type QuerySource } from "./syntax.js";

/** Makes a rule depend on whether a scope, or else the captured node's parent, spans lines. */
export interface Condition {
  multiLine: boolean;
  scope?: string;
}

export interface StringOptions {
  lastInsignificant: boolean;
  tabSignificant: boolean;
  blockOnly: boolean;
}

export interface Rule {
  name?: string;
  source: QuerySource;
  entry: Entry;
  captureNames: string[];
  /** By index in `captureNames`. */
  effects: (readonly Effect[])[];
  filters: Filter[];
  delimiter?: string;
  scope?: string;
  condition?: Condition;
  string: StringOptions;
}

interface Directive {
  takesValue: boolean;
  apply(rule: Rule, value: string): void;
}

const withValue = (apply: Directive["apply"]): Directive => ({ takesValue: true, apply });
const bare = (apply: Directive["apply"]): Directive => ({ takesValue: false, apply });

const DIRECTIVES = new Map<string, Directive>([
  ["query_name!", withValue((rule, name) => (rule.name = name))],
  ["delimiter!", withValue((rule, delimiter) => (rule.delimiter = delimiter))],
  ["scope_id!", withValue((rule, scope) => (rule.scope = scope))],
  ["single_line_only!", bare((rule) => (rule.condition = { multiLine: false }))],
  ["multi_line_only!", bare((rule) => (rule.condition = { multiLine: true }))],
  ["single_line_scope_only!", withValue((rule, scope) => (rule.condition = { multiLine: false, scope }))],
  ["multi_line_scope_only!", withValue((rule, scope) => (rule.condition = { multiLine: true, scope }))],
  ["multi_line_string.last_insignificant!", bare((rule) => (rule.string.lastInsignificant = true))],
  ["multi_line_string.tab_significant!", bare((rule) => (rule.string.tabSignificant = true))],
  ["multi_line_string.block_only!", bare((rule) => (rule.string.blockOnly = true))],
  // Re-indenting never drops or moves a carriage return, so this one is always honoured.
  ["multi_line_string.carriage_return_significant!", bare(() => {})],
]);

export function compileRule(entry: Entry, source: QuerySource, vocabulary: Vocabulary): Rule {
  const captureNames = [...new Set(entry.captures.map((capture) => capture.value))];
  const rule: Rule = {
    name: undefined,
    source,
    entry,
    captureNames,
    effects: captureNames.map((name) => CAPTURES.get(name) ?? []),
    filters: [],
    delimiter: undefined,
    scope: undefined,
    condition: undefined,
    string: { lastInsignificant: false, tabSignificant: false, blockOnly: false },
  };
  for (const predicate of entry.predicates) {
    if (!FILTER_NAMES.includes(predicate.name)) applyDirective(rule, predicate);
    else if (entry.pattern) rule.filters.push(compileFilter(predicate, { source, vocabulary, captureNames }));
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
  const known = [...DIRECTIVES.keys(), ...FILTER_NAMES];
  const directive = DIRECTIVES.get(name) ?? fail(`unknown predicate #${name}.${didYouMean(name, known)}`);
  if (directive.takesValue && args[0]?.kind !== "text") fail(`#${name} needs a string`);
  const earlier = rule.condition;
  directive.apply(rule, args[0]?.value);
  if (earlier && rule.condition !== earlier) fail("a rule can have only one single-line or multi-line condition");
}

function captureFault(rule: Rule, name: string): string | undefined {
  if (name.startsWith("_")) return undefined;
  const effects = CAPTURES.get(name);
  if (!effects) {
    const hint = didYouMean(name, CAPTURES.keys()) || " One that only serves a predicate starts with _.";
    return `unknown capture @${name}.${hint}`;
  }
  const [{ action, side, needs }] = effects;
  if (needs && (needs === "scope_id!" ? rule.scope : rule.delimiter) === undefined) {
    return `@${name} needs a #${needs} in its pattern`;
  }
  if (action === Action.MultiLineString) {
    const missing = [`${name}.start`, `${name}.end`].find((part) => !rule.captureNames.includes(part));
    if (missing) return `@${name} needs @${missing} in its pattern`;
  }
  const isScopeEdge = action >= Action.BeginScope && side <= Side.After;
  if (isScopeEdge && rule.condition?.scope !== undefined) return `@${name} cannot have a scope's condition`;
  return undefined;
}
