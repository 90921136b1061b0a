// From a path, a text or an import to its module. Nothing is compiled here, so trees can be walked before that.
import { dirname, resolve } from "../../src-common/paths.js";
import { EvalError, type Site, type Source } from "../runtime/errors.js";
import { type Import, type PackageImport, parseProgram } from "../syntax/index.js";
import { findFile, type Format, formatOf, readText, whyNotFound } from "./files.js";
import { Module, type Parse } from "./module.js";

export interface PackageResolver {
  /**
   * The file that `import name` loads. `folders` are those of the files whose imports led here, from the program's own
   * down to the one with this import. Throws EvalError.
   */
  mainFile(name: string, folders: readonly string[], site: Site): string;
}

/** Gives one module for each file, however many imports lead to it. */
export class Loader {
  private readonly byFile = new Map<string, Module>();
  /** The module that first imported each one. */
  private readonly importers = new WeakMap<Module, Module>();

  /** `importPaths` are searched after the importing file's own folder. */
  constructor(
    private readonly importPaths: readonly string[],
    private readonly packages: PackageResolver,
    private readonly parse: Parse = parseProgram,
  ) {}

  file(path: string, format: Format = formatOf(path), importSite?: Site): Module {
    const key = keyOf(path, format);
    const read = (): Source => ({ name: path, text: readText(path, format) });
    const module = this.byFile.get(key) ?? new Module(read, this.parse, format, dirname(path), importSite);
    this.byFile.set(key, module);
    return module;
  }

  /** With a `path`, the text's imports start from that file's folder. */
  text(source: Source, format: Format, path: string | undefined): Module {
    return new Module(() => source, this.parse, format, path === undefined ? "." : dirname(path));
  }

  /** From now on, an import of `path` gives `module`. */
  standIn(path: string, module: Module): void {
    this.byFile.set(keyOf(path, module.format), module);
  }

  /** The module that an import in `importer` names. Throws EvalError. */
  resolve(node: Import | PackageImport, importer: Module): Module {
    const site = { source: importer.source, start: node.start, end: node.end };
    const module =
      node.kind === "PackageImport"
        ? this.file(this.packages.mainFile(node.name, this.foldersLeadingTo(importer), site), "Nickel", site)
        : this.file(this.pathOf(node, importer, site), node.format as Format | undefined, site);
    if (module.importSite === site) this.importers.set(module, importer);
    return module;
  }

  private pathOf({ path }: Import, importer: Module, site: Site): string {
    const folders = [importer.folder, ...this.importPaths];
    const found = findFile(path, folders);
    if (found !== undefined) return found;
    const marks = [{ site, text: "imported here" }];
    throw new EvalError(`import of ${path} failed: ${whyNotFound(path, folders)}`, { marks });
  }

  private foldersLeadingTo(last: Module): string[] {
    const folders: string[] = [];
    for (let module: Module | undefined = last; module; module = this.importers.get(module))
      folders.push(module.folder);
    return folders.reverse();
  }

  /** The next import of one of these reads its file again. */
  forget(modules: readonly Module[]): void {
    for (const [key, module] of this.byFile) if (modules.includes(module)) this.byFile.delete(key);
  }
}

function keyOf(path: string, format: Format): string {
  return `${format} ${resolve(path)}`;
}
