// Tests a team's queries: runs the examples in their comments, and warns of mistakes that formatting passes over.
import { type QuerySource } from "../engine/query/syntax.js";
import { disposeStyle, type Style } from "../engine/index.js";
import { asConfigFault, unlessFormatError } from "../errors/index.js";
import { BUILT_IN_STYLES } from "../format/query-files.js";
import { type Formatter, loadFormatter } from "../format/formatter.js";
import { loadStyle } from "../format/load-style.js";
import type { Settings } from "../format/settings.js";
import { readText } from "../text/read.js";
import { settingsOf } from "./example-settings.js";
import { byPosition, type Finding } from "./finding.js";
import { nearlyReplacing, scopesNeverBegun } from "./name-warnings.js";
import { mixedExpressions, patternsWithoutCapture, strayPredicates, surplusCaptures } from "./pattern-warnings.js";
import { codeOf, readTestedQuery, type TestedQuery } from "./query.js";
import { repeatedFields } from "./repeated-fields.js";
import type { RuleUse } from "./rule-use.js";
import { type FormatWith, runExample } from "./run-example.js";
import { withQueries } from "./with-queries.js";

export type { Finding } from "./finding.js";
export { RuleUse } from "./rule-use.js";

export interface QueryReport {
  rules: number;
  /** How many there are, whether they pass or not. */
  examples: number;
  /** In the order of their places. */
  findings: Finding[];
}

/** What is known of the code that a query is for. */
export interface Evidence {
  /** With this, a rule that has never matched gets a warning. */
  use?: RuleUse;
  /** Some of its texts, in which to look for fields that repeat. */
  samples?: readonly string[];
}

/** The queries in force that are a team's own, each once. Throws ConfigError if one cannot be read. */
export function ownQueries({ style, queries }: Settings): QuerySource[] {
  const files = new Set(BUILT_IN_STYLES.has(style) ? queries : [style, ...queries]);
  return [...files].map((file) => ({ file, text: asConfigFault(() => readText(file)) }));
}

/**
 * `source.file` is one of the queries that `settings` load, a shipped one too. Its text is taken from `source`, so the
 * file need not exist. Throws QueryError or ConfigError if formatting with these settings would.
 */
export async function testQuery(
  source: QuerySource,
  settings: Settings,
  evidence: Evidence = {},
): Promise<QueryReport> {
  const query = readTestedQuery(source);
  const findings = [
    ...(await warningsFor(query, settings, evidence)),
    ...query.malformed,
    ...(await failingExamples(query, settings)),
  ];
  const examples = query.examples.length + query.malformed.length;
  return { rules: query.rules.length, examples, findings: findings.sort(byPosition) };
}

async function warningsFor(
  query: TestedQuery,
  settings: Settings,
  { use, samples = [] }: Evidence,
): Promise<Finding[]> {
  const load = async (under: Settings, source: QuerySource): Promise<Style> => {
    const style = await withQueries([source], () => loadStyle(under));
    // Only its rules are read from here on.
    disposeStyle(style);
    return style;
  };
  const style = await load(settings, query.source);
  const styles = [style];
  for (const example of query.examples.filter(({ input }) => input.settings)) {
    try {
      styles.push(await load(settingsOf(example, settings), query.source));
    } catch (error) {
      // Running the example reports its settings.
      unlessFormatError(error);
    }
  }
  const position = settings.queries.indexOf(query.source.file);
  const below = { ...settings, queries: settings.queries.slice(0, position), disable: [] };
  return [
    ...strayPredicates(query),
    ...patternsWithoutCapture(query),
    ...surplusCaptures(query),
    ...mixedExpressions(query),
    ...(await repeatedFields(query, style.grammar, [...query.examples.map(({ input }) => codeOf(input)), ...samples])),
    ...scopesNeverBegun(query, styles),
    ...(position === -1 ? [] : nearlyReplacing(query, (await load(below, query.source)).rules)),
    ...(use?.warningsFor(query) ?? []),
  ];
}

async function failingExamples({ source, examples }: TestedQuery, project: Settings): Promise<Finding[]> {
  const formatters = new Map<string, Formatter>();
  const formatWith: FormatWith = async (text, settings, query) => {
    const key = JSON.stringify([settings, query.text]);
    const formatter = formatters.get(key) ?? (await withQueries([query], () => loadFormatter(settings)));
    formatters.set(key, formatter);
    return formatter.format(text).text;
  };
  const failures: Finding[] = [];
  try {
    for (const example of examples) {
      const failure = await runExample(example, source, project, formatWith);
      if (failure) failures.push(failure);
    }
  } finally {
    for (const formatter of formatters.values()) formatter.dispose();
  }
  return failures;
}
