// Bundles each entry point into dist/, so that a command starts without resolving hundreds of modules
// and the package installs with no dependencies.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { COMMANDS, LIBRARIES } from "./entry-points.js";
import { licencesOf } from "./licences.js";

/** Modules loaded by file name (workers, synchronous loads on demand) keep that name in dist/. */
function namedModules() {
  const sources = ["src", "src-eval"]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  return sources.filter((path) => path.endsWith(".entry.ts")).map((path) => [basename(path, ".ts"), path]);
}

const entryPoints = [...Object.entries({ ...COMMANDS, ...LIBRARIES }), ...namedModules()];
const { outputFiles, metafile } = await build({
  entryPoints: entryPoints.filter(([, path]) => existsSync(path)).map(([out, path]) => ({ in: path, out })),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // What the default loaders of cosmiconfig need. Ours replace them.
  external: ["typescript", "import-fresh", "parse-json", "js-yaml"],
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
  logOverride: { "direct-eval": "silent" },
  metafile: true,
  write: false,
});

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const digest = createHash("sha256");
for (const { path, contents } of outputFiles) {
  writeFileSync(path, contents);
  digest.update(contents);
}
const runtime = fileURLToPath(import.meta.resolve("web-tree-sitter/web-tree-sitter.wasm"));
copyFileSync(runtime, "dist/web-tree-sitter.wasm");
// --cache keys on this, so that two builds with one version number never share results.
writeFileSync("dist/build-id", digest.update(readFileSync(runtime)).digest("hex"));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(Object.keys(metafile.inputs)));
