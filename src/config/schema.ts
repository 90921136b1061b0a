import { BUILT_IN_STYLES } from "../format/assets.js";
import type { VerifyMode } from "../format/settings.js";
import {
  absolutePath,
  badValue,
  boolean,
  entriesOf,
  existingFile,
  inside,
  listOf,
  mappingOf,
  oneOf,
} from "./checks.js";
import { problem, text, wholeNumber, type Check, type Checks, type Spot } from "./checks.js";

/** The settings that the top level of a configuration, an override or a flag can give. */
export interface SettingValues {
  /** "standard" (the default), "compact", or the path of a whole query. */
  style?: string;
  /** Paths of queries layered on the style, in order. */
  queries?: readonly string[];
  /** Ready-made rules to turn on, by name. */
  enable?: readonly string[];
  /** Rules to turn off, by their `#query_name!`. */
  disable?: readonly string[];
  /** In terminal columns. The default is "off". */
  lineWidth?: number | "off";
  /** Whether the width alone decides where lines break, whatever the author chose. The default is false. */
  reflow?: boolean;
  /** The number of spaces in one level, or "tab". The default is 2. */
  indent?: number | "tab";
  /** How the output is checked against the input. The default is "program". */
  verify?: VerifyMode;
  /** How long the value check may evaluate one file, in milliseconds. */
  verifyBudget?: number;
  /** Folders in which the value check looks for imports. */
  importPaths?: readonly string[];
}

export interface Override extends SettingValues {
  /** Glob patterns of the files that these settings apply to. */
  files: readonly string[];
}

export interface Language extends SettingValues {
  /** File name endings, such as "json". */
  extensions: readonly string[];
  /** The path of a tree-sitter grammar built as WebAssembly. */
  grammar: string;
  /** The path of the language's query. */
  style: string;
}

/** The keys of a configuration file. */
export interface Config extends SettingValues {
  /** Glob patterns of files to leave as they are. */
  ignore?: readonly string[];
  overrides?: readonly Override[];
  /** Languages other than Nickel, by a name of your choice. */
  languages?: Readonly<Record<string, Language>>;
}

/** The keys of a configuration file, and a few more. Paths and patterns are relative to the working folder. */
export interface FormatOptions extends Config {
  /** The file that the text belongs to, for `ignore`, `overrides`, `languages` and imports. It is not read. */
  filePath?: string;
  /** The path of another language's grammar. `style` must then be the path of its query. */
  grammar?: string;
  /** Return the text as it is. */
  ignored?: boolean;
  /** Has no effect. It is accepted so that the result of `resolveConfig` can be passed on. */
  configFile?: string;
}

export const MAX_INDENT = 16;
const MAX_PATTERN_LENGTH = 4096;

export const SETTING_CHECKS: Checks<SettingValues> = {
  style: existingFile("query file", [...BUILT_IN_STYLES.keys()]),
  queries: listOf(existingFile("query file")),
  enable: listOf(text),
  disable: listOf(text),
  lineWidth: wholeNumber(1, Infinity, "off"),
  reflow: boolean,
  indent: wholeNumber(1, MAX_INDENT, "tab"),
  verify: oneOf("program", "value", "off"),
  verifyBudget: wholeNumber<never>(1, Infinity),
  importPaths: listOf(absolutePath),
};

const pattern: Check<string> = (value, spot) => {
  const written = text(value, spot);
  if (written.length <= MAX_PATTERN_LENGTH && !/^!?\.?\/*$/.test(written)) return written;
  throw badValue(value, spot, 'a glob pattern such as "generated/**"');
};

/** Prettier takes a lone pattern for a list of one, and people bring that habit. */
const patterns: Check<string[]> = (value, spot) =>
  typeof value === "string" ? [pattern(value, spot)] : listOf(pattern)(value, spot);

const extension: Check<string> = (value, spot) => {
  const ending = text(value, spot).replace(/^\./, "");
  if (/^[^*/\\]+$/.test(ending)) return ending;
  throw badValue(value, spot, 'the ending of a file name, such as "json"');
};

const language = mappingOf<Language>(
  {
    extensions: listOf(extension),
    grammar: existingFile("grammar"),
    ...SETTING_CHECKS,
    style: existingFile("query file"),
  },
  ["extensions", "grammar", "style"],
);

function languages(value: unknown, spot: Spot): Record<string, Language> {
  const owners = new Map<string, string>();
  const checked = entriesOf(value, spot).map(([name, item]): [string, Language] => {
    const definition = language(item, inside(spot, name));
    definition.extensions.forEach((ending, index) => {
      const owner = owners.get(ending) ?? name;
      const place = inside(spot, name, "extensions", index);
      if (owner !== name) throw problem(place, `the extension "${ending}" already belongs to the language "${owner}".`);
      owners.set(ending, name);
    });
    return [name, definition];
  });
  return Object.fromEntries(checked);
}

export const CONFIG_CHECKS: Checks<Config> = {
  ...SETTING_CHECKS,
  ignore: patterns,
  overrides: listOf(mappingOf<Override>({ files: patterns, ...SETTING_CHECKS }, ["files"])),
  languages,
};
