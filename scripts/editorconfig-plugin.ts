import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";

const READS_ITS_WASM = "require('fs').readFileSync(wasmPath)";

/** Makes the editorconfig package need no file beside the bundle and, in a browser, nothing of Node. */
export const editorconfigPlugin: Plugin = {
  name: "editorconfig",
  setup(plugin) {
    plugin.onLoad({ filter: /one_ini\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!source.includes(READS_ITS_WASM)) throw new Error(`${path} has changed how it loads its WebAssembly`);
      const wasm = readFileSync(join(dirname(path), "one_ini_bg.wasm"), "base64");
      const bytes = `Uint8Array.from(atob("${wasm}"), (character) => character.charCodeAt(0))`;
      return { contents: source.replace(READS_ITS_WASM, bytes).replace("${__dirname}", "") };
    });
    if (plugin.initialOptions.platform !== "browser") return;
    // It is handed the texts, so of Node's modules it calls only the one for paths.
    plugin.onResolve({ filter: /^node:(fs|path|buffer)$/ }, ({ path, importer }) => {
      if (!/node_modules[/\\]editorconfig[/\\]/.test(importer)) return undefined;
      return path === "node:path"
        ? { path: fileURLToPath(import.meta.resolve("pathe")) }
        : { path, namespace: "unused" };
    });
  },
};
