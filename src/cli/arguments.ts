import { CommandLine, UsageError } from "../command/arguments.js";
import { COLOUR_CHOICES, type ColourChoice } from "../../src-common/colour.js";
import { didYouMean } from "../../src-common/suggest.js";
import type { SettingValues } from "../core/config/index.js";
import type { Position } from "../core/errors/index.js";
import type { Flag, Kind, Setting } from "../core/settings/kinds.js";
import { SETTING_LIST } from "../core/format/settings.js";
import type { LineRange } from "../core/ranges/lines.js";
import { OPTION_LIST, type OptionName, OUTPUT_FORMATS, SHELLS } from "./options.js";

export { UsageError };

/** Each of these does something other than format. */
const ACTIONS = [
  "print-tree",
  "explain",
  "list-rules",
  "test-rules",
  "suggest-rule",
  "print-config",
  "init",
  "playground",
  "lsp",
  "completions",
] as const;

export interface Invocation {
  action: (typeof ACTIONS)[number] | "help" | "version" | "format";
  paths: string[];
  /** The settings given as flags, which win over a configuration file. */
  flags: SettingValues;
  /** A configuration file's path, false for none, or undefined for each file's nearest. */
  config?: string | false;
  check: boolean;
  diff: boolean;
  quiet: boolean;
  colour: ColourChoice;
  cache: boolean;
  cacheDir?: string;
  jobs?: number;
  outputFormat: (typeof OUTPUT_FORMATS)[number];
  stdinFilepath?: string;
  lines?: LineRange[];
  /** A git ref. */
  changedSince?: string;
  /** Whether the files and their text come from git's index. */
  staged: boolean;
  explain?: Position;
  /** The path of the example for --suggest-rule. */
  example?: string;
  port?: number;
  shell?: (typeof SHELLS)[number];
}

export function readArguments(args: readonly string[]): Invocation {
  const line = new CommandLine(args, { options: Object.fromEntries(OPTION_LIST) });
  requireCompatible(line);
  // The narrower type makes a misspelt name fail to compile.
  const given = line as CommandLine<OptionName>;
  const all = (name: OptionName): string[] | undefined => (given.has(name) ? given.all(name) : undefined);
  const last = (name: OptionName): string | undefined => given.all(name).at(-1);
  const paths = [...given.operands, ...given.rest];
  const changedSince = last("changed-since");
  const staged = given.has("staged");
  const asksGit = staged || changedSince !== undefined;
  if (asksGit && (paths.includes("-") || given.has("stdin-filepath"))) {
    const cause = staged ? "--staged reads git's index" : "--changed-since compares files";
    throw new UsageError(`${cause}, and cannot read standard input`);
  }
  const read = <T>(name: OptionName, convert: Converter<T>): T | undefined => {
    const text = last(name);
    return text === undefined ? undefined : convert(text, name);
  };
  return {
    action: (["help", "version", ...ACTIONS] as const).find((name) => given.has(name)) ?? "format",
    paths: asksGit && paths.length === 0 ? ["."] : paths,
    flags: Object.fromEntries(
      SETTING_LIST.flatMap(([name, setting]) =>
        setting.flag ? [[name, readSetting(line, setting, setting.flag)]] : [],
      ),
    ),
    config: given.has("no-config") ? false : last("config"),
    check: given.has("check"),
    diff: given.has("diff"),
    quiet: given.has("quiet"),
    colour: read("color", oneOf(COLOUR_CHOICES)) ?? "auto",
    cache: given.has("cache") || given.has("cache-dir"),
    cacheDir: last("cache-dir"),
    jobs: read("jobs", positiveNumber),
    outputFormat: read("output-format", oneOf(OUTPUT_FORMATS)) ?? "text",
    stdinFilepath: last("stdin-filepath"),
    lines: all("lines")?.map((text) => lineRange(text, "lines")),
    changedSince,
    staged,
    explain: read("explain", position),
    example: last("suggest-rule"),
    port: read("port", port),
    shell: read("completions", oneOf(SHELLS)),
  };
}

/** The value that the flags give a setting, if any. The configuration's checks see it next, and resolve its paths. */
function readSetting(line: CommandLine, { kind, list }: Setting, flag: Flag): unknown {
  if (kind.type === "boolean") {
    const last = line.lastOf(flag.name, `no-${flag.name}`);
    return last && last === flag.name;
  }
  if (!line.has(flag.name)) return undefined;
  const convert = (text: string): unknown => converterFor(kind, flag)(text, flag.name);
  return list ? line.all(flag.name).map(convert) : convert(line.all(flag.name).at(-1)!);
}

function converterFor(kind: Exclude<Kind, { type: "boolean" }>, flag: Flag): Converter<unknown> {
  switch (kind.type) {
    case "choice":
      return oneOf(kind.words);
    case "number":
      return (text, option) =>
        kind.words?.includes(text) ? text : positiveNumber(text, option, kind.words, flag.takes);
    case "file":
    case "folder":
    case "name":
      return (text) => text;
  }
}

/** The only options that --playground allows, since its page has its own settings. */
const BESIDE_PLAYGROUND: readonly string[] = ["playground", "port", "color", "help", "version"] satisfies OptionName[];

function requireCompatible(given: CommandLine): void {
  if (given.has("port") && !given.has("playground")) throw new UsageError("--port needs --playground");
  const exclusive: string[][] = [
    ["config", "no-config"],
    ["lines", "changed-since"],
    ["lines", "staged"],
    ...OPTION_LIST.flatMap(([name]) => (BESIDE_PLAYGROUND.includes(name) ? [] : [["playground", name]])),
    ...(["check", "diff", "lines", "changed-since", "staged", "output-format"] as const).map((name) => [
      ...ACTIONS,
      name,
    ]),
  ];
  for (const group of exclusive) {
    const [first, second] = group.filter((name) => given.has(name));
    if (second) throw new UsageError(`--${first} and --${second} cannot be used together`);
  }
}

type Converter<T> = (text: string, option: string) => T;

function invalid(option: string, expected: string, text: string, hint = ""): UsageError {
  return new UsageError(`--${option} takes ${expected}, not "${text}".${hint}`);
}

function oneOf<T extends string>(choices: readonly T[]): Converter<T> {
  return (text, option) => {
    if (choices.includes(text as T)) return text as T;
    throw invalid(option, `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`, text, didYouMean(text, choices));
  };
}

function positiveNumber(text: string, option: string, words: readonly string[] = [], takes?: string): number {
  if (/^0*[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw invalid(option, takes ?? ["a whole number above 0", ...words.map((word) => `"${word}"`)].join(", or "), text);
}

function port(text: string, option: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw invalid(option, "a number from 0 to 65535", text);
}

function numberPair(text: string): number[] | undefined {
  return /^[1-9]\d*:[1-9]\d*$/.test(text) ? text.split(":").map(Number) : undefined;
}

function lineRange(text: string, option: string): LineRange {
  const pair = numberPair(text);
  if (pair && pair[0] <= pair[1]) return { from: pair[0], to: pair[1] };
  throw invalid(option, "FROM:TO, two line numbers in order that count from 1", text);
}

function position(text: string, option: string): Position {
  const pair = numberPair(text);
  if (pair) return { line: pair[0], column: pair[1] };
  throw invalid(option, "LINE:COLUMN, both counted from 1", text);
}
