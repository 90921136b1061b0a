import { host } from "../../../src-common/host.js";
import { basename, dirname, isAbsolute, join, resolve } from "../../../src-common/paths.js";
import { ConfigError } from "../errors/index.js";
import { isNickelFile } from "../format/file-settings.js";
import { mappingOf } from "./checks.js";
import { documentOf } from "./document.js";
import { configFileIn } from "./find.js";
import { Project, type FileConfig } from "./project.js";
import { type CheckedConfig, readConfig } from "./read.js";
import { SETTING_CHECKS, type SettingValues } from "./schema.js";

export interface ResolverOptions {
  /** A file to use for every path, or false to use none. By default each path gets the nearest one. */
  config?: string | false;
  /** Settings that win over the configuration. Paths are relative to the working folder. */
  flags?: SettingValues;
  /** A file is ignored if a walk from this folder would not reach it. By default, the working folder. */
  workspace?: string;
}

const checkFlags = mappingOf<SettingValues>(SETTING_CHECKS);
const NO_CONFIG: CheckedConfig = { config: {}, document: documentOf({}) };

/** Finds the settings for paths. It reads each configuration once: to see changes, make a new resolver. */
export class ConfigResolver {
  private readonly workingFolder = resolve();
  private readonly flags: SettingValues;
  /** Set when no search is needed. */
  private readonly fixed: Project | undefined;
  private readonly byFolder = new Map<string, Project | ConfigError>();
  private readonly realFolders = new Map<string, string>();
  private readonly ignorers = new Map<string, readonly Project[]>();

  /** Throws ConfigError if a flag or the named configuration is invalid. */
  constructor({ config, flags = {}, workspace = "." }: ResolverOptions = {}) {
    this.flags = checkFlags(flags, { document: documentOf(flags), base: this.workingFolder, path: [] });
    if (config === false) this.fixed = this.projectOf();
    else if (config !== undefined)
      this.fixed = this.projectOf(readConfig(resolve(config)), this.realPath(dirname(config)));
    // A walk never has to enter the workspace, or a folder above it.
    for (let folder of [this.realPath(workspace), resolve(workspace)]) {
      for (; !this.ignorers.has(folder); folder = dirname(folder)) this.ignorers.set(folder, []);
    }
  }

  /**
   * A file has the settings of the place where it really lies. It need not exist. Throws ConfigError: the same object
   * for every path under one bad configuration. Knowing that the file itself is no link saves a system call.
   */
  resolve(path: string, mayBeLink = true): FileConfig {
    const named = resolve(this.workingFolder, path);
    const real = mayBeLink ? this.realPath(path) : join(this.realFolder(dirname(path)), basename(path));
    if (real === named) return this.configAt(real);
    const byName = this.validConfigAt(named);
    if (byName?.ignored) return byName;
    const own = this.configAt(real);
    if (own.isSource) return own;
    // Only the link's name says what language the file is in.
    return byName === undefined || isNickelFile(byName.settings)
      ? { ...own, isSource: byName?.isSource ?? true }
      : { ...byName, ignored: own.ignored };
  }

  /** For a text that has no name: the configuration of `folder` applies, without its patterns. */
  resolveUnnamed(folder = "."): FileConfig {
    const real = this.realPath(folder);
    return this.projectFor(real).configFor(undefined, real);
  }

  /** The settings of each language that the configuration of `folder` adds. */
  resolveLanguages(folder = "."): FileConfig[] {
    const real = this.realPath(folder);
    return this.projectFor(real).languageConfigs(real);
  }

  /** Whether a walk may skip the folder. A bad configuration is left for `resolve` to report. */
  ignoresFolder(path: string): boolean {
    return this.ignorersOf(resolve(this.workingFolder, path)).some((project) => !project.takesFilesBack);
  }

  private realPath(path: string): string {
    // resolve() would drop "link/..", which names another folder than ".".
    return host().files.realPath(isAbsolute(path) || path.includes("..") ? path : resolve(this.workingFolder, path));
  }

  private realFolder(folder: string): string {
    const real = this.realFolders.get(folder) ?? this.realPath(folder);
    this.realFolders.set(folder, real);
    return real;
  }

  private configAt(path: string): FileConfig {
    const folder = dirname(path);
    const outer = this.ignorersOf(folder).map((project) => project.configFor(path));
    return outer.find(({ ignored }) => ignored) ?? this.projectFor(folder).configFor(path);
  }

  private validConfigAt(path: string): FileConfig | undefined {
    try {
      return this.configAt(path);
    } catch (error) {
      if (error instanceof ConfigError) return undefined;
      throw error;
    }
  }

  /** The configurations that ignore a folder on the way from the workspace down to `folder`, outermost first. */
  private ignorersOf(folder: string): readonly Project[] {
    let ignorers = this.ignorers.get(folder);
    if (ignorers !== undefined) return ignorers;
    const parent = dirname(folder);
    ignorers = parent === folder ? [] : this.ignorersOf(parent);
    // Below a folder that is ignored for good, no configuration is even read.
    if (parent !== folder && ignorers.every((project) => project.takesFilesBack)) {
      const project = this.fixed ?? this.search(parent);
      if (project instanceof Project && !ignorers.includes(project) && project.ignoresFolder(folder)) {
        ignorers = [...ignorers, project];
      }
    }
    this.ignorers.set(folder, ignorers);
    return ignorers;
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

  /** `patternBase` replaces the configuration's folder, for a file whose path may lead through a link. */
  private projectOf({ config, document } = NO_CONFIG, patternBase?: string): Project {
    const base = document.file === undefined ? this.workingFolder : dirname(document.file);
    return new Project(config, document, patternBase ?? base, this.flags);
  }
}
