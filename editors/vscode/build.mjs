// Builds dist/. It uses the repository's own packages, so `npm ci` must have run at the top.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BROWSER_OPTIONS } from "../../scripts/browser-bundle.js";
import { licencesOf } from "../../scripts/licences.js";
import "../../src/hosts/node/use.js";
import { jsonSchema } from "../../src/core/config/json-schema.js";

const COMMON = { bundle: true, format: "cjs", outdir: "dist" };

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  ...BROWSER_OPTIONS,
  ...COMMON,
  entryPoints: ["src/web.ts"],
  external: ["vscode"],
  minify: true,
  metafile: true,
});
// It loads the web entry's bundle, so the core is shipped once.
await build({ ...COMMON, entryPoints: ["src/desktop.ts"], platform: "node", external: ["./web.js"] });

const runtime = fileURLToPath(import.meta.resolve("web-tree-sitter/web-tree-sitter.wasm"));
copyFileSync(runtime, "dist/web-tree-sitter.wasm");
copyFileSync("../../grammar/tree-sitter-nickel.wasm", "dist/tree-sitter-nickel.wasm");
copyFileSync("../../LICENSE", "dist/LICENSE.txt");
writeFileSync("dist/schema.json", JSON.stringify(jsonSchema()));
writeFileSync("dist/package-schema.json", JSON.stringify({ properties: { "ncl-fmt": { $ref: "./schema.json" } } }));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(Object.keys(metafile.inputs)));
