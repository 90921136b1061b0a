// From a path, a text or an import to its module. Nothing is compiled here, so trees can be walked before that.
import { dirname, resolve } from "../../src-common/paths.js";
import { EvalError, type Site, type Source } from "../runtime/errors.js";
import type { Import, PackageImport } from "../syntax/index.js";
import { findFile, type Format, formatOf, readText } from "./files.js";
import { Module } from "./module.js";

/** Gives one module for each file, however many imports lead to it. */
export class Loader {
  private readonly byFile = new Map<string, Module>();

  /** `importPaths` are searched after the importing file's own folder. */
  constructor(private readonly importPaths: readonly string[] = []) {}

  file(path: string, format: Format = formatOf(path), importSite?: Site): Module {
    const key = keyOf(path, format);
    const read = (): Source => ({ name: path, text: readText(path, format) });
    const module = this.byFile.get(key) ?? new Module(read, format, dirname(path), importSite);
    this.byFile.set(key, module);
    return module;
  }

  /** With a `path`, the text's imports start from that file's folder. */
  text(source: Source, format: Format, path: string | undefined): Module {
    return new Module(() => source, format, path === undefined ? "." : dirname(path));
  }

  /** From now on, an import of `path` gives `module`. */
  standIn(path: string, module: Module): void {
    this.byFile.set(keyOf(path, module.format), module);
  }

  /** The module that an import in `importer` names. Throws EvalError. */
  resolve(node: Import | PackageImport, importer: Module): Module {
    const site = { source: importer.source, start: node.start, end: node.end };
    const failure = (message: string): EvalError =>
      new EvalError(message, { marks: [{ site, text: "imported here" }] });
    if (node.kind === "PackageImport") {
      throw failure(`cannot import the package \`${node.name}\`: packages are not supported`);
    }
    const folders = [importer.folder, ...this.importPaths];
    const path = findFile(node.path, folders);
    if (path === undefined) {
      throw failure(`import of ${node.path} failed: could not find the file (looked in ${folders.join(", ")})`);
    }
    return this.file(path, node.format as Format | undefined, site);
  }

  /** The next import of one of these reads its file again. */
  forget(modules: readonly Module[]): void {
    for (const [key, module] of this.byFile) if (modules.includes(module)) this.byFile.delete(key);
  }
}

function keyOf(path: string, format: Format): string {
  return `${format} ${resolve(path)}`;
}
