import type { GitRef } from "./origins.js";

/** What packages need of the machine beyond reading files. Only Node has it. Each call throws an Error with the cause. */
export interface PackageStore {
  /** Nickel's own cache, where fetched packages go. After it come the folders that are only read. */
  defaultCacheFolders(): string[];
  /**
   * Puts a repository's files into `into/HASH`, whole or not at all, and gives the hash of their tree. With `tree`,
   * those are the files, wherever `ref` has moved since.
   */
  fetchTree(request: { url: string; ref: GitRef; tree?: string | undefined; cache: string; into: string }): string;
  /** Makes `into` hold the repository's newest files. Each file changes in one step. */
  fetchNewest(request: { url: string; cache: string; into: string }): void;
  /** Changes the file in one step. */
  replaceFile(path: string, text: string): void;
}
