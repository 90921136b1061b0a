import type { Option } from "../command/arguments.js";
import { COLOUR_CHOICES } from "../../src-common/colour.js";

export interface OptionSpec extends Option {
  /** Shown by shell completion. Absent for an option that only programs use. */
  description?: string;
  /** The values that shell completion offers. */
  choices?: readonly string[];
}

export const OUTPUT_FORMATS = ["text", "json", "github"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;
export const VERIFY_MODES = ["program", "value", "off"] as const;

const SPECS = {
  check: { description: "write nothing; exit 1 if a file would change" },
  diff: { description: "write nothing; print a unified diff" },
  lines: { description: "change only the lines FROM:TO", value: "FROM:TO" },
  "changed-since": { description: "change only the lines that differ from a git ref", value: "REF" },
  "stdin-filepath": { description: "the path that standard input stands for", value: "PATH" },

  style: { description: "standard, compact, or the path of a whole query", value: "STYLE" },
  query: { description: "add a query on top of the style", value: "FILE" },
  enable: { description: "turn a ready-made rule on, by name", value: "RULE" },
  disable: { description: "turn a rule off, by name", value: "RULE" },
  indent: { description: "spaces for each level, or tab", value: "N" },
  "line-width": { description: "break lines longer than this many columns, or off", value: "N" },
  reflow: { description: "choose the line breaks afresh" },
  "no-reflow": { description: "keep the line breaks that the author chose" },
  config: { description: "use this configuration file", value: "FILE" },
  "no-config": { description: "use no configuration file" },

  verify: { description: "how to check that the meaning is kept", value: "MODE", choices: VERIFY_MODES },
  "verify-budget": { description: "milliseconds of evaluation for each file", value: "MS" },
  "import-path": { description: "a folder in which to look for imports", value: "DIR", short: "I" },

  "output-format": { description: "how to report results", value: "FORMAT", choices: OUTPUT_FORMATS },
  color: { description: "when to colour diffs and errors", value: "WHEN", choices: COLOUR_CHOICES },
  quiet: { description: "print only errors and diffs", short: "q" },
  cache: { description: "skip files known to be formatted" },
  "cache-dir": { description: "keep the cache in this folder", value: "DIR" },
  jobs: { description: "format on this many threads", value: "N", short: "j" },

  "print-tree": { description: "show a file's syntax tree" },
  explain: { description: "name the rules behind the space before LINE:COLUMN", value: "LINE:COLUMN" },
  "list-rules": { description: "list the rules in force and how often they match" },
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

export type OptionName = keyof typeof SPECS;

export const OPTIONS: Record<OptionName, OptionSpec> = SPECS;
export const OPTION_LIST = Object.entries(OPTIONS) as [OptionName, OptionSpec][];
