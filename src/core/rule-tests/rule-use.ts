// Finds the rules that match nothing in a project's files.
import { positionAt } from "../../../src-common/excerpt.js";
import type { MatchCount } from "../engine/index.js";
import type { Formatter } from "../format/formatter.js";
import { type Finding, warning } from "./finding.js";
import { type TestedQuery, type TestedRule, titleOf } from "./query.js";

/** How often each pattern has matched, over files that may each have other settings. */
export class RuleUse {
  /** By the file and the line of a pattern, or the name of its rule. Only rules that were on have an entry. */
  private readonly totals = new Map<string, MatchCount>();

  /** Throws if the text cannot be read. */
  add(formatter: Formatter, text: string): void {
    formatter.countMatches(text).forEach(({ matches, insideLeaf }, index) => {
      const { file, name, line } = formatter.rules[index];
      const key = keyOf(file, name, line);
      const total = this.totals.get(key) ?? { matches: 0, insideLeaf: 0 };
      this.totals.set(key, { matches: total.matches + matches, insideLeaf: total.insideLeaf + insideLeaf });
    });
  }

  warningsFor({ source, rules, examples }: TestedQuery): Finding[] {
    return rules.flatMap((rule) => {
      const { start } = rule.patterns[0];
      const total = this.totals.get(keyOf(source.file, rule.name, positionAt(source.text, start).line));
      if (total === undefined || total.matches > total.insideLeaf) return [];
      if (total.matches > 0) {
        const mend =
          "Nothing inside a @leaf is formatted. Match the leaf itself, or replace the rule that makes it one.";
        return warning(source, start, {
          message: `${titleOf(rule)} matches only inside a leaf, such as a string`,
          mend,
        });
      }
      // Formatted code no longer has what such a rule removes, and the example shows that it can match.
      if (removesText(rule) && examples.some((example) => example.rule === rule)) return [];
      return warning(source, start, { message: `${titleOf(rule)} never matches`, mend: mendFor(rule) });
    });
  }
}

function keyOf(file: string, name: string | undefined, line: number): string {
  return JSON.stringify([file, name ?? line]);
}

function removesText({ patterns }: TestedRule): boolean {
  return patterns.some(({ captures }) => captures.some(({ value }) => value === "delete" || value === "rewrite"));
}

function mendFor({ patterns }: TestedRule): string {
  const has = (wanted: string): boolean =>
    patterns.every(({ predicates }) => predicates.some(({ name }) => name === wanted));
  const compare = "Compare its pattern and its predicates with the tree of code that it should match (--print-tree).";
  if (has("reflow_only!")) return `It is tried only in a reflow. ${compare}`;
  return has("width_only!") ? `It is tried only with a line width or a reflow. ${compare}` : compare;
}
