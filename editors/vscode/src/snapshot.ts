// The core reads files synchronously, and VS Code can only be asked and awaited. So the core runs on what is known so
// far, and if it asked for anything else, that is fetched and it runs again.
import { FileSystemError, FileType, type Uri, workspace } from "vscode";
import type { Files } from "../../../src-common/host.js";
import { resolve } from "../../../src-common/paths.js";

const ERROR_CODES: Record<string, string> = {
  FileNotFound: "ENOENT",
  FileIsADirectory: "EISDIR",
  FileNotADirectory: "ENOTDIR",
  NoPermissions: "EACCES",
};

type Outcome<Value> = { value: Value; error?: undefined } | { value?: undefined; error: unknown };

function systemError(error: unknown): Error {
  const code = error instanceof FileSystemError ? ERROR_CODES[error.code] : undefined;
  return Object.assign(new Error(error instanceof Error ? error.message : "not fetched yet"), { code: code ?? "EIO" });
}

/** The files on the same file system as `anchor`, each as it was when first asked for. */
export class Snapshot implements Files {
  private readonly known = new Map<string, Outcome<unknown>>();
  private readonly fetching: PromiseLike<unknown>[] = [];

  constructor(private readonly anchor: Uri) {}

  /** Repeats `work` until it has asked for nothing new. What it returned or threw before then is dropped. */
  async complete<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        const result = await work();
        if (this.fetching.length === 0) return result;
      } catch (error) {
        if (this.fetching.length === 0) throw error;
      }
      await Promise.all(this.fetching.splice(0));
    }
  }

  stat(path: string): ReturnType<Files["stat"]> {
    const { value } = this.ask("stat", path);
    if (value === undefined) return undefined;
    if (value.type & FileType.Directory) return { kind: "folder", size: 0 };
    return value.type & FileType.File ? { kind: "file", size: value.size } : undefined;
  }

  read(path: string): Uint8Array {
    const { value, error } = this.ask("readFile", path);
    if (value === undefined) throw systemError(error);
    return value;
  }

  list(folder: string): string[] {
    return this.ask("readDirectory", folder).value?.map(([name]) => name) ?? [];
  }

  /** VS Code does not tell where a link leads. */
  realPath(path: string): string {
    return path;
  }

  private ask<Call extends "stat" | "readFile" | "readDirectory">(
    call: Call,
    path: string,
  ): Outcome<Awaited<ReturnType<(typeof workspace.fs)[Call]>>> {
    const key = `${call} ${path}`;
    if (!this.known.has(key)) {
      this.known.set(key, { error: undefined });
      const fetched = (workspace.fs[call](this.anchor.with({ path: resolve(path) })) as PromiseLike<unknown>).then(
        (value) => this.known.set(key, { value }),
        (error) => this.known.set(key, { error }),
      );
      this.fetching.push(fetched);
    }
    return this.known.get(key) as never;
  }
}
