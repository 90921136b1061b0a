// What the page asks of its worker, and what it gets back. All of it is plain data.

import type { Choice } from "../../src/core/suggest/choices.js";

export type { Choice };

/** Everything that decides the output. */
export interface Setup {
  input: string;
  query: string;
  /** The name of a built-in style. */
  style: string;
  edition: number;
  lineWidth: number | "off";
  indent: number | "tab";
  reflow: boolean;
  enable: string[];
  disable: string[];
}

export const QUERY_FILE = "team.scm";

/** From `start` up to `end`, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

export interface Problem {
  /** Such as "Syntax error". */
  title: string;
  message: string;
  /** The editor under which it is shown. */
  editor: "input" | "query" | "output";
  position?: { line: number; column: number };
  /** It did not stop the formatting: a warning about the query, or an example in it that fails. */
  isWarning?: boolean;
}

export type RuleGroup = "query" | "ready-made" | "lenient" | "compact" | "standard" | "opt-out";

export interface Rule {
  name: string;
  comment: string;
  group: RuleGroup;
}

export interface Formatted {
  /** Absent if the query is invalid. */
  rules?: Rule[];
  output?: string;
  /** The output of the default settings, if it was asked for. */
  standard?: string;
  problem?: Problem;
}

/** A node, with those below it that are only children and cover the same text. Nickel has long chains of these. */
export interface TreeRow extends Span {
  depth: number;
  /** Each type is spelt as in a query. */
  nodes: { field: string | null; type: string }[];
  isLeaf: boolean;
  /** For a named node without children: the start of its text. */
  text?: string;
  isMatched: boolean;
}

export interface Inspection {
  /** Absent if there would be too many. */
  rows?: TreeRow[];
  /** Of the nodes that the query matches. Absent if the query or the input is invalid. */
  matches?: Span[];
}

export interface Explanation {
  /** The white space in the output. */
  gap: Span;
  token: string;
  outcome: string;
  reasons: { rule: string | undefined; place: string; effects: string[] }[];
  /** What else a rule could put there. */
  choices: Choice[];
}

/** The rule for a choice. */
export interface Picked {
  rule: string;
  /** They put it into the query. */
  edits: (Span & { text: string })[];
  /** Where the token stands in the output that follows. */
  offset: number;
}

export type ValueFormat = "json" | "yaml" | "toml";

export interface Jobs {
  format(job: { setup: Setup; withStandard: boolean }): Promise<Formatted>;
  inspect(job: { setup: Setup }): Promise<Inspection>;
  /** What `--test-rules` finds in the query, with the input as its one file. */
  testRules(job: { setup: Setup }): Promise<Problem[]>;
  /** `offset` is in `output`. There is no answer past the last token. */
  explain(job: { setup: Setup; output: string; offset: number }): Promise<Explanation | undefined>;
  /** `offset` is that of the token after the gap. */
  pick(job: { setup: Setup; output: string; offset: number; choice: Choice }): Promise<Picked | undefined>;
  export(job: { input: string; format: ValueFormat }): Promise<{ text: string; failed: boolean }>;
}

export type JobInput<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export interface Request {
  name: keyof Jobs;
  input: unknown;
}

/** The worker sends one of these when it has loaded, and one for each request. */
export type Reply = { result: unknown } | { failure: string };
