import { resolve } from "node:path";
import { build } from "esbuild";
import { LIBRARIES, NAMED_MODULES } from "./entry-points.js";

const COMMON = {
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20.19",
  // What the default loaders of cosmiconfig need. Ours replace them.
  external: ["typescript", "import-fresh", "parse-json", "js-yaml"],
  logLevel: "warning",
  logOverride: { "direct-eval": "silent" },
  metafile: true,
  write: false,
};

/** The libraries, ncl-eval and whatever is loaded on demand, as ES modules that share their common code. */
export function bundleModules() {
  return build({
    ...COMMON,
    entryPoints: { "ncl-eval": "src-eval/cli/main.ts", ...LIBRARIES, ...NAMED_MODULES },
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
}

/** ncl-fmt as one script, since Node 20 can save the bytecode of a script but not that of a module. */
export function bundleCommand() {
  return build({
    ...COMMON,
    entryPoints: { "ncl-fmt": "src/cli/main.ts" },
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    banner: { js: '"use strict";' },
    supported: { "dynamic-import": false },
    // bin/load.js supplies it.
    define: { "import.meta.url": "moduleUrl" },
    alias: { "web-tree-sitter": resolve("node_modules/web-tree-sitter/web-tree-sitter.cjs") },
    plugins: [inlining(["config-cosmiconfig.entry", "config-globs.entry", "config-yaml.entry"])],
  });
}

/** Makes createRequire() find some named modules inside the script, where they too have saved bytecode. */
function inlining(names) {
  const loaders = names.map((name) => `"./${name}.js": () => require(${JSON.stringify(resolve(NAMED_MODULES[name]))})`);
  const contents = `
    const inlined = { ${loaders.join(", ")} };
    export function createRequire(url) {
      const load = require("module").createRequire(url);
      return Object.assign((name) => (Object.hasOwn(inlined, name) ? inlined[name]() : load(name)), load);
    }`;
  return {
    name: "inlining",
    setup(plugin) {
      plugin.onResolve({ filter: /^node:module$/ }, () => ({ path: "createRequire", namespace: "inlining" }));
      plugin.onLoad({ filter: /./, namespace: "inlining" }, () => ({ contents, resolveDir: resolve(".") }));
    },
  };
}
