import { BUILT_IN_STYLES } from "../format/assets.js";
import type { VerifyMode } from "../format/settings.js";
import * as check from "./checks.js";
import { badValue, type Check, checkOf, type Checks, described, inside, type Spot } from "./checks.js";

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
  /** Where editors find the JSON Schema. It has no effect. */
  $schema?: string;
  /** Configurations to build on, by path or in an npm package. Later ones win, and these keys win over them all. */
  extends?: string | readonly string[];
  /** Whether .editorconfig gives the indent and the width where nothing else does. The default is false. */
  editorconfig?: boolean;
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
  style: described(
    "A built-in style, or the path of a whole query.",
    check.existingFile("query file", [...BUILT_IN_STYLES.keys()]),
  ),
  queries: described(
    "Paths of queries layered on the style, in order.",
    check.listOf(check.existingFile("query file")),
  ),
  enable: described("Ready-made rules to turn on, by the names that --list-rules shows.", check.listOf(check.text)),
  disable: described("Rules to turn off, by the names that --list-rules shows.", check.listOf(check.text)),
  lineWidth: described("Longer lines are broken. In terminal columns.", check.wholeNumber(1, Infinity, "off")),
  reflow: described("Forget the author's line breaks, and lay the code out for the line width, or 80.", check.boolean),
  indent: described("The number of spaces in one level, or a tab.", check.wholeNumber(1, MAX_INDENT, "tab")),
  verify: described("How the output is checked against the input.", check.oneOf("program", "value", "off")),
  verifyBudget: described(
    "Milliseconds that the value check may spend on one file.",
    check.wholeNumber<never>(1, Infinity),
  ),
  importPaths: described("Folders in which the value check looks for imports.", check.listOf(check.absolutePath)),
};

/** A string that matches `form`. `expected` says so in words. */
function textLike(form: RegExp, expected: string): Check<string> {
  return checkOf({ ...check.text.schema, maxLength: MAX_PATTERN_LENGTH, pattern: form.source }, (value, spot) => {
    const written = check.text(value, spot);
    if (written.length <= MAX_PATTERN_LENGTH && form.test(written)) return written;
    throw badValue(value, spot, expected);
  });
}

const patterns = check.oneOrListOf(textLike(/^(?!!?\.?\/*$)/, 'a glob pattern such as "generated/**"'));

const ending = textLike(/^(?!\.$)[^*/\\]+$/, 'the ending of a file name, such as "json"');
const extension = checkOf(ending.schema, (value, spot) => ending(value, spot).replace(/^\./, ""));

const language = check.mappingOf<Language>(
  {
    extensions: described('File name endings, such as "json".', check.listOf(extension)),
    grammar: described("The path of a tree-sitter grammar built as WebAssembly.", check.existingFile("grammar")),
    ...SETTING_CHECKS,
    style: described("The path of the language's query.", check.existingFile("query file")),
  },
  ["extensions", "grammar", "style"],
);

function languages(value: unknown, spot: Spot): Record<string, Language> {
  const owners = new Map<string, string>();
  const checked = check.entriesOf(value, spot).map(([name, item]): [string, Language] => {
    const definition = language(item, inside(spot, name));
    definition.extensions.forEach((ending, index) => {
      const owner = owners.get(ending) ?? name;
      const place = inside(spot, name, "extensions", index);
      if (owner !== name)
        throw check.problem(place, `the extension "${ending}" already belongs to the language "${owner}".`);
      owners.set(ending, name);
    });
    return [name, definition];
  });
  return Object.fromEntries(checked);
}

const override = check.mappingOf<Override>(
  { files: described("Glob patterns of the files that these settings apply to.", patterns), ...SETTING_CHECKS },
  ["files"],
);

export const CONFIG_CHECKS: Checks<Config> = {
  ...SETTING_CHECKS,
  ignore: described("Glob patterns of files to leave as they are.", patterns),
  overrides: described(
    "Settings for some files. Every override that matches applies, in order.",
    check.listOf(override),
  ),
  languages: described(
    "Languages other than Nickel, by a name of your choice.",
    checkOf({ type: "object", additionalProperties: language.schema }, languages),
  ),
  extends: described(
    "Configurations to build on, by path or in an npm package. Later ones win.",
    check.oneOrListOf(check.text),
  ),
  editorconfig: described(
    "Take the indent and the line width from .editorconfig, where nothing else sets them.",
    check.boolean,
  ),
  $schema: described("Where editors find this schema.", check.text),
};
