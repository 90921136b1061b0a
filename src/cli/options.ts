export interface OptionSpec {
  /** Shown by shell completion. Absent for an option that only programs use. */
  description?: string;
  /** Absent for a switch. */
  takes?: "text" | readonly string[];
  alias?: string;
}

export const OUTPUT_FORMATS = ["text", "json", "github"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;
export const VERIFY_MODES = ["program", "value", "off"] as const;

const OPTIONS = {
  check: { description: "write nothing; exit 1 if a file would change" },
  diff: { description: "write nothing; print a unified diff" },
  lines: { description: "change only the lines FROM:TO", takes: "text" },
  "stdin-filepath": { description: "the path that standard input stands for", takes: "text" },

  style: { description: "standard, compact, or the path of a whole query", takes: "text" },
  query: { description: "add a query on top of the style", takes: "text" },
  disable: { description: "turn a rule off, by name", takes: "text" },
  indent: { description: "spaces for each level, or tab", takes: "text" },
  "line-width": { description: "break lines longer than this many columns", takes: "text" },
  config: { description: "use this configuration file", takes: "text" },
  "no-config": { description: "use no configuration file" },

  verify: { description: "how to check that the meaning is kept", takes: VERIFY_MODES },
  "verify-budget": { description: "milliseconds of evaluation for each file", takes: "text" },
  "import-path": { description: "a folder in which to look for imports", takes: "text", alias: "I" },

  "output-format": { description: "how to report results", takes: OUTPUT_FORMATS },
  quiet: { description: "print only errors and diffs", alias: "q" },
  cache: { description: "skip files known to be formatted" },
  "cache-dir": { description: "keep the cache in this folder", takes: "text" },
  jobs: { description: "format on this many threads", takes: "text", alias: "j" },

  "print-tree": { description: "show a file's syntax tree" },
  explain: { description: "name the rules behind the space before LINE:COLUMN", takes: "text" },
  "list-rules": { description: "list the rules in force and how often they match" },
  "print-config": { description: "show a file's settings and where they came from" },

  lsp: { description: "run a language server on standard input and output" },
  completions: { description: "print a shell's completion script", takes: SHELLS },
  help: { description: "show the usage", alias: "h" },
  version: { description: "show the version", alias: "V" },

  // VS Code's language clients add these two.
  stdio: {},
  clientProcessId: { takes: "text" },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

export const OPTION_LIST = Object.entries(OPTIONS) as [OptionName, OptionSpec][];
