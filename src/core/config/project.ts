import { join } from "../../../src-common/paths.js";
import { BUILT_IN_STYLES } from "../format/query-files.js";
import { type FileSettings, isNickelFile } from "../format/file-settings.js";
import { SETTING_LIST, type Settings } from "../format/settings.js";
import type { ConfigDocument } from "./document.js";
import { EditorConfigs, mergeOverEditorConfig } from "./editorconfig.js";
import { type Part, withExtended } from "./extends.js";
import { ADDED_BY_EXTENDING, ADDED_BY_FLAGS, type Layer, type Origins } from "./layers.js";
import { matcherOf, type PathTest } from "./patterns.js";
import type { Config, SettingValues } from "./schema.js";

/** What the configuration says about one file. */
export interface FileConfig {
  /** The same object for all the files that get their settings from the same places. */
  settings: FileSettings;
  origins: Origins;
  ignored: boolean;
  /** Whether a walk takes the file: Nickel, a configured language, or Markdown if `markdown` is set. */
  isSource: boolean;
  configFile: string | undefined;
  /** The files that the configuration extends, directly or not, the weakest first. */
  extended: readonly string[];
}

/** A configured language's settings, for one of its endings, such as ".json". */
interface LanguageLayer {
  ending: string;
  layer: Layer;
}

interface Override {
  /** Its place among the overrides of all the files. */
  index: number;
  layer: Layer;
  files: readonly string[];
  matches: PathTest;
}

const NICKEL_EXTENSION = ".ncl";
const MARKDOWN_EXTENSION = /\.(?:md|markdown)$/i;

/** Queries name the nodes of one grammar, so those meant for Nickel must not reach another language. */
function withoutQueries(layer: Layer): Layer {
  const values = { ...layer.values };
  for (const [name, { perGrammar }] of SETTING_LIST) if (perGrammar) delete values[name];
  return { ...layer, values };
}

function namesEnding(patterns: readonly string[], ending: string): boolean {
  return patterns.some((pattern) => pattern.endsWith(ending));
}

function withoutBuiltInStyle(layer: Layer): Layer {
  const { style } = layer.values;
  return style && BUILT_IN_STYLES.has(style) ? { ...layer, values: { ...layer.values, style: undefined } } : layer;
}

/** Longest ending first, so that "tf.json" wins over "json". A later part's language wins, by name or by ending. */
function languagesOf(parts: readonly Part[]): LanguageLayer[] {
  const layers = parts.flatMap(({ config: { languages = {} }, document }) =>
    Object.entries(languages).map(([name, values]) => ({ values, document, path: ["languages", name] })),
  );
  return layers
    .filter((layer) => layer === layers.findLast((other) => other.path[1] === layer.path[1]))
    .reverse()
    .flatMap((layer) => layer.values.extensions.map((ending) => ({ ending: `.${ending}`, layer })))
    .sort((a, b) => b.ending.length - a.ending.length);
}

/** One checked configuration, with what it extends below and the flags on top, ready to answer for many files. */
export class Project {
  private readonly top: Layer[];
  private readonly extended: readonly string[];
  private readonly editorConfigs: EditorConfigs | undefined;
  private readonly flags: Layer;
  private readonly overrides: Override[];
  private readonly languages: LanguageLayer[];
  private readonly isIgnored: PathTest;
  readonly takesFilesBack: boolean;
  private readonly merged = new Map<string, Pick<FileConfig, "settings" | "origins">>();

  /** `base` is the folder that the patterns are relative to. */
  constructor(
    config: Config,
    private readonly document: ConfigDocument,
    private readonly base: string,
    flags: SettingValues = {},
  ) {
    const parts = withExtended({ config, document, patternBase: base });
    this.extended = parts.slice(0, -1).map((part) => part.document.file!);
    this.top = parts.map(({ config, document }) => ({ values: config, document, path: [], adds: ADDED_BY_EXTENDING }));
    this.flags = { values: flags, path: [], adds: ADDED_BY_FLAGS };
    this.overrides = parts
      .flatMap(({ config: { overrides = [] }, document, patternBase }) =>
        overrides.map((values, index) => ({
          layer: { values, document, path: ["overrides", index] },
          files: values.files,
          matches: matcherOf([{ patterns: values.files, base: patternBase }]),
        })),
      )
      .map((override, index) => ({ ...override, index }));
    this.languages = languagesOf(parts);
    const { editorconfig } = parts.findLast((part) => part.config.editorconfig !== undefined)?.config ?? {};
    this.editorConfigs = editorconfig ? new EditorConfigs() : undefined;
    const ignore = parts.map((part) => ({ patterns: part.config.ignore ?? [], base: part.patternBase }));
    this.isIgnored = matcherOf(ignore);
    this.takesFilesBack = ignore.some(({ patterns }) => patterns.some((pattern) => pattern.startsWith("!")));
  }

