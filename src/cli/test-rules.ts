// --test-rules: runs the examples in a team's queries, and prints the warnings about them.
import { palette } from "../../src-common/colour.js";
import { stdout } from "../command/streams.js";
import type { ConfigResolver } from "../core/config/index.js";
import { type Finding, ownQueries, type QueryReport, RuleUse, testQuery } from "../core/rule-tests/index.js";
import type { Invocation } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { Formatters } from "./formatters.js";
import { formatterFor, stdinConfig } from "./inputs.js";
import { counted, printable } from "./printable.js";
import { describeProblem } from "./problems.js";
import { attempt, sourcesIn } from "./sources.js";

/** Samples are parsed again for each field that a query names, so only a few small files are kept. */
const MAX_SAMPLES = 20;
const MAX_SAMPLE_LENGTH = 20_000;

/** Returns the exit code. */
export async function testRules(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  const formatters = new Formatters();
  const sources = await sourcesIn(invocation, resolver);
  const configs = [
    stdinConfig(invocation, resolver),
    ...resolver.resolveLanguages(),
    ...sources.map(({ config }) => config),
  ];
  const use = new RuleUse();
  const samples: string[] = [];
  let exitCode: number = EXIT.success;
  for (const { name, config, read } of sources) {
    const formatter = await formatterFor(config, formatters);
    const count = (): void => {
      const text = read();
      use.add(formatter, text);
      if (samples.length < MAX_SAMPLES && text.length <= MAX_SAMPLE_LENGTH) samples.push(text);
    };
    exitCode = Math.max(exitCode, attempt(name, count));
  }

  // A query that several configurations load is tested once, under the first.
  const reports = new Map<string, QueryReport>();
  for (const config of new Map(configs.map((config) => [config.settings, config])).values()) {
    await formatterFor(config, formatters);
    for (const query of ownQueries(config.settings)) {
      if (!reports.has(query.file)) reports.set(query.file, await testQuery(query, config.settings, { use, samples }));
    }
  }
  const findings = [...reports.values()].flatMap((report) => report.findings);
  stdout.write(findings.map(describeFinding).join("") + summary([...reports.values()], findings));
  return Math.max(exitCode, findings.length > 0 ? EXIT.wouldChange : EXIT.success);
}

function describeFinding({ severity, message, mend, output, ...place }: Finding): string {
  const problem = { ...place, kind: severity, message: `${severity}: ${message}` };
  const { cyan } = palette(stdout.hasColour);
  // As it would stand in the rule's comment, ready to paste.
  const outputLines = (output?.replace(/\n$/, "").split("\n") ?? []).map((line) => `;   ${line}`.trimEnd());
  const advice = [cyan(printable(mend)), ...outputLines.map(printable)].join("\n");
  return `${describeProblem(problem, undefined, stdout.hasColour)}${advice}\n\n`;
}

function summary(reports: readonly QueryReport[], findings: readonly Finding[]): string {
  if (reports.length === 0)
    return "There is no query to test. Name one with --query, or under queries in .ncl-fmtrc.\n";
  const total = (key: "rules" | "examples"): number => reports.reduce((sum, report) => sum + report[key], 0);
  const failures = findings.filter(({ severity }) => severity === "failure").length;
  const tested = `${counted(total("rules"), "rule")}, ${counted(total("examples"), "example")}`;
  return `${tested}: ${counted(failures, "failure")}, ${counted(findings.length - failures, "warning")}\n`;
}
