// Builds dist/. Everything is bundled, so that the commands start quickly and the package has no dependencies.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import "../src/hosts/node/use.js";
import { jsonSchema } from "../src/core/config/json-schema.js";
import { bundleBrowser, bundleLibraries, bundleScripts } from "./bundles.js";
import { COMMANDS } from "./entry-points.js";
import { lateModules } from "./late-modules.js";
import { licencesOf } from "./licences.js";
import { buildPlayground } from "./playground.js";
import { writePrecomputed } from "./precompute.js";

const bundles = await Promise.all([lateModules().then(bundleScripts), bundleLibraries(), bundleBrowser()]);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const digest = createHash("sha256");
for (const { path, contents } of bundles.flatMap((bundle) => bundle.outputFiles)) {
  writeFileSync(path, contents);
  digest.update(contents);
}
const runtime = fileURLToPath(import.meta.resolve("web-tree-sitter/web-tree-sitter.wasm"));
copyFileSync(runtime, "dist/web-tree-sitter.wasm");
// --cache keys on this, so that two builds with one version number never share results.
writeFileSync("dist/build-id", digest.update(readFileSync(runtime)).digest("hex"));
const bundledFiles = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(bundledFiles));

writeFileSync("dist/schema.json", `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);
writePrecomputed();
await buildPlayground();

for (const name of Object.keys(COMMANDS)) {
  const { status, stderr } = spawnSync(process.execPath, ["bin/save-bytecode.js", name], {
    encoding: "utf8",
  });
  if (status !== 0) console.warn(`${name} failed its trial run, so no bytecode was saved for it:\n${stderr}`);
}
