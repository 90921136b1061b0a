import { resolve } from "node:path";
import { build } from "esbuild";
import { BROWSER_OPTIONS } from "./browser-bundle.js";
import { editorconfigPlugin } from "./editorconfig-plugin.js";
import { BROWSER_LIBRARY, COMMANDS, LATE_MODULES, LIBRARIES, WORKERS } from "./entry-points.js";

const COMMON = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  // What the default loaders of cosmiconfig need. Only its list of file names is used.
  external: ["typescript", "import-fresh", "parse-json", "js-yaml"],
  // Its main file is of a kind that cannot be bundled.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  logLevel: "warning",
  logOverride: { "direct-eval": "silent" },
  metafile: true,
  write: false,
};

/** Makes an entry point of each late module. One of ours may be the first of these bundles to run, so it chooses the host. */
const lateModules = {
  name: "late modules",
  setup(plugin) {
    plugin.onResolve({ filter: /^late:/ }, ({ path }) => ({ path: path.slice("late:".length), namespace: "late" }));
    plugin.onLoad({ filter: /./, namespace: "late" }, ({ path }) => {
      const { line, folder, isOurs } = LATE_MODULES.find(({ name }) => name === path);
      const useHost = isOurs ? `import ${JSON.stringify(resolve("src/hosts/node/use.ts"))};` : "";
      return { contents: useHost + line, resolveDir: folder };
    });
  },
};

/** The libraries, the workers and whatever is loaded late, as ES modules that share their common code. */
export function bundleModules() {
  return build({
    ...COMMON,
    entryPoints: {
      ...WORKERS,
      ...LIBRARIES,
      ...Object.fromEntries(LATE_MODULES.map(({ name }) => [`late-${name}`, `late:${name}`])),
    },
    plugins: [lateModules, editorconfigPlugin],
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
}

/** Each command as one script, since Node 20 can save the bytecode of a script but not that of a module. */
export function bundleCommands() {
  return build({
    ...COMMON,
    entryPoints: COMMANDS,
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    banner: { js: '"use strict";' },
    supported: { "dynamic-import": false },
    // bin/load.js supplies it.
    define: { "import.meta.url": "moduleUrl" },
    alias: { ...COMMON.alias, "web-tree-sitter": resolve("node_modules/web-tree-sitter/web-tree-sitter.cjs") },
  });
}

/** One ES module, which needs no bundler and gives none any trouble. */
export function bundleBrowser() {
  return build({
    ...BROWSER_OPTIONS,
    entryPoints: { browser: BROWSER_LIBRARY },
    outdir: "dist",
    format: "esm",
    metafile: true,
    write: false,
  });
}
