// The files that ship with the package.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const here = import.meta.url.endsWith(".ts") ? new URL("..", import.meta.url) : import.meta.url;
const fromHere = (path: string): string => fileURLToPath(new URL(path, here));

export const NICKEL_GRAMMAR = fromHere("../grammar/tree-sitter-nickel.wasm");

const builtInQuery = (name: string): string => fromHere(`../queries/${name}.scm`);

/** The layers of each built-in style. */
export const BUILT_IN_STYLES: ReadonlyMap<string, readonly string[]> = new Map([
  ["standard", [builtInQuery("standard")]],
  ["compact", [builtInQuery("standard"), builtInQuery("compact")]],
]);

/** Applies under every style for Nickel, a team's own too. */
export const OPT_OUT_QUERY = builtInQuery("opt-out");

export function treeSitterRuntime(): string {
  const bundled = fromHere("web-tree-sitter.wasm");
  return existsSync(bundled) ? bundled : createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm");
}
