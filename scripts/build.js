// Bundles each entry point into dist/, so that a command starts without resolving hundreds of modules.
import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";

const ENTRY_POINTS = {
  "ncl-fmt": "src/cli/main.ts",
  "ncl-eval": "src-eval/cli/main.ts",
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: ["web-tree-sitter"],
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: { js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);' },
  logLevel: "warning",
});
