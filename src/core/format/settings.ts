// The table of settings. Flags, --help, configuration keys, defaults, checks, the JSON Schema, the API's options and
// --print-config are all made from it, so a new setting is one entry here and the code that reads it.
import { isAbsolute } from "../../../src-common/paths.js";
import { SettingError } from "../errors/index.js";
import { BUILT_IN_STYLES } from "./query-files.js";
import type { Resolved, Setting } from "../settings/kinds.js";

export const NEWEST_EDITION = 2;
export const MAX_INDENT = 16;

const STYLE_NAMES: readonly string[] = [...BUILT_IN_STYLES.keys()];

export const SETTINGS = {
  /** The name of a built-in style, or the path of a whole query. The default is "standard". */
  style: {
    kind: { type: "file", what: "query file", names: STYLE_NAMES },
    default: "standard",
    perGrammar: true,
    description: "A built-in style, or the path of a whole query.",
    flag: {
      name: "style",
      value: "NAME|FILE",
      description: `${STYLE_NAMES.join(", ")}, or the path of a whole query`,
      help: STYLE_NAMES.join(", ").replace("standard", "$& (default)"),
    },
  },
  /** Paths of queries layered on the style, in order. */
  queries: {
    kind: { type: "file", what: "query file" },
    list: "last",
    default: [],
    perGrammar: true,
    description: "Paths of queries layered on the style, in order.",
    flag: { name: "query", value: "FILE", description: "add a query on top of the style" },
  },
  /** Ready-made rules to turn on, by name. */
  enable: {
    kind: { type: "name" },
    list: "joined",
    default: [],
    perGrammar: true,
    description: "Ready-made rules to turn on, by the names that --list-rules shows.",
    flag: {
      name: "enable",
      value: "RULE",
      description: "turn a ready-made rule on, by name",
      help: "add a ready-made rule",
    },
  },
  /** Rules to turn off, by their `#query_name!`. */
  disable: {
    kind: { type: "name" },
    list: "joined",
    default: [],
    perGrammar: true,
    description: "Rules to turn off, by the names that --list-rules shows.",
    flag: { name: "disable", value: "RULE", description: "turn a rule off, by name" },
  },
  /** The version of the layouts. The default is 1; a higher one has better layouts. */
  edition: {
    kind: { type: "number", most: NEWEST_EDITION, ifHigher: "Upgrade ncl-fmt to use a newer edition." },
    default: 1,
    description: "The version of the layouts. A higher edition has better ones, and an edition never changes.",
    flag: {
      name: "edition",
      value: "N",
      description: `the version of the layouts, up to ${NEWEST_EDITION}`,
      help: `the version of the layouts: 1 (default) to ${NEWEST_EDITION}`,
    },
  },
  /** In terminal columns. By default there is no limit. */
  lineWidth: {
    kind: { type: "number", words: ["off"] },
    description: "Longer lines are broken. In terminal columns.",
    flag: {
      name: "line-width",
      value: "N|off",
      description: "break lines longer than this many columns, or off",
      help: "break longer lines",
    },
  },
  /** Whether the width alone decides where lines break, whatever the author chose. The default is false. */
  reflow: {
    kind: { type: "boolean" },
    default: false,
    description: "Forget the author's line breaks, and lay the code out for the line width, or 80.",
    flag: {
      name: "reflow",
      description: "choose the line breaks afresh",
      negated: "keep the line breaks that the author chose",
      help: "choose the line breaks afresh",
    },
  },
  /** The number of spaces in one level, or "tab". The default is 2. */
  indent: {
    kind: { type: "number", most: MAX_INDENT, words: ["tab"] },
    default: 2,
    description: "The number of spaces in one level, or a tab.",
    flag: {
      name: "indent",
      value: "N|tab",
      description: "spaces for each level, or tab",
      help: "spaces for each level (default 2)",
      takes: 'a number of spaces or "tab"',
    },
  },
  /** How many columns a tab takes of the line width. The default is 4. */
  tabWidth: {
    kind: { type: "number", most: MAX_INDENT },
    default: 4,
    description: "How many columns a tab takes of the line width.",
  },
  /** Whether a walk over folders also takes Markdown files. The default is false. */
  markdown: {
    kind: { type: "boolean" },
    default: false,
    description: "When walking folders, also format the Nickel blocks in Markdown files.",
    flag: {
      name: "markdown",
      description: "also format the Nickel blocks of Markdown files in folders",
      negated: "format only the Markdown files that are named",
      help: "in folders, take .md files too",
    },
  },
  /** How the output is checked against the input. The default is "program". */
  verify: {
    kind: { type: "choice", words: ["program", "value", "off"] },
    default: "program",
    description: "How the output is checked against the input.",
    flag: {
      name: "verify",
      value: "MODE",
      description: "how to check that the meaning is kept",
      help: "meaning check: program (default), value or off",
    },
  },
  /** How long the value check may evaluate one file, in milliseconds. */
  verifyBudget: {
    kind: { type: "number" },
    default: 2000,
    description: "Milliseconds that the value check may spend on one file.",
    flag: {
      name: "verify-budget",
      value: "MS",
      description: "milliseconds of evaluation for each file",
      help: "time to evaluate a file",
    },
  },
  /** Folders in which the value check looks for imports. */
  importPaths: {
    kind: { type: "folder" },
    list: "first",
    default: [],
    description: "Folders in which the value check looks for imports.",
    flag: { name: "import-path", short: "I", value: "DIR", description: "a folder in which to look for imports" },
  },
  /** The path of another language's tree-sitter grammar, built as WebAssembly. `style` is then the path of its query. */
  grammar: {
    kind: { type: "file", what: "grammar" },
    languageOnly: true,
    description: "The path of a tree-sitter grammar built as WebAssembly.",
  },
  /** The path of a query that marks the parts of the text that are in other languages. */
  injections: {
    kind: { type: "file", what: "query file" },
    languageOnly: true,
    description: "The path of a query that marks the parts written in other languages.",
  },
} as const satisfies Record<string, Setting>;

export type SettingName = keyof typeof SETTINGS;

/** @internal */
export const SETTING_LIST = Object.entries(SETTINGS) as [SettingName, Setting][];

/** Everything that decides how one file is formatted, with absolute paths. Plain data, so it can key a cache or cross to a worker. */
export type Settings = Resolved<typeof SETTINGS>;

type Defaults = {
  [
    Name in SettingName as (typeof SETTINGS)[Name] extends { default: unknown } ? Name : never
  ]: (typeof SETTINGS)[Name] extends { default: infer Value } ? Value : never;
};

/** @internal The assignment fails to compile if a default is not of its setting's kind. */
export const DEFAULT_SETTINGS: Settings = Object.fromEntries(
  SETTING_LIST.flatMap(([name, setting]) => ("default" in setting ? [[name, setting.default]] : [])),
) as Defaults;

/** @internal The user's own queries and grammars that these settings name. */
export function filesNamedBy(settings: Settings): string[] {
  const values = SETTING_LIST.flatMap(([name, { kind }]) => (kind.type === "file" ? (settings[name] ?? []) : []));
  return (values as string[]).filter((value) => isAbsolute(value));
}

/** @internal The error for settings that are each valid, and contradict one another. */
export function contradictionIn({ style, reflow }: Settings): SettingError | undefined {
  if (style !== "lenient" || !reflow) return undefined;
  return new SettingError(
    "the lenient style keeps every line break, so it cannot reflow. Use the compact style, or turn reflow off.",
    "reflow",
  );
}

/** @internal */
export function requireConsistent(settings: Settings): void {
  const error = contradictionIn(settings);
  if (error) throw error;
}
