import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";
import { editorconfigPlugin } from "./editorconfig-plugin.js";

const QUERIES = fileURLToPath(new URL("../queries/", import.meta.url));

/** The text of each, by its path in the package. */
export function builtInQueries(): Record<string, string> {
  const names = readdirSync(QUERIES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".scm"));
  const entry = (name: string): string[] => [
    `queries/${name.replaceAll("\\", "/")}`,
    readFileSync(QUERIES + name, "utf8"),
  ];
  return Object.fromEntries(names.sort().map(entry));
}

const browserHost: Plugin = {
  name: "browser host",
  setup(plugin) {
    plugin.onResolve({ filter: /^ncl-fmt:queries$/ }, ({ path }) => ({ path, namespace: "queries" }));
    plugin.onLoad({ filter: /./, namespace: "queries" }, () => ({
      contents: JSON.stringify(builtInQueries()),
      loader: "json",
    }));
    // web-tree-sitter imports these two once it finds itself in Node. Any other import of Node's fails the build.
    plugin.onResolve({ filter: /^(module|fs\/promises)$/ }, ({ path, importer }) =>
      importer.includes("web-tree-sitter") ? { path, namespace: "unused" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** esbuild's options for any bundle that holds the browser host. */
export const BROWSER_OPTIONS = {
  bundle: true,
  platform: "browser",
  target: "es2023",
  // Libraries are not to look for Node, nor for files beside the bundle: they are handed their WebAssembly.
  define: { process: "undefined", "globalThis.process": "undefined", "import.meta.url": '"file:///"' },
  plugins: [browserHost, editorconfigPlugin],
  logLevel: "warning",
  logOverride: { "direct-eval": "silent" },
} satisfies BuildOptions;
