import { dirname, resolve } from "../../src-common/paths.js";
import { ConfigError } from "../errors/index.js";
import { mappingOf } from "./checks.js";
import { documentOf, type ConfigDocument } from "./document.js";
import { configFileIn, readConfig } from "./find.js";
import { Project, type FileConfig } from "./project.js";
import { CONFIG_CHECKS, SETTING_CHECKS, type Config, type SettingValues } from "./schema.js";

export interface ResolverOptions {
  /** A file to use for every path, or false to use none. By default each path gets the nearest one. */
  config?: string | false;
  /** Settings that win over the configuration. Paths are relative to the working folder. */
  flags?: SettingValues;
}

const checkFlags = mappingOf<SettingValues>(SETTING_CHECKS);
const checkConfig = mappingOf<Config>(CONFIG_CHECKS);

/** Finds the settings for paths. It reads each configuration once: to see changes, make a new resolver. */
export class ConfigResolver {
  private readonly workingFolder = resolve();
  private readonly flags: SettingValues;
  /** Set when no search is needed. */
  private readonly fixed: Project | undefined;
  private readonly byFolder = new Map<string, Project | ConfigError>();

  /** Throws ConfigError if a flag or the named configuration is invalid. */
  constructor({ config, flags = {} }: ResolverOptions = {}) {
    this.flags = checkFlags(flags, { document: documentOf(flags), base: this.workingFolder, path: [] });
    if (config !== undefined) this.fixed = this.projectOf(config === false ? undefined : readConfig(resolve(config)));
  }

  /** The file need not exist. Throws ConfigError: the same object for every path under one bad configuration. */
  resolve(path: string): FileConfig {
    const absolute = resolve(this.workingFolder, path);
    return this.projectFor(dirname(absolute)).configFor(absolute);
  }

  /** For a text that has no name: the configuration of `folder` applies, without its patterns. */
  resolveUnnamed(folder = "."): FileConfig {
    return this.projectFor(resolve(this.workingFolder, folder)).configFor(undefined);
  }

  /** Whether a walk may skip the folder. A bad configuration is left for `resolve` to report. */
  ignoresFolder(path: string): boolean {
    const folder = resolve(this.workingFolder, path);
    const found = this.fixed ?? this.search(folder);
    return found instanceof Project && found.ignoresFolder(folder);
  }

  private projectFor(folder: string): Project {
    const found = this.fixed ?? this.search(folder);
    if (found instanceof ConfigError) throw found;
    return found;
  }

  private search(folder: string): Project | ConfigError {
    let found = this.byFolder.get(folder);
    if (found !== undefined) return found;
    try {
      const file = configFileIn(folder);
      const parent = dirname(folder);
      if (file !== undefined) found = this.projectOf(readConfig(file));
      else found = parent === folder ? this.projectOf() : this.search(parent);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      found = error;
    }
    this.byFolder.set(folder, found);
    return found;
  }

  private projectOf(document: ConfigDocument = documentOf({})): Project {
    const base = document.file === undefined ? this.workingFolder : dirname(document.file);
    return new Project(checkConfig(document.value ?? {}, { document, base, path: [] }), document, base, this.flags);
  }
}
