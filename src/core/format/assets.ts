// The files that ship with the package, by their paths in it.
import { host } from "../../../src-common/host.js";
import { join } from "../../../src-common/paths.js";

export const NICKEL_GRAMMAR = "grammar/tree-sitter-nickel.wasm";
export const TREE_SITTER_RUNTIME = "dist/web-tree-sitter.wasm";

/** The layers of each built-in style. */
export const BUILT_IN_STYLES: ReadonlyMap<string, readonly string[]> = new Map([
  ["standard", ["queries/standard.scm"]],
  ["compact", ["queries/standard.scm", "queries/compact.scm"]],
]);

/** Applies under every style for Nickel, a team's own too. */
export const OPT_OUT_QUERY = "queries/opt-out.scm";

/** The absolute path of a shipped file, which is read through `host().shipped.files`. */
export function shippedPath(name: string): string {
  return join(host().shipped.folder, name);
}

const READY_MADE_FOLDER = "queries/rules";

/** The file of each rule that can be enabled, by the rule's name. */
export function readyMadeRules(): Map<string, string> {
  const names = host().shipped.files.list(shippedPath(READY_MADE_FOLDER));
  const queries = names.filter((name) => name.endsWith(".scm")).sort();
  return new Map(queries.map((name) => [name.slice(0, -".scm".length), `${READY_MADE_FOLDER}/${name}`]));
}
