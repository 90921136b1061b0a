import { host } from "../../src-common/host.js";
import { relative } from "../../src-common/paths.js";
import { BUILT_IN_STYLES } from "../format/assets.js";
import type { Settings } from "../format/settings.js";
import type { ConfigDocument } from "./document.js";
import { mergeLayers, type Layer, type Origins } from "./layers.js";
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
}

const NICKEL_EXTENSION = ".ncl";

/** Queries name the nodes of one grammar, so those meant for Nickel must not reach another language. */
function withoutQueries(layer: Layer): Layer {
  const unset = { style: undefined, queries: undefined, enable: undefined, disable: undefined };
  return { ...layer, values: { ...layer.values, ...unset } };
}

function withoutBuiltInStyle(layer: Layer): Layer {
  const { style } = layer.values;
  return style && BUILT_IN_STYLES.has(style) ? { ...layer, values: { ...layer.values, style: undefined } } : layer;
}

/** One checked configuration with the flags on top, ready to answer for many files. */
export class Project {
  private readonly top: Layer;
  private readonly flags: Layer;
  private readonly overrides: { layer: Layer; files: readonly string[]; matches: PathTest }[];
  /** Longest first, so that "tf.json" wins over "json". */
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
    const { overrides = [], languages = {}, ignore = [] } = config;
    this.top = { values: config, document, path: [] };
    this.flags = { values: flags, path: [] };
    this.overrides = overrides.map((values, index) => ({
      layer: { values, document, path: ["overrides", index] },
      files: values.files,
      matches: matcherOf(values.files),
    }));
    this.languages = Object.entries(languages)
      .flatMap(([name, values]) =>
        values.extensions.map((ending) => ({
          ending: `.${ending}`,
          layer: { values, document, path: ["languages", name] },
        })),
      )
      .sort((a, b) => b.ending.length - a.ending.length);
    this.isIgnored = matcherOf(ignore);
    this.takesFilesBack = ignore.some((pattern) => pattern.startsWith("!"));
  }

  /** `path` is absolute, or undefined for a text that has no name. */
  configFor(path: string | undefined): FileConfig {
    const language = path === undefined ? undefined : this.languages.find(({ ending }) => path.endsWith(ending));
    const name = path === undefined ? undefined : this.relativeName(path);
    const overrides = name === undefined ? [] : this.overrides.filter(({ matches }) => matches(name));

    const key = `${language?.ending ?? ""}/${overrides.map(({ layer }) => layer.path[1]).join()}`;
    let merged = this.merged.get(key);
    if (merged === undefined) {
      merged = mergeLayers(this.layersFor(language, overrides));
      this.merged.set(key, merged);
    }
    return {
      settings: merged.settings,
      origins: merged.origins,
      ignored: name !== undefined && this.isIgnored(name),
      isSource: language !== undefined || path === undefined || path.endsWith(NICKEL_EXTENSION),
      configFile: this.document.file,
    };
  }

  /** Whether `ignore` matches a folder, and so all that lies in it and is not taken back. */
  ignoresFolder(folder: string): boolean {
    const name = this.relativeName(folder);
    return name !== "" && this.isIgnored(name);
  }

  private layersFor(language: Project["languages"][number] | undefined, overrides: Project["overrides"]): Layer[] {
    if (language === undefined) return [this.top, ...overrides.map(({ layer }) => layer), this.flags];
    const overrideLayers = overrides.map(({ layer, files }) =>
      files.some((pattern) => pattern.endsWith(language.ending)) ? layer : withoutQueries(layer),
    );
    return [withoutQueries(this.top), language.layer, ...overrideLayers, this.flags].map(withoutBuiltInStyle);
  }

  private relativeName(path: string): string {
    const { sep } = host().paths;
    // Nearly every file is below the folder, and relative() is slow enough to show over 40,000 of them.
    const isBelow = path.startsWith(this.base) && path[this.base.length] === sep;
    const name = isBelow ? path.slice(this.base.length + 1) : relative(this.base, path);
    return sep === "/" ? name : name.replaceAll(sep, "/");
  }
}
