// The keys of a configuration, as types and as checks. The settings among them come from the table of settings.
import type { Kind, Setting, Written } from "../settings/kinds.js";
import { SETTING_LIST, type SettingName, type SETTINGS } from "../format/settings.js";
import * as check from "./checks.js";
import { badValue, type Check, checkOf, type Checks, described, inside, type Spot } from "./checks.js";

type Table = typeof SETTINGS;
type LanguageOnly = { [Name in SettingName]: Table[Name] extends { languageOnly: true } ? Name : never }[SettingName];

/** Every setting, as a user gives it. */
export type LanguageValues = { -readonly [Name in keyof Table]?: Written<Table[Name]> };

/** The settings that the top level of a configuration, an override or a flag can give. */
export type SettingValues = Omit<LanguageValues, LanguageOnly>;

export interface Override extends SettingValues {
  /** Glob patterns of the files that these settings apply to. */
  files: readonly string[];
}

export interface Language extends LanguageValues {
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
export interface FormatOptions extends Config, Pick<LanguageValues, LanguageOnly> {
  /** The file that the text belongs to, for `ignore`, `overrides`, `languages` and imports. It is not read. */
  filePath?: string;
  /** The settings of each language that `injections` can name, as `resolveConfig` gives them. */
  injected?: Readonly<Record<string, LanguageValues>>;
  /** Return the text as it is. */
  ignored?: boolean;
  /** Has no effect. It is accepted so that the result of `resolveConfig` can be passed on. */
  configFile?: string;
}

const MAX_PATTERN_LENGTH = 4096;

function checkOfKind(kind: Kind): Check<unknown> {
  switch (kind.type) {
    case "boolean":
      return check.boolean;
    case "choice":
      return check.oneOf(...kind.words);
    case "number":
      return check.wholeNumber(kind);
    case "file":
      return check.existingFile(kind.what, kind.names);
    case "folder":
      return check.absolutePath;
    case "name":
      return check.text;
  }
}

function checksOf(settings: readonly [SettingName, Setting][]): Record<string, Check<unknown>> {
  const checks = settings.map(([name, { kind, list, description }]) => {
    const item = checkOfKind(kind);
    return [name, described(description, list ? check.listOf(item) : item)];
  });
  return Object.fromEntries(checks);
}

/** @internal */
export const SETTING_CHECKS = checksOf(
  SETTING_LIST.filter(([, { languageOnly }]) => !languageOnly),
) as Checks<SettingValues>;

/** @internal */
export const LANGUAGE_CHECKS = checksOf(SETTING_LIST.filter(([, { languageOnly }]) => languageOnly)) as Checks<
  Pick<LanguageValues, LanguageOnly>
>;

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
    ...LANGUAGE_CHECKS,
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

/** @internal */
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
