import { fileURLToPath } from "node:url";
import type { InitializeParams, WorkspaceFolder, WorkspaceFoldersChangeEvent } from "vscode-languageserver/node";
import { isInside } from "../files/paths.js";

/** Undefined for a document that is no file, such as a new and unsaved one. */
export function pathOf(uri: string | null | undefined): string | undefined {
  try {
    return uri ? fileURLToPath(uri) : undefined;
  } catch {
    return undefined;
  }
}

const pathsOf = (folders: readonly WorkspaceFolder[]): string[] => folders.flatMap(({ uri }) => pathOf(uri) ?? []);

/** The folders that the editor has open. */
export class Workspace {
  #folders: string[] = [];

  open({ workspaceFolders, rootUri, rootPath }: InitializeParams): void {
    const root = pathOf(rootUri) ?? rootPath;
    this.#folders = workspaceFolders?.length ? pathsOf(workspaceFolders) : root ? [root] : [];
  }

  change({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = pathsOf(removed);
    this.#folders = [...this.#folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
  }

  /** The innermost folder that holds the file, or the first folder for a document that is no file. */
  folderOf(path: string | undefined): string | undefined {
    if (path === undefined) return this.#folders[0];
    return this.#folders.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length)[0];
  }
}
