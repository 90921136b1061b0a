// An example must give its output, be a fixed point, pass the meaning check, and need its rule.
import type { CodeBlock } from "../engine/inspect/comments.js";
import type { QuerySource } from "../engine/query/syntax.js";
import {
  ConfigError,
  FormatError,
  MeaningError,
  ParseError,
  type Position,
  unlessFormatError,
} from "../errors/index.js";
import type { Settings } from "../format/settings.js";
import { settingsOf } from "./example-settings.js";
import { failure, type Finding, type Wording } from "./finding.js";
import { codeOf, type Example, titleOf, withoutRule } from "./query.js";

/** Formats a text, with `query` in place of the query of the same file. */
export type FormatWith = (text: string, settings: Settings, query: QuerySource) => Promise<string>;

export async function runExample(
  example: Example,
  query: QuerySource,
  project: Settings,
  formatWith: FormatWith,
): Promise<Finding | undefined> {
  const { rule, input, output } = example;
  const [given, expected] = [codeOf(input), codeOf(output)];
  const fail = (offset: number, wording: Wording): Finding => failure(query, offset, wording);
  try {
    const settings = settingsOf(example, project);
    const first = await formatWith(given, settings, query);
    if (first !== expected) {
      const message = input === output ? "this code does not stay unchanged" : "the example gives another output";
      const mend = `Change ${titleOf(rule)}, or the example if this output is right:`;
      return fail(firstDifference(output, first), { message, mend, output: first });
    }
    if (input === output) return undefined;
    const second = await formatWith(expected, settings, query);
    if (second !== expected) {
      const mend = `Make ${titleOf(rule)} leave its own output alone. The second run gives:`;
      return fail(firstDifference(output, second), {
        message: "a second run changes this output",
        mend,
        output: second,
      });
    }
    // If the other rules fail without it, as when it ends their indent, it is needed too.
    const without = await formatWith(given, settings, withoutRule(query, rule)).catch(unlessFormatError);
    if (without !== expected) return undefined;
    const message = `the example gives the same output without ${titleOf(rule)}`;
    const mend =
      'Choose an input on which the rule makes a difference, or write "Unchanged:" for code that it must leave.';
    return fail(input.offset, { message, mend });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const isInCode = error.file === undefined && error.position !== undefined;
    const heading = error instanceof ConfigError ? (input.settings ?? input).offset : input.offset;
    return fail(isInCode ? offsetIn(input, error.position!) : heading, wordingOf(error));
  }
}

function wordingOf(error: FormatError): Wording {
  const { message } = error;
  if (error instanceof ConfigError) {
    return { message, mend: "Write the settings as in a configuration: Example (style: compact, lineWidth: 40):" };
  }
  if (error instanceof ParseError) {
    return { message: `the example cannot be read: ${message}`, mend: "Make it a whole program." };
  }
  if (error instanceof MeaningError) {
    const mend = "Change the rule. If the change is meant, write Example (verify: value): or Example (verify: off):";
    return { message: `the example fails the meaning check: ${message}`, mend };
  }
  return { message: `the example cannot be formatted: ${message}`, mend: "Change the rule." };
}

/** The offset in the query of a position in a block's code. A position past the code is at its end. */
function offsetIn({ lines }: CodeBlock, { line, column }: Position): number {
  const { text, offset } = lines[Math.min(line, lines.length) - 1];
  return offset + (line > lines.length ? text : [...text].slice(0, column - 1).join("")).length;
}

/** The offset in the query at which a block's code first differs from `actual`. */
function firstDifference(block: CodeBlock, actual: string): number {
  const expected = codeOf(block);
  let length = 0;
  while (length < expected.length && expected[length] === actual[length]) length += 1;
  const same = expected.slice(0, length).split("\n");
  return offsetIn(block, { line: same.length, column: [...same.at(-1)!].length + 1 });
}
