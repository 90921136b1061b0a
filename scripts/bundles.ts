import { resolve } from "node:path";
import { build, type BuildOptions, type BuildResult, type Plugin } from "esbuild";
import { BROWSER_OPTIONS } from "./browser-bundle.js";
import { editorconfigPlugin } from "./editorconfig-plugin.js";
import { BROWSER_LIBRARY, COMMANDS, HELPER_SCRIPTS, LIBRARIES } from "./entry-points.js";
import type { LateModule } from "./late-modules.js";

export type Bundles = BuildResult<{ metafile: true; write: false }>;

const COMMON = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
  logOverride: { "direct-eval": "silent" },
  metafile: true,
  write: false,
} satisfies BuildOptions;

/** A late module of ours has its own copy of the core. So it chooses the host there, and serves the deep stack. */
const OWN_CORE = 'import "./src/hosts/node/use.ts"; export { serve } from "./src-eval/runtime/deep-stack.ts";';

/** Makes an entry point of each late module. */
function lateEntryPoints(modules: readonly LateModule[]): Plugin {
  return {
    name: "late modules",
    setup(plugin) {
      plugin.onResolve({ filter: /^late:/ }, ({ path }) => ({ path: path.slice("late:".length), namespace: "late" }));
      plugin.onLoad({ filter: /./, namespace: "late" }, ({ path }) => {
        const { name, specifier, isDefault, isOurs } = modules.find(({ name }) => name === path)!;
        const exported = `export ${isDefault ? `{ default as ${name} }` : `* as ${name}`} from ${JSON.stringify(specifier)};`;
        return { contents: (isOurs ? OWN_CORE : "") + exported, resolveDir: "." };
      });
    },
  };
}

/** What package.json exports for Node, as ES modules that share their common code. */
export function bundleLibraries(): Promise<Bundles> {
  return build({
    ...COMMON,
    entryPoints: LIBRARIES,
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
}

/**
 * The commands, their helpers and the late modules, as scripts for bin/load.js. Node 20 can save the bytecode of a
 * script, and load one from inside the single executable; it can do neither for a module.
 */
export function bundleScripts(late: readonly LateModule[]): Promise<Bundles> {
  return build({
    ...COMMON,
    entryPoints: {
      ...COMMANDS,
      ...HELPER_SCRIPTS,
      ...Object.fromEntries(late.map(({ name }) => [`late-${name}`, `late:${name}`])),
    },
    plugins: [lateEntryPoints(late), editorconfigPlugin],
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    banner: { js: '(function (module, require, __filename, __dirname, launcher) { "use strict";' },
    footer: { js: "})" },
    // Every run reads the whole script. Names stay, so that a profile can be read.
    minifyWhitespace: true,
    lineLimit: 500,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "launcher.scriptUrl" },
    // What the default loaders of cosmiconfig need. Only its list of file names is used.
    external: ["typescript", "import-fresh", "parse-json", "js-yaml"],
    alias: {
      // Its main file is of a kind that cannot be bundled.
      "jsonc-parser": "jsonc-parser/lib/esm/main.js",
      "web-tree-sitter": resolve("node_modules/web-tree-sitter/web-tree-sitter.cjs"),
    },
  });
}

/** One ES module, which needs no bundler and gives none any trouble. */
export function bundleBrowser(): Promise<Bundles> {
  return build({
    ...BROWSER_OPTIONS,
    entryPoints: { browser: BROWSER_LIBRARY },
    outdir: "dist",
    format: "esm",
    metafile: true,
    write: false,
  });
}
