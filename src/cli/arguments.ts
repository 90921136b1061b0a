import parseArguments from "yargs-parser";
import type { Position } from "../errors/index.js";
import type { Settings } from "../format/settings.js";
import { didYouMean } from "../../src-common/suggest.js";
import { OPTION_LIST, type OptionName, OUTPUT_FORMATS, SHELLS, VERIFY_MODES } from "./options.js";

export class UsageError extends Error {}

/** Each of these does something other than format. */
const ACTIONS = ["print-tree", "explain", "list-rules", "print-config", "lsp", "completions"] as const;

export interface Invocation {
  action: (typeof ACTIONS)[number] | "help" | "version" | "format";
  paths: string[];
  /** The settings given as flags, which win over a configuration file. */
  flags: Partial<Settings>;
  /** A configuration file's path, false for none, or undefined for each file's nearest. */
  config?: string | false;
  check: boolean;
  diff: boolean;
  quiet: boolean;
  cache: boolean;
  cacheDir?: string;
  jobs?: number;
  outputFormat: (typeof OUTPUT_FORMATS)[number];
  stdinFilepath?: string;
  lines?: { from: number; to: number };
  explain?: Position;
  shell?: (typeof SHELLS)[number];
}

/** The options that were given, each with its values. */
type Given = Map<OptionName, string[]>;

export function readArguments(args: readonly string[]): Invocation {
  const { given, paths } = split(args);
  requireCompatible(given);
  const last = (name: OptionName): string | undefined => given.get(name)?.at(-1);
  const read = <T>(name: OptionName, convert: Converter<T>): T | undefined => {
    const text = last(name);
    return text === undefined ? undefined : convert(text, name);
  };
  return {
    action: (["help", "version", ...ACTIONS] as const).find((name) => given.has(name)) ?? "format",
    paths,
    flags: {
      style: last("style"),
      queries: given.get("query"),
      disable: given.get("disable"),
      indent: read("indent", indent),
      lineWidth: read("line-width", positiveNumber),
      verify: read("verify", oneOf(VERIFY_MODES)),
      verifyBudget: read("verify-budget", positiveNumber),
      importPaths: given.get("import-path"),
    },
    config: given.has("no-config") ? false : last("config"),
    check: given.has("check"),
    diff: given.has("diff"),
    quiet: given.has("quiet"),
    cache: given.has("cache") || given.has("cache-dir"),
    cacheDir: last("cache-dir"),
    jobs: read("jobs", positiveNumber),
    outputFormat: read("output-format", oneOf(OUTPUT_FORMATS)) ?? "text",
    stdinFilepath: last("stdin-filepath"),
    lines: read("lines", lineRange),
    explain: read("explain", position),
    shell: read("completions", oneOf(SHELLS)),
  };
}

/** Uses yargs's parser alone: loading the rest of yargs would take longer than formatting a file. */
function split(args: readonly string[]): { given: Given; paths: string[] } {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const options = args.slice(0, end).map((arg) => arg.replace(/^-([Ij])(?=[^=])/, "-$1="));
  options.forEach(requireKnownOption);
  const argv = parseArguments(options, {
    alias: Object.fromEntries(OPTION_LIST.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
    string: OPTION_LIST.filter(([, { takes }]) => takes).map(([name]) => name),
    narg: Object.fromEntries(OPTION_LIST.map(([name, { takes }]) => [name, takes ? 1 : 0])),
    configuration: {
      "boolean-negation": false,
      "camel-case-expansion": false,
      "parse-positional-numbers": false,
      "short-option-groups": false,
    },
  });
  const given: Given = new Map();
  for (const [name] of OPTION_LIST) {
    if (argv[name] !== undefined) given.set(name, [argv[name]].flat().map(String));
  }
  return { given, paths: [...argv._.map(String), ...args.slice(end + 1)] };
}

function requireKnownOption(arg: string, index: number, args: readonly string[]): void {
  if (!/^-\D/.test(arg)) return;
  const [flag] = arg.split("=");
  const spec = OPTION_LIST.find(([name, { alias }]) => flag === `--${name}` || (alias && flag === `-${alias}`))?.[1];
  if (spec === undefined) {
    const hint = flag.includes(".")
      ? ' To name a file that starts with a dash, put "--" before it.'
      : didYouMean(flag, OPTION_LIST.map(([name]) => `--${name}`));
    throw new UsageError(`unknown option "${flag}".${hint}`);
  }
  if (!spec.takes && flag !== arg) throw new UsageError(`${flag} takes no value`);
  const lacksValue = flag === arg ? /^(-\D|$)/.test(args[index + 1] ?? "") : arg === `${flag}=`;
  if (spec.takes && lacksValue) throw new UsageError(`${flag} needs a value`);
}

function requireCompatible(given: Given): void {
  const exclusive: OptionName[][] = [
    ["config", "no-config"],
    ...(["check", "diff", "lines", "output-format"] as const).map((name) => [...ACTIONS, name]),
  ];
  for (const group of exclusive) {
    const [first, second] = group.filter((name) => given.has(name));
    if (second) throw new UsageError(`--${first} and --${second} cannot be used together`);
  }
}

type Converter<T> = (text: string, option: OptionName) => T;

function invalid(option: OptionName, expected: string, text: string, hint = ""): UsageError {
  return new UsageError(`--${option} takes ${expected}, not "${text}".${hint}`);
}

function oneOf<T extends string>(choices: readonly T[]): Converter<T> {
  return (text, option) => {
    if (choices.includes(text as T)) return text as T;
    throw invalid(option, `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`, text, didYouMean(text, choices));
  };
}

function positiveNumber(text: string, option: OptionName): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw invalid(option, "a whole number above 0", text);
}

function indent(text: string, option: OptionName): Settings["indent"] {
  if (text === "tab") return text;
  if (/^\d+$/.test(text)) return Number(text);
  throw invalid(option, 'a number of spaces or "tab"', text);
}

function numberPair(text: string): number[] | undefined {
  return /^[1-9]\d*:[1-9]\d*$/.test(text) ? text.split(":").map(Number) : undefined;
}

function lineRange(text: string, option: OptionName): Invocation["lines"] {
  const pair = numberPair(text);
  if (pair && pair[0] <= pair[1]) return { from: pair[0], to: pair[1] };
  throw invalid(option, "FROM:TO, two line numbers in order that count from 1", text);
}

function position(text: string, option: OptionName): Position {
  const pair = numberPair(text);
  if (pair) return { line: pair[0], column: pair[1] };
  throw invalid(option, "LINE:COLUMN, both counted from 1", text);
}
