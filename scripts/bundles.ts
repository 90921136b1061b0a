import { resolve } from "node:path";
import { build, type BuildOptions, type BuildResult, type Plugin } from "esbuild";
import { BROWSER_OPTIONS } from "./browser-bundle.js";
import { editorconfigPlugin } from "./editorconfig-plugin.js";
import { BROWSER_LIBRARY, COMMANDS, LIBRARIES, WORKERS } from "./entry-points.js";
import type { LateModule } from "./late-modules.js";

export type Bundles = BuildResult<{ metafile: true; write: false }>;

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
} satisfies BuildOptions;

/** Makes an entry point of each late module. Ours choose the host, since one may be the first of these bundles to run. */
function lateEntryPoints(modules: readonly LateModule[]): Plugin {
  return {
    name: "late modules",
    setup(plugin) {
      plugin.onResolve({ filter: /^late:/ }, ({ path }) => ({ path: path.slice("late:".length), namespace: "late" }));
      plugin.onLoad({ filter: /./, namespace: "late" }, ({ path }) => {
        const { name, specifier, isDefault, isOurs } = modules.find(({ name }) => name === path)!;
        const useHost = isOurs ? 'import "./src/hosts/node/use.ts";' : "";
        const exported = isDefault ? `{ default as ${name} }` : `* as ${name}`;
        return { contents: `${useHost} export ${exported} from ${JSON.stringify(specifier)};`, resolveDir: "." };
      });
    },
  };
}

/** The libraries, the workers and whatever is loaded late, as ES modules that share their common code. */
export function bundleModules(late: readonly LateModule[]): Promise<Bundles> {
  return build({
    ...COMMON,
    entryPoints: {
      ...WORKERS,
      ...LIBRARIES,
      ...Object.fromEntries(late.map(({ name }) => [`late-${name}`, `late:${name}`])),
    },
    plugins: [lateEntryPoints(late), editorconfigPlugin],
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
}

/** Each command as one script, since Node 20 can save the bytecode of a script but not that of a module. */
export function bundleCommands(): Promise<Bundles> {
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
