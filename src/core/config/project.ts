import { host } from "../../../src-common/host.js";
import { join, relative } from "../../../src-common/paths.js";
import { BUILT_IN_STYLES } from "../format/assets.js";
import { SETTING_LIST, type Settings } from "../format/settings.js";
import type { ConfigDocument } from "./document.js";
import { EditorConfigs } from "./editorconfig.js";
import { type Part, withExtended } from "./extends.js";
import { ADDED_BY_EXTENDING, ADDED_BY_FLAGS, mergeLayers, type Layer, type Origins } from "./layers.js";
import { matcherOf, type PathTest } from "./patterns.js";
import type { Config, SettingValues } from "./schema.js";

/** What the configuration says about one file. */
export interface FileConfig {
  /** The same object for all the files that get their settings from the same places. */
  settings: Settings;
  origins: Origins;
  ignored: boolean;
  /** Whether the name ends in .ncl or in the extension of a configured language. */
  isSource: boolean;
  configFile: string | undefined;
  /** The files that the configuration extends, directly or not, the weakest first. */
  extended: readonly string[];
}

const NICKEL_EXTENSION = ".ncl";

/** Queries name the nodes of one grammar, so those meant for Nickel must not reach another language. */
function withoutQueries(layer: Layer): Layer {
  const values = { ...layer.values };
  for (const [name, { perGrammar }] of SETTING_LIST) if (perGrammar) delete values[name];
  return { ...layer, values };
}

function withoutBuiltInStyle(layer: Layer): Layer {
  const { style } = layer.values;
  return style && BUILT_IN_STYLES.has(style) ? { ...layer, values: { ...layer.values, style: undefined } } : layer;
}

/** Longest ending first, so that "tf.json" wins over "json". A later part's language wins, by name or by ending. */
function languagesOf(parts: readonly Part[]): { ending: string; layer: Layer }[] {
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
  private readonly overrides: { index: number; layer: Layer; files: readonly string[]; matches: PathTest }[];
  private readonly languages: { ending: string; layer: Layer }[];
  private readonly isIgnored: PathTest;
  readonly takesFilesBack: boolean;
  private readonly merged = new Map<string, ReturnType<typeof mergeLayers>>();

  /** `base` is the folder that the patterns are relative to. */
  constructor(
    config: Config,
    private readonly document: ConfigDocument,
    private readonly base: string,
    flags: SettingValues = {},
  ) {
    const parts = withExtended({ config, document }, base);
    this.extended = parts.slice(0, -1).map((part) => part.document.file!);
    this.top = parts.map(({ config, document }) => ({ values: config, document, path: [], adds: ADDED_BY_EXTENDING }));
    this.flags = { values: flags, path: [], adds: ADDED_BY_FLAGS };
    this.overrides = parts
      .flatMap(({ config: { overrides = [] }, document }) =>
        overrides.map((values, index) => ({ values, document, path: ["overrides", index] })),
      )
      .map((layer, index) => ({ index, layer, files: layer.values.files, matches: matcherOf(layer.values.files) }));
    this.languages = languagesOf(parts);
    const { editorconfig } = parts.findLast((part) => part.config.editorconfig !== undefined)?.config ?? {};
    this.editorConfigs = editorconfig ? new EditorConfigs() : undefined;
    const ignore = parts.flatMap((part) => part.config.ignore ?? []);
    this.isIgnored = matcherOf(ignore);
    this.takesFilesBack = ignore.some((pattern) => pattern.startsWith("!"));
  }

  /** `path` is absolute, or undefined for a text that has no name and counts as lying in `folder`. */
  configFor(path: string | undefined, folder = this.base): FileConfig {
    const language = path === undefined ? undefined : this.languages.find(({ ending }) => path.endsWith(ending));
    const name = path === undefined ? undefined : this.relativeName(path);
    const overrides = name === undefined ? [] : this.overrides.filter(({ matches }) => matches(name));
    const beneath = this.editorConfigs?.layersFor(path ?? join(folder, `unnamed${NICKEL_EXTENSION}`)) ?? [];

    const fromBeneath = beneath.map(({ values, document }) => JSON.stringify([values, document?.file]));
    const key = `${language?.ending ?? ""}/${overrides.map(({ index }) => index).join()}/${fromBeneath.join()}`;
    let merged = this.merged.get(key);
    if (merged === undefined) {
      merged = mergeLayers([...beneath, ...this.layersFor(language, overrides)]);
      this.merged.set(key, merged);
    }
    return {
      settings: merged.settings,
      origins: merged.origins,
      ignored: name !== undefined && this.isIgnored(name),
      isSource: language !== undefined || path === undefined || path.endsWith(NICKEL_EXTENSION),
      configFile: this.document.file,
      extended: this.extended,
    };
  }

  /** Whether `ignore` matches a folder, and so all that lies in it and is not taken back. */
  ignoresFolder(folder: string): boolean {
    const name = this.relativeName(folder);
    return name !== "" && this.isIgnored(name);
  }

  private layersFor(language: Project["languages"][number] | undefined, overrides: Project["overrides"]): Layer[] {
    if (language === undefined) return [...this.top, ...overrides.map(({ layer }) => layer), this.flags];
    const overrideLayers = overrides.map(({ layer, files }) =>
      files.some((pattern) => pattern.endsWith(language.ending)) ? layer : withoutQueries(layer),
    );
    return [...this.top.map(withoutQueries), language.layer, ...overrideLayers, this.flags].map(withoutBuiltInStyle);
  }

  private relativeName(path: string): string {
    const { sep } = host().paths;
    // Nearly every file is below the folder, and relative() is slow enough to show over 40,000 of them.
    const isBelow = path.startsWith(this.base) && path[this.base.length] === sep;
    const name = isBelow ? path.slice(this.base.length + 1) : relative(this.base, path);
    return sep === "/" ? name : name.replaceAll(sep, "/");
  }
}