  /** `path` is absolute, or undefined for a text that has no name and counts as lying in `folder`. */
  configFor(path: string | undefined, folder = this.base): FileConfig {
    const language = path === undefined ? undefined : this.languages.find(({ ending }) => path.endsWith(ending));
    const overrides = path === undefined ? [] : this.overrides.filter(({ matches }) => matches(path));
    const isMarkdown = language === undefined && path !== undefined && MARKDOWN_EXTENSION.test(path);
    // What .editorconfig says of Markdown is about its prose, so its blocks follow the section for Nickel.
    const nameOfCode = isMarkdown ? path + NICKEL_EXTENSION : path;
    const beneath = this.editorConfigs?.layersFor(nameOfCode ?? join(folder, `unnamed${NICKEL_EXTENSION}`)) ?? [];

    const fromBeneath = beneath.map(({ values, document }) => JSON.stringify([values, document?.file]));
    const key = `${language?.ending ?? isMarkdown}/${overrides.map(({ index }) => index).join()}/${fromBeneath.join()}`;
    let merged = this.merged.get(key);
    if (merged === undefined) {
      merged = mergeOverEditorConfig(beneath, this.layersFor(language, overrides));
      const { settings } = merged;
      if (isMarkdown && isNickelFile(settings)) settings.isMarkdown = true;
      if (settings.injections !== undefined) settings.injected = this.injectedInto(language, overrides, beneath);
      this.merged.set(key, merged);
    }
    return {
      settings: merged.settings,
      origins: merged.origins,
      ignored: path !== undefined && this.isIgnored(path),
      isSource: isMarkdown
        ? merged.settings.markdown
        : language !== undefined || path === undefined || path.endsWith(NICKEL_EXTENSION),
      configFile: this.document.file,
      extended: this.extended,
    };
  }

  /** For a file of each configured language that lies in `folder`. */
  languageConfigs(folder: string): FileConfig[] {
    return this.languages.map(({ ending }) => this.configFor(join(folder, `unnamed${ending}`)));
  }

  /** Whether `ignore` matches a folder, and so all that lies in it and is not taken back. */
  ignoresFolder(folder: string): boolean {
    return this.isIgnored(folder);
  }

  /** The settings of each language when its code stands inside a file of the language `outer`. */
  private injectedInto(
    outer: LanguageLayer | undefined,
    overrides: readonly Override[],
    beneath: readonly Layer[],
  ): Record<string, Settings> {
    const merge = (layers: Layer[]): Settings => mergeOverEditorConfig(beneath, layers).settings;
    // The flags' queries are for the file's own grammar. A built-in style or rule can only be meant for Nickel.
    const flags = withoutQueries(this.flags);
    const { style = "", enable } = this.flags.values;
    const nickelFlags = { ...flags, values: { ...flags.values, enable, ...(BUILT_IN_STYLES.has(style) && { style }) } };
    const nickel = merge([
      ...(outer === undefined ? this.top.map(withoutQueries) : this.top),
      ...overrides.map(({ layer, files }) => (namesEnding(files, outer?.ending ?? "") ? withoutQueries(layer) : layer)),
      nickelFlags,
    ]);
    const configured = this.languages.map((inner) => [
      inner.layer.path[1],
      merge(this.layersFor(inner, overrides, flags)),
    ]);
    return { nickel: { ...nickel, grammar: undefined, injections: undefined }, ...Object.fromEntries(configured) };
  }

  private layersFor(language: LanguageLayer | undefined, overrides: readonly Override[], flags = this.flags): Layer[] {
    if (language === undefined) return [...this.top, ...overrides.map(({ layer }) => layer), flags];
    const overrideLayers = overrides.map(({ layer, files }) =>
      namesEnding(files, language.ending) ? layer : withoutQueries(layer),
    );
    return [...this.top.map(withoutQueries), language.layer, ...overrideLayers, flags].map(withoutBuiltInStyle);
  }
}
