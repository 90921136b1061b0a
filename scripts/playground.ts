// Builds dist/playground, a flat folder of static files that any web server can host.
import { copyFileSync, cpSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BROWSER_OPTIONS } from "./browser-bundle.js";
import { licencesOf } from "./licences.js";

const FOLDER = "dist/playground";

export async function buildPlayground(): Promise<void> {
  const { metafile } = await build({
    ...BROWSER_OPTIONS,
    entryPoints: [
      { in: "playground/src/page/main.ts", out: "page" },
      { in: "playground/src/styles/page.css", out: "page" },
      { in: "playground/src/worker/main.ts", out: "worker" },
    ],
    loader: { ".ncl": "text", ".scm": "text" },
    outdir: FOLDER,
    format: "iife",
    minify: true,
    metafile: true,
  });
  cpSync("playground/static", FOLDER, { recursive: true });
  const runtime = fileURLToPath(import.meta.resolve("web-tree-sitter/web-tree-sitter.wasm"));
  copyFileSync(runtime, `${FOLDER}/web-tree-sitter.wasm`);
  copyFileSync("grammar/tree-sitter-nickel.wasm", `${FOLDER}/tree-sitter-nickel.wasm`);
  writeFileSync(`${FOLDER}/THIRD-PARTY-LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));
}
