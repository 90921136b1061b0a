// Every option of the command, in the order of --help. Those that give a setting come from the table of settings.
import type { Option } from "../command/arguments.js";
import { COLOUR_CHOICES } from "../../src-common/colour.js";
import type { Setting } from "../core/settings/kinds.js";
import { SETTING_LIST } from "../core/format/settings.js";

export interface OptionSpec extends Option {
  /** Shown by shell completion. An option without one is only for programs, and --help leaves it out. */
  description?: string;
  /** Starts a row of --help with these words. Without them, the option is listed after the one before it. */
  help?: string;
  /** The values that shell completion offers. */
  choices?: readonly string[];
}

export const OUTPUT_FORMATS = ["text", "json", "github"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;

const BEFORE_SETTINGS = {
  check: {
    description: "write nothing; exit 1 if a file would change",
  },
  diff: { description: "write nothing; print a unified diff" },
  staged: {
    description: "format the text that is staged in git, for a commit hook",
    help: "the text that is staged in git, for a commit hook",
  },
  "changed-since": {
    description: "change only the lines that differ from a git ref",
    value: "REF",
    help: "only lines that differ in git",
  },
  lines: { description: "change only the lines FROM:TO", value: "FROM:TO" },
  "stdin-filepath": {
    description: "the path that standard input stands for",
    value: "PATH",
    help: "the path that standard input stands for",
  },
} as const satisfies Record<string, OptionSpec>;

const AFTER_SETTINGS = {
  config: { description: "use this configuration file", value: "FILE", help: "instead of the nearest .ncl-fmtrc" },
  "no-config": { description: "use no configuration file" },

  "output-format": {
    description: "how to report results",
    value: "FORMAT",
    choices: OUTPUT_FORMATS,
    help: "text (default), json or github",
  },
  quiet: { description: "print only errors and diffs", short: "q" },
  color: { description: "when to colour diffs and errors", value: "WHEN", choices: COLOUR_CHOICES },
  cache: { description: "skip files known to be formatted" },
  "cache-dir": { description: "keep the cache in this folder", value: "DIR" },
  jobs: { description: "format on this many threads", value: "N", short: "j" },

  "suggest-rule": { description: "write the rule that keeps an example as it is", value: "EXAMPLE" },
  "print-tree": { description: "show a file's syntax tree" },
  explain: { description: "name the rules behind the space before LINE:COLUMN", value: "LINE:COLUMN" },
  "list-rules": { description: "list the rules in force and how often they match" },
  "test-rules": { description: "run the examples in your queries, and warn of mistakes" },
  "print-config": { description: "show a file's settings and where they came from" },

  init: { description: "write a .ncl-fmtrc that fits the code as it is" },
  playground: { description: "serve a page for trying styles and writing rules" },
  port: { description: "the port of the playground", value: "N" },
  lsp: { description: "run a language server on standard input and output" },
  completions: { description: "print a shell's completion script", value: "SHELL", choices: SHELLS },
  help: { description: "show the usage", short: "h" },
  version: { description: "show the version", short: "V" },

  // VS Code's language clients add these two.
  stdio: {},
  clientProcessId: { value: "N" },
} as const satisfies Record<string, OptionSpec>;

/** An option that gives no setting. */
export type OptionName = keyof typeof BEFORE_SETTINGS | keyof typeof AFTER_SETTINGS;

function optionsFor({ kind, flag }: Setting): [string, OptionSpec][] {
  if (flag === undefined) return [];
  if (kind.type === "boolean")
    return [
      [flag.name, flag],
      [`no-${flag.name}`, { description: flag.negated }],
    ];
  return [[flag.name, kind.type === "choice" ? { ...flag, choices: kind.words } : flag]];
}

export const OPTION_LIST: readonly [string, OptionSpec][] = [
  ...Object.entries(BEFORE_SETTINGS),
  ...SETTING_LIST.flatMap(([, setting]) => optionsFor(setting)),
  ...Object.entries(AFTER_SETTINGS),
];
