// The files that ship with the package, by their paths in it.
import { host } from "../../../src-common/host.js";
import { join } from "../../../src-common/paths.js";

export const NICKEL_GRAMMAR = "grammar/tree-sitter-nickel.wasm";
export const TREE_SITTER_RUNTIME = "dist/web-tree-sitter.wasm";

/** The absolute path of a shipped file, which is read through `host().shipped.files`. */
export function shippedPath(name: string): string {
  return join(host().shipped.folder, name);
}
