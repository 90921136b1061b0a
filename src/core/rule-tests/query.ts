// A query under test: its rules, and the examples of each.
import { type CodeBlock, codeBlocksIn } from "../engine/inspect/comments.js";
import { type Entry, nameOfEntry, type QuerySource, readQuery } from "../engine/query/syntax.js";
import { failure, type Finding } from "./finding.js";

/** The patterns of one query that share a name, or one pattern that has none. */
export interface TestedRule {
  name: string | undefined;
  patterns: Entry[];
}

export interface Example {
  rule: TestedRule;
  input: CodeBlock;
  /** The same block as the input for code that must stay unchanged. */
  output: CodeBlock;
}

export interface TestedQuery {
  source: QuerySource;
  /** Also the predicates that stand outside any pattern. */
  entries: Entry[];
  rules: TestedRule[];
  examples: Example[];
  /** The examples that are not written as they must be. */
  malformed: Finding[];
}

/** Throws QueryError if the query cannot be read. */
export function readTestedQuery(source: QuerySource): TestedQuery {
  const entries = readQuery(source);
  const rules = new Map<string | Entry, TestedRule>();
  for (const entry of entries.filter(({ pattern }) => pattern)) {
    const name = nameOfEntry(entry)?.value;
    const rule = rules.get(name ?? entry) ?? { name, patterns: [] };
    rules.set(name ?? entry, rule);
    rule.patterns.push(entry);
  }
  /** An example belongs to the pattern that it stands in, or else to the next one. */
  const ruleAt = (offset: number): TestedRule | undefined => {
    const entry = entries.find(({ pattern, end }) => pattern && end > offset);
    return entry && rules.get(nameOfEntry(entry)?.value ?? entry);
  };
  return { source, entries, rules: [...rules.values()], ...examplesIn(source, ruleAt) };
}

function examplesIn(
  source: QuerySource,
  ruleAt: (offset: number) => TestedRule | undefined,
): Pick<TestedQuery, "examples" | "malformed"> {
  const examples: Example[] = [];
  const malformed: Finding[] = [];
  const refuse = ({ offset }: CodeBlock, message: string, mend: string): void =>
    void malformed.push(failure(source, offset, { message, mend }));
  const blocks = codeBlocksIn(source);
  for (let index = 0; index < blocks.length; index++) {
    const input = blocks[index];
    const rule = ruleAt(input.offset);
    const next = blocks.at(index + 1);
    const isPair = input.heading === "Example" && next?.heading === "Becomes" && ruleAt(next.offset) === rule;
    const output = isPair ? blocks[++index] : input;
    const empty = [input, output].find(({ lines }) => lines.length === 0);
    if (input.heading === "Becomes") {
      refuse(input, '"Becomes:" has no input', 'Put "Example:" and the input above it.');
    } else if (input.heading === "Example" && !isPair) {
      const mend = 'Add "Becomes:" and the output below it, or write "Unchanged:" for code that must stay as it is.';
      refuse(input, "this example does not say what it becomes", mend);
    } else if (empty) {
      refuse(empty, `"${empty.heading}:" has no code`, "Write the code beside it, or indent it on the lines below.");
    } else if (isPair && output.settings) {
      refuse(output, '"Becomes" takes no settings', 'Put them after "Example".');
    } else if (rule === undefined) {
      refuse(input, "no rule follows this example", "Move it above its rule.");
    } else {
      examples.push({ rule, input, output });
    }
  }
  return { examples, malformed };
}

export function codeOf({ lines }: CodeBlock): string {
  return lines.map(({ text }) => `${text}\n`).join("");
}

/** How a message names a rule. */
export function titleOf({ name }: TestedRule): string {
  return name === undefined ? "this rule" : `the rule "${name}"`;
}

/** The query with a rule's patterns blanked, so that all else keeps its place. */
export function withoutRule({ file, text }: QuerySource, { patterns }: TestedRule): QuerySource {
  const blank = (whole: string, { start, end }: Entry): string =>
    whole.slice(0, start) + whole.slice(start, end).replace(/[^\n]/g, " ") + whole.slice(end);
  return { file, text: patterns.reduce(blank, text) };
}
