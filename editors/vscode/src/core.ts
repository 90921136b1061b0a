// Runs the core for a document, with the configuration that the command would use for its file.
import { type TextDocument, Uri, workspace } from "vscode";
import { type Host, useHost } from "../../../src-common/host.js";
import { browserHost } from "../../../src/hosts/browser/index.js";
import { ConfigResolver, type FileConfig } from "../../../src/core/config/index.js";
import { Snapshot } from "./snapshot.js";

/** What the desktop entry knows about its machine. It serves the `file:` scheme. */
export type Machine = Pick<Host, "files" | "paths" | "memory" | "environmentVariable">;

/** The scheme of the documents that show the built-in queries. */
export const BUILT_IN_SCHEME = "ncl-fmt-built-in";

export type Use<Result> = (config: FileConfig, path: string | undefined) => Promise<Result>;

export class Core {
  /** The core has one host at a time, so calls take turns. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly builtIn = browserHost().shipped.files;
  private loading: Promise<Host> | undefined;

  constructor(
    private readonly extension: Uri,
    private readonly machine: Machine | undefined,
    private readonly log: Host["log"],
  ) {}

  /** Reads the configuration and the queries afresh, so no watcher has to notice that they changed. */
  run<Result>(document: TextDocument, use: Use<Result>): Promise<Result> {
    const result = this.queue.then(() => this.runNow(document, use));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** The address of a file that the core named while it worked on `document`. */
  uriOf(path: string, document: TextDocument): Uri {
    const slashed = path.replaceAll("\\", "/");
    const isBuiltIn = this.builtIn.stat(slashed) !== undefined;
    if (isBuiltIn) return Uri.from({ scheme: BUILT_IN_SCHEME, path: slashed });
    const anchor = anchorOf(document) ?? document.uri;
    return this.isOnMachine(anchor) ? Uri.file(path) : anchor.with({ path });
  }

  builtInQuery({ path }: Uri): string {
    return new TextDecoder().decode(this.builtIn.read(path));
  }

  private async loadHost(): Promise<Host> {
    const read = (name: string): Thenable<Uint8Array> =>
      workspace.fs.readFile(Uri.joinPath(this.extension, "dist", name));
    const [runtime, grammar] = await Promise.all([read("web-tree-sitter.wasm"), read("tree-sitter-nickel.wasm")]);
    return { ...browserHost({ wasm: { runtime, grammar } }), log: this.log };
  }

  private isOnMachine({ scheme }: Uri): boolean {
    return scheme === "file" && this.machine !== undefined;
  }

  private async runNow<Result>(document: TextDocument, use: Use<Result>): Promise<Result> {
    const base = await (this.loading ??= this.loadHost());
    const anchor = anchorOf(document);
    if (anchor === undefined) {
      useHost(base);
      return use(new ConfigResolver({ config: false }).resolveUnnamed(), undefined);
    }
    const isOnMachine = this.isOnMachine(anchor);
    const snapshot = new Snapshot(anchor);
    useHost({ ...base, ...(isOnMachine ? this.machine : { files: snapshot }) });
    const pathOf = (uri: Uri): string => (isOnMachine ? uri.fsPath : uri.path);
    const folder = pathOf(workspace.getWorkspaceFolder(anchor)?.uri ?? Uri.joinPath(anchor, ".."));
    const path = anchor === document.uri ? pathOf(anchor) : undefined;
    const config = await snapshot.complete(() => {
      const resolver = new ConfigResolver({ workspace: folder });
      return path === undefined ? resolver.resolveUnnamed(folder) : resolver.resolve(path);
    });
    return snapshot.complete(() => use(config, path));
  }
}

/** Where the search for a configuration starts: the document's file, or else the first folder of the workspace. */
function anchorOf({ uri }: TextDocument): Uri | undefined {
  const isFile = workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return isFile ? uri : workspace.workspaceFolders?.[0]?.uri;
}
